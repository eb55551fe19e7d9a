package provision

import (
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// linksTried is how many of the first working path's links are avoided in turn, in search of one that leaves a backup.
const linksTried = 3

// protector finds backups.
type protector struct {
	backups   *finder
	untangler *paths.PairFinder
	// sideOf is equal for two nodes that no single cut separates.
	sideOf    []int32
	first     []connection.Leg
	firstPath []int32
}

func (p *Provisioner) newProtector() protector {
	pr := protector{backups: p.finder, untangler: paths.NewPairFinder(p.Tables.Graph), sideOf: sides(p.Tables.Graph)}
	if p.sharing != nil {
		method, setup := p.Method, p.Setup.Setup
		if setup.State = p.sharing.view; method.FixedCosts == nil {
			setup.Costs = p.sharing.costs
		}
		// Such a router would choose a block with no regard for what it can share.
		if method.ChoosesBlock() {
			method = sfps()
		}
		pr.backups = p.newFinder(method, setup, p.sharing)
	}
	return pr
}

func sides(g *paths.Graph) []int32 {
	isBridge, sideOf := make([]bool, len(g.Network.Links)), make([]int32, g.Nodes)
	for _, link := range g.Network.Bridges() {
		isBridge[link] = true
	}
	for first := range int32(g.Nodes) {
		for waiting := []int32{first}; len(waiting) > 0; waiting = waiting[1:] {
			if node := waiting[0]; sideOf[node] == 0 {
				sideOf[node] = first + 1
				for _, arc := range g.Arcs(node) {
					if !isBridge[g.Link(int(arc.Fibre))] {
						waiting = append(waiting, arc.To)
					}
				}
			}
		}
	}
	return sideOf
}

// Separated reports whether a request needs a backup, but one cut would separate its ends.
func (p *Provisioner) Separated(r *traffic.Request) bool {
	return p.sideOf != nil && p.sideOf[r.From] != p.sideOf[r.To]
}

// searchPair finds a working path and its backup. If the router's first choice leaves none, it has it choose again: round
// either path of a disjoint pair if that choice is a trap, and then round each of its fullest links.
func (p *Provisioner) searchPair(r *traffic.Request, number int64, answer *Answer) (paths.Outcome, error) {
	if p.Separated(r) {
		return paths.NotFound, nil
	}
	outcome, err := p.tryPair(r, number, nil, answer)
	if outcome != paths.NotFound || answer.Refused == 0 {
		return outcome, err
	}
	p.first, p.firstPath = connection.Copy(p.first, answer.Working), connection.Path(p.firstPath, answer.Working)
	narrowest := p.Rates[r.Rate].Formats[0].Width
	avoided, exists := p.untangler.Pair(r.From, r.To, p.firstPath, func(fibre int32) bool {
		return int(p.State.FreeCount[fibre]) >= narrowest || p.sharing != nil && !p.State.IsHidden(fibre)
	})
	if answer.NoPair = !exists; !exists {
		return paths.NotFound, nil
	}
	slices.SortStableFunc(p.firstPath, func(a, b int32) int { return int(p.State.FreeCount[a] - p.State.FreeCount[b]) })
	for i := range min(linksTried, len(p.firstPath)) {
		avoided = append(avoided, p.firstPath[i:i+1])
	}
	for _, fibres := range avoided {
		if outcome, err = p.tryPair(r, number, fibres, answer); outcome != paths.NotFound {
			answer.Avoided = append(answer.Avoided, fibres...)
			return outcome, err
		}
	}
	answer.Working = connection.Copy(answer.Working, p.first)
	return paths.NotFound, nil
}

func (p *Provisioner) tryPair(r *traffic.Request, number int64, avoided []int32, answer *Answer) (paths.Outcome, error) {
	hidden := p.State.Hidden()
	p.HideLinksOf(avoided)
	outcome, err := p.finder.find(r, number, &answer.Working)
	if p.State.Show(hidden); outcome != paths.Found {
		return outcome, err
	}
	for i := range answer.Working {
		p.HideLinksOf(answer.Working[i].Fibres)
	}
	if p.equip(answer.Working, number, 1); p.sharing != nil {
		p.sharing.open(answer.Working)
	}
	if outcome, err = p.backups.find(r, number, &answer.Backup); outcome == paths.NotFound {
		answer.Refused++
	}
	p.equip(answer.Working, number, -1)
	p.State.Show(hidden)
	return outcome, err
}

// HideLinksOf hides some fibres, and those of the other direction, since a cut takes both.
func (p *Provisioner) HideLinksOf(fibres []int32) {
	for _, fibre := range fibres {
		p.hideLink(int32(p.Tables.Link(int(fibre))))
	}
}

// HideDown hides the links that are cut, until the state is told to show them.
func (p *Provisioner) HideDown() {
	for _, link := range p.Down {
		p.hideLink(link)
	}
}

func (p *Provisioner) hideLink(link int32) {
	for side := range int32(p.Tables.FibresPerLink) {
		p.State.Hide(link*int32(p.Tables.FibresPerLink) + side)
	}
}
