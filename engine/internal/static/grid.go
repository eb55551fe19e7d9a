package static

import "slices"

// grid is the spectrum as the search sees it: who holds which block of which fibre, and which unit of which pool.
type grid struct {
	*Problem
	ceiling int32     // the slots that may be used
	blocks  [][]block // per fibre, in no order
	users   [][]int32 // per pool
	held    []holding // per connection
	weight  []int32   // per connection, what it costs to evict it

	steps   []int32 // the difference of each start's cost from the one below
	seen    []int32 // per connection
	stamp   int32
	working []bool // per risk: the working path under consideration runs it
}

type block struct {
	start, end int16
	backup     bool
	owner      int32
}

// holding is what a connection holds. It has no candidate while it is left out.
type holding struct {
	*candidate
	starts []int32
}

// candidate is a route with what the search needs to know of it.
type candidate struct {
	route   Route
	formats []Format // of its group
	risks   []int32  // of the working path, under shared protection
	pools   []int32
	price   int64 // above the group's cheapest, in 1,024ths of the connection's weight
}

func newGrid(p *Problem, connections int) grid {
	return grid{
		Problem: p,
		ceiling: int32(p.Slots),
		blocks:  make([][]block, p.Fibres),
		users:   make([][]int32, 2*p.Nodes),
		held:    make([]holding, connections),
		weight:  make([]int32, connections),
		steps:   make([]int32, p.Slots+2),
		seen:    make([]int32, connections),
		working: make([]bool, p.riskCount()),
	}
}

func (g *grid) occupy(owner int32, c *candidate, starts []int32) {
	g.held[owner] = holding{candidate: c, starts: append(g.held[owner].starts[:0], starts...)}
	for i, leg := range c.route {
		own := block{start: int16(starts[i]), end: int16(starts[i] + leg.Width), backup: leg.Backup, owner: owner}
		for _, fibre := range leg.Fibres {
			g.blocks[fibre] = append(g.blocks[fibre], own)
		}
	}
	for _, pool := range c.pools {
		g.users[pool] = append(g.users[pool], owner)
	}
}

func (g *grid) release(owner int32) {
	held := &g.held[owner]
	for _, leg := range held.route {
		for _, fibre := range leg.Fibres {
			blocks, at := g.blocks[fibre], 0
			for blocks[at].owner != owner {
				at++
			}
			blocks[at] = blocks[len(blocks)-1]
			g.blocks[fibre] = blocks[:len(blocks)-1]
		}
	}
	for _, pool := range held.pools {
		at := slices.Index(g.users[pool], owner)
		g.users[pool] = slices.Delete(g.users[pool], at, at+1)
	}
	held.candidate = nil
}

// markRisks tells shares which working path is under consideration.
func (g *grid) markRisks(c *candidate, on bool) {
	for _, risk := range c.risks {
		g.working[risk] = on
	}
}

// shares reports whether the backup of the route under consideration may lie on another's block.
func (g *grid) shares(b block) bool {
	if !b.backup {
		return false
	}
	for _, risk := range g.held[b.owner].risks {
		if g.working[risk] {
			return false
		}
	}
	return true
}

// tallyEvictions works out what each start of one of a route's legs would evict, as steps. It returns the number
// of starts.
func (g *grid) tallyEvictions(c *candidate, position int) int32 {
	leg := &c.route[position]
	starts := g.ceiling - leg.Width + 1
	if starts <= 0 {
		return 0
	}
	g.stamp += 1 << 15
	if g.stamp >= 1<<30 {
		g.stamp = 1 << 15
		clear(g.seen)
	}
	steps, seen, weight, stamp := g.steps[:g.ceiling+1], g.seen, g.weight, g.stamp
	below, sharing := leg.Width-1, leg.Backup && g.Protection == Shared
	clear(steps)
	if g.Ranges != nil {
		closeOtherRanges(steps, &c.formats[leg.Format])
	}
	for _, fibre := range leg.Fibres {
		for _, b := range g.blocks[fibre] {
			// A block that runs along several of the fibres counts once.
			mark := stamp + int32(b.start)
			if seen[b.owner] == mark || sharing && g.shares(b) {
				continue
			}
			seen[b.owner] = mark
			steps[max(0, int32(b.start)-below)] += weight[b.owner]
			steps[b.end] -= weight[b.owner]
		}
	}
	return starts
}

// leastEviction is the weight that a leg must evict at its best start.
func (g *grid) leastEviction(c *candidate, position int) int64 {
	starts := g.tallyEvictions(c, position)
	if starts == 0 {
		return impossible
	}
	var cost int32
	least := int32(1<<31 - 1)
	for _, step := range g.steps[:starts] {
		cost += step
		if cost < least {
			least = cost
		}
	}
	if least >= outOfRange {
		return impossible
	}
	return int64(least)
}

const impossible = 1 << 40

// bestStart chooses among the starts that evict least. It takes an end of the shortest run of them, which leaves no
// sliver, and draws lots between equals.
func (g *grid) bestStart(c *candidate, position int, lot uint64) int32 {
	starts := g.tallyEvictions(c, position)
	var cost, chosen int32
	least := int64(unreached)
	for first := int32(0); first < starts; {
		cost += g.steps[first]
		end := first + 1
		for end < starts && g.steps[end] == 0 {
			end++
		}
		rank := int64(cost)<<24 | int64(end-first)<<10
		if rank <= least {
			lot = lot*6364136223846793005 + 1442695040888963407
			rank |= int64(lot >> 54)
			if rank < least {
				least, chosen = rank, first
				if lot>>53&1 == 1 {
					chosen = end - 1
				}
			}
		}
		first = end
	}
	return chosen
}

// inTheWay appends the connections that a leg would evict.
func (g *grid) inTheWay(owners []int32, leg *Leg, start int32) []int32 {
	sharing := leg.Backup && g.Protection == Shared
	for _, fibre := range leg.Fibres {
		for _, b := range g.blocks[fibre] {
			overlaps := int32(b.start) < start+leg.Width && int32(b.end) > start
			if overlaps && (!sharing || !g.shares(b)) && !slices.Contains(owners, b.owner) {
				owners = append(owners, b.owner)
			}
		}
	}
	return owners
}

// lightestUser is the connection to evict for a unit of a pool, or none if it has no other user.
func (g *grid) lightestUser(pool, besides int32) int32 {
	lightest := int32(none)
	for _, user := range g.users[pool] {
		if user != besides && (lightest == none || g.weight[user] < g.weight[lightest]) {
			lightest = user
		}
	}
	return lightest
}
