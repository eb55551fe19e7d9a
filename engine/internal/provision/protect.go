package provision

import (
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// linksTried is how many of the first working path's links are avoided in turn, in search of one that leaves a backup.
const linksTried = 3

// protection is what finding backups needs.
type protection struct {
	backups *finder
	sideOf  []int32
	// linkPairs, or where backups avoid nodes, nodePairs and components.
	linkPairs  *paths.PairFinder
	nodePairs  *paths.Suurballe
	components *components
	weights    []int64

	first     []lightpath.Leg // the router's first choice
	firstPath []int32
}

func (p *Provisioner) newProtection() *protection {
	graph := p.net.Tables.Graph
	pr := &protection{backups: p.working, sideOf: sides(graph)}
	if p.net.Options.AvoidNodes {
		pr.nodePairs = paths.NewSuurballe(graph, true)
		pr.components = newComponents(graph)
		pr.weights = make([]int64, graph.Fibres)
	} else {
		pr.linkPairs = paths.NewPairFinder(graph)
	}
	sharing := p.net.sharing
	if sharing == nil {
		return pr
	}
	method := p.algorithm.Method
	setup := p.algorithm.Setup
	setup.State = sharing.View
	if method.FixedCosts == nil {
		setup.Costs = sharing.Costs
	}
	// Such a router would choose a block with no regard for what it can share.
	if method.ChoosesBlock() {
		method = sfps()
	}
	pr.backups = p.newFinder(method, setup, sharing)
	return pr
}

// Separated reports whether a request needs a backup, but one link or node that it must avoid separates its ends.
func (p *Provisioner) Separated(r *traffic.Request) bool {
	pr := p.protection
	if pr == nil {
		return false
	}
	return pr.sideOf[r.From] != pr.sideOf[r.To] || pr.components != nil && !pr.components.joins(r.From, r.To)
}

// SeparatingNodes lists the inner nodes of a path that every path between its ends has, if backups must avoid nodes.
func (p *Provisioner) SeparatingNodes(from int32, fibres []int32) (nodes []int32) {
	components := p.protection.components
	if components == nil {
		return nil
	}
	node := from
	for i := 1; i < len(fibres); i++ {
		node = p.net.Tables.Across(node, fibres[i-1])
		if components.of(fibres[i-1]) != components.of(fibres[i]) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// searchPair finds a working path and its backup. If the router's first choice leaves none, it has it choose again:
// round either path of a disjoint pair, and then round each of that choice's fullest links.
func (p *Provisioner) searchPair(s *Search) (paths.Outcome, error) {
	if p.Separated(s.Request) {
		return paths.NotFound, nil
	}
	outcome, err := p.tryPair(s, nil)
	if outcome != paths.NotFound || s.Refused == 0 {
		return outcome, err
	}
	pr := p.protection
	pr.first = lightpath.Copy(pr.first, s.Working)
	pr.firstPath = lightpath.Path(pr.firstPath, s.Working)
	avoided, exists := p.disjointPair(s.Request)
	if !exists {
		s.NoPair = true
		return paths.NotFound, nil
	}
	free := p.net.State.FreeCount
	slices.SortStableFunc(pr.firstPath, func(a, b int32) int { return int(free[a] - free[b]) })
	for i := range min(linksTried, len(pr.firstPath)) {
		avoided = append(avoided, pr.firstPath[i:i+1])
	}
	for _, fibres := range avoided {
		outcome, err = p.tryPair(s, fibres)
		if outcome != paths.NotFound {
			s.Avoided = append(s.Avoided, fibres...)
			return outcome, err
		}
	}
	s.Working = lightpath.Copy(s.Working, pr.first)
	return paths.NotFound, nil
}

// disjointPair lists, for each of two disjoint paths with enough free slots, the fibres to avoid so as to leave it for
// a backup. The list is empty if the first choice is no trap. exists is false if there are no such paths.
func (p *Provisioner) disjointPair(r *traffic.Request) (avoided [][]int32, exists bool) {
	pr := p.protection
	state := p.net.State
	narrowest := p.net.Rates[r.Rate].Formats[0].Width
	usable := func(fibre int32) bool {
		return int(state.FreeCount[fibre]) >= narrowest || p.net.sharing != nil && !state.IsHidden(fibre)
	}
	if pr.nodePairs == nil {
		return pr.linkPairs.Pair(r.From, r.To, pr.firstPath, usable)
	}
	for fibre, metres := range p.net.Tables.FibreMetres {
		pr.weights[fibre] = paths.Unreached
		if usable(int32(fibre)) {
			pr.weights[fibre] = metres
		}
	}
	pr.nodePairs.SetWeights(pr.weights)
	for _, path := range pr.nodePairs.Pair(r.From, r.To) {
		if path == nil {
			return nil, false
		}
		avoided = append(avoided, p.appendAtInnerNodes(path, r.From, path))
	}
	return avoided, true
}

// appendAtInnerNodes appends the other fibres that leave the inner nodes of a path.
func (p *Provisioner) appendAtInnerNodes(into []int32, from int32, path []int32) []int32 {
	node := from
	for i := 1; i < len(path); i++ {
		node = p.net.Tables.Across(node, path[i-1])
		for _, arc := range p.net.Tables.Arcs(node) {
			if arc.Fibre != path[i] && arc.Back != path[i-1] {
				into = append(into, arc.Fibre)
			}
		}
	}
	return into
}

// HideRisksOf hides all that the backup of a working path must avoid.
func (p *Provisioner) HideRisksOf(working []lightpath.Leg) {
	n := p.net
	source := working[0].From
	node := source
	for i := range working {
		n.HideLinksOf(working[i].Fibres)
		if !n.Options.AvoidNodes {
			continue
		}
		for _, fibre := range working[i].Fibres {
			if node != source {
				for _, arc := range n.Tables.Arcs(node) {
					n.hideLink(n.State, int32(n.Tables.Link(int(arc.Fibre))))
				}
			}
			node = n.Tables.Across(node, fibre)
		}
	}
}

func (p *Provisioner) tryPair(s *Search, avoided []int32) (paths.Outcome, error) {
	n := p.net
	hidden := n.State.Hidden()
	n.HideLinksOf(avoided)
	outcome, err := p.working.find(s.Request, &s.Working)
	n.State.Show(hidden)
	if outcome != paths.Found {
		return outcome, err
	}
	// The working path's fibres are hidden, so only its other resources need holding.
	working := resource.Use{Legs: s.Working, Until: until(s.Request)}
	p.HideRisksOf(s.Working)
	for _, r := range n.resources {
		r.Hold(working)
	}
	if n.sharing != nil {
		n.sharing.Open(s.Working)
	}
	purpose := n.inHand.purpose
	n.inHand.purpose = routing.ForBackup
	outcome, err = p.protection.backups.find(s.Request, &s.Backup)
	n.inHand.purpose = purpose
	if outcome == paths.NotFound {
		s.Refused++
	}
	for _, r := range n.resources {
		r.Release(working)
	}
	n.State.Show(hidden)
	return outcome, err
}
