package paths

import "slices"

// Unlimited is the Limit of a format that has none.
const Unlimited = 1 << 60

// Reach is how far a signal can travel, with the pairs that it can join. Here a stretch is as long as its links'
// impairments, summed.
type Reach struct {
	Limit int64

	tables   *Tables
	position int  // among the tables' reaches
	binds    bool // some path may be too long
	// KeepsStretch is all ones at a node that the stretch goes on through, and 0 at one that resets it.
	KeepsStretch []int64
	goals        []*goal
	leads        [][]int64
	open         []bool // per node, whether it regenerates
	whole        *Reach // whose tables it has: itself, unless Sites made it
}

// goal is what is known about reaching one destination in the empty network.
type goal struct {
	// slack is, per node, the longest stretch with which a walk can arrive and still go on to the destination; or -1.
	slack  []int64
	joined []verdict // per source
}

type verdict uint8

const (
	unknown verdict = iota
	joined
	apart
)

// Reach returns the table for a limit.
func (t *Tables) Reach(limit int64) *Reach {
	if i := slices.IndexFunc(t.reaches, func(r *Reach) bool { return r.Limit == limit }); i >= 0 {
		return t.reaches[i]
	}
	r := &Reach{
		Limit:        limit,
		tables:       t,
		position:     len(t.reaches),
		KeepsStretch: make([]int64, t.Nodes),
		goals:        make([]*goal, t.Nodes),
		leads:        make([][]int64, t.Nodes),
	}
	r.open, r.whole = t.Regenerator, r
	var total int64
	for link := range t.Network.Links {
		total += t.FibreImpairment[link*t.FibresPerLink]
	}
	// When no path can be too long, leaving every stretch at 0 lets more labels be pruned.
	r.binds = limit < total
	for node, regenerates := range t.Regenerator {
		if !regenerates && r.binds {
			r.KeepsStretch[node] = -1
		}
	}
	t.reaches = append(t.reaches, r)
	return r
}

// Joins reports whether some loop-free path from one node to the other is within this reach.
func (r *Reach) Joins(from, to int32) bool {
	if g := r.goals[to]; g != nil && g.joined[from] != unknown {
		return g.joined[from] == joined
	}
	return r.decide(from, to)
}

// decide searches when the goal's own walk had a loop. A pair that even a million labels
// cannot decide counts as joined, so that its requests are seen, as undecided.
func (r *Reach) decide(from, to int32) bool {
	g := r.goal(to)
	if g.joined[from] == unknown {
		r.tables.prepare(func() int {
			labels := 0
			g.joined[from] = joined
			q := Query{From: from, To: to, Reach: r.whole, Costs: r.tables.metres}
			if _, outcome := r.tables.walks.Find(q.Aim(), &labels); outcome == NotFound {
				g.joined[from] = apart
			}
			return 0
		})
	}
	return g.joined[from] == joined
}

func (r *Reach) goal(to int32) *goal {
	if r.goals[to] == nil {
		r.tables.prepare(func() int {
			r.goals[to] = r.whole.newGoal(to)
			return 9 * r.tables.Nodes
		})
	}
	return r.goals[to]
}

// lead gives each node's distance from the source or from a node that resets the stretch, whichever is nearest.
func (r *Reach) lead(from int32) []int64 {
	if r.leads[from] == nil {
		r.tables.prepare(func() int {
			lead := slices.Clone(r.tables.impairments.bounds.towards(from, nil))
			var lowered []int32
			for node, keepsStretch := range r.whole.KeepsStretch {
				if keepsStretch == 0 {
					lead[node] = 0
					lowered = append(lowered, int32(node))
				}
			}
			for ; len(lowered) > 0; lowered = lowered[1:] {
				for _, arc := range r.tables.Arcs(lowered[0]) {
					if through := lead[lowered[0]] + arc.Impairment; through < lead[arc.To] {
						lead[arc.To] = through
						lowered = append(lowered, arc.To)
					}
				}
			}
			r.leads[from] = lead
			return 8 * len(lead)
		})
	}
	return r.leads[from]
}

// newGoal walks back from the destination. A node that no walk reaches is apart; one whose
// first walk is loop-free is joined; the few others are left to decide.
func (r *Reach) newGoal(to int32) *goal {
	nodes := r.tables.Nodes
	g := &goal{slices.Repeat([]int64{-1}, nodes), slices.Repeat([]verdict{apart}, nodes)}
	type step struct {
		node, next int32
		slack      int64
	}
	steps := []step{{to, None, r.Limit}}
	g.slack[to] = r.Limit
	onWalk := NewMarks(nodes)
	for i := 0; i < len(steps); i++ {
		here := steps[i]
		if here.slack < g.slack[here.node] {
			continue
		}
		for _, arc := range r.tables.Arcs(here.node) {
			slack := here.slack - arc.Impairment
			if slack >= 0 && r.KeepsStretch[arc.To] == 0 {
				slack = r.Limit
			}
			if slack <= g.slack[arc.To] {
				continue
			}
			g.slack[arc.To] = slack
			steps = append(steps, step{arc.To, int32(i), slack})
			if g.joined[arc.To] == joined {
				continue
			}
			g.joined[arc.To] = joined
			onWalk.Clear()
			for at := int32(len(steps) - 1); at != None; at = steps[at].next {
				if onWalk.Has(steps[at].node) {
					g.joined[arc.To] = unknown
				}
				onWalk.Add(steps[at].node)
			}
		}
	}
	return g
}
