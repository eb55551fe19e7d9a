package provision

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// groomer is the decider of a scenario that counts equipment. In turn, as far as the options allow, it tries a live
// lightpath, a chain of them, a new one, a chain with a new one, and several side by side.
type groomer struct {
	provisioner *Provisioner
	net         *Network
	options     Equipment
	rates       []lineRate // largest first
	chains      *chains    // nil unless grooming is multi-hop

	// searches are handed out in turn during a decision, which may point to any of them.
	searches []*ownSearch
	used     int
	// partsAtRefusal is how many parts had been found when the decision's Refusal failed.
	partsAtRefusal int
}

type lineRate struct {
	position int32
	kbps     int64
}

// ownSearch is a search for a lightpath whose ends or line rate may differ from the request's.
type ownSearch struct {
	Search
	request traffic.Request
}

func newGroomer(p *Provisioner) *groomer {
	g := &groomer{provisioner: p, net: p.net, options: p.net.Options.Equipment}
	for i, rate := range p.net.Rates {
		g.rates = append(g.rates, lineRate{position: int32(i), kbps: traffic.Kbps(rate.Gbps)})
	}
	slices.SortStableFunc(g.rates, func(a, b lineRate) int { return cmp.Compare(b.kbps, a.kbps) })
	if g.options.Grooming == MultiHop {
		g.chains = newChains(p.net)
	}
	return g
}

func (g *groomer) Decide(r *traffic.Request, d *Decision) error {
	d.begin(r)
	g.used = 0
	g.partsAtRefusal = 0
	g.provisioner.labels = 0
	served, err := g.serve(d, traffic.Kbps(r.Gbps))
	d.Labels = g.provisioner.labels
	if served {
		d.accept(g.net.Tables.Graph)
		return nil
	}
	d.Parts = d.Parts[:g.partsAtRefusal]
	return err
}

func (g *groomer) serve(d *Decision, kbps int64) (served bool, err error) {
	r := d.Request
	if g.rideLive(d, kbps) || g.chains != nil && g.chains.rideLive(d, kbps) {
		return true, nil
	}
	served, err = g.lightWhole(d, r.From, r.To, kbps, true)
	if !served && err == nil && g.chains != nil && kbps <= g.rates[0].kbps {
		served, err = g.chainWithNew(d, kbps)
	}
	if !served && err == nil && g.options.Split > 1 {
		served, err = g.split(d, kbps)
	}
	return served, err
}

// rideLive adds the best live lightpath between the request's ends that has room, if grooming is on.
func (g *groomer) rideLive(d *Decision, kbps int64) bool {
	if g.options.Grooming == NoGrooming {
		return false
	}
	from, to := d.Request.From, d.Request.To
	var best *lightpath.Lightpath
	for _, l := range g.net.Live.EndingAt(from) {
		if l.OtherEnd(from) == to && g.net.leaves(l, from) && l.HasRoom(kbps) && isFuller(l, best) {
			best = l
		}
	}
	if best != nil {
		d.Parts = append(d.Parts, Part{Live: best, Kbps: kbps})
	}
	return best != nil
}

// isFuller reports whether a has a greater share of its line rate in use than b; of equals, whether it is older.
// b may be nil.
func isFuller(a, b *lightpath.Lightpath) bool {
	if b == nil {
		return true
	}
	shareA := float64(a.UsedKbps) / float64(a.CapacityKbps())
	shareB := float64(b.UsedKbps) / float64(b.CapacityKbps())
	return shareA > shareB || shareA == shareB && a.Serial < b.Serial
}

// lightWhole adds one new lightpath that holds all of kbps, at the line rate that the options choose.
// With mayMove, the last rate that it tries may move others.
func (g *groomer) lightWhole(d *Decision, from, to int32, kbps int64, mayMove bool) (bool, error) {
	holding := 0
	for holding < len(g.rates) && g.rates[holding].kbps >= kbps {
		holding++
	}
	first := max(holding-1, 0)
	if g.options.LargestRate {
		first = 0
	}
	for i := first; i < holding; i++ {
		lit, err := g.light(d, from, to, g.rates[i], kbps, mayMove && i == holding-1)
		if lit || err != nil {
			return lit, err
		}
	}
	return false, nil
}

// light adds a new lightpath with kbps on it, or the live one that the router chooses in its place.
// If it finds neither, that is the decision's Refusal.
func (g *groomer) light(d *Decision, from, to int32, rate lineRate, kbps int64, mayMove bool) (bool, error) {
	s := g.nextSearch()
	s.request = *d.Request
	s.request.From = from
	s.request.To = to
	s.request.Gbps = float64(kbps) / 1e6
	s.request.Rate = rate.position
	s.request.Format = g.net.Rates[rate.position].FirstFormat(from, to)
	outcome, err := g.provide(&s.Search, mayMove)
	chosen := g.net.inHand.chosen
	if chosen != nil && err == nil && !ridesAlready(d, chosen) {
		d.Parts = append(d.Parts, Part{Live: chosen, Kbps: kbps})
		return true, nil
	}
	if outcome == paths.Found {
		d.Parts = append(d.Parts, Part{New: &s.Search, Kbps: kbps})
		return true, nil
	}
	d.Outcome = outcome
	d.Refusal = &s.Search
	g.partsAtRefusal = len(d.Parts)
	return false, err
}

func ridesAlready(d *Decision, l *lightpath.Lightpath) bool {
	return slices.ContainsFunc(d.Parts, func(part Part) bool { return part.Live == l })
}

func (g *groomer) nextSearch() *ownSearch {
	if g.used == len(g.searches) {
		s := &ownSearch{}
		s.Request = &s.request
		g.searches = append(g.searches, s)
	}
	g.used++
	return g.searches[g.used-1]
}

// provide is Provisioner.provide for a lightpath that needs transponders.
func (g *groomer) provide(s *Search, mayMove bool) (outcome paths.Outcome, err error) {
	if g.net.hasTransponders(s.Request.From) && g.net.hasTransponders(s.Request.To) {
		return g.provisioner.provide(s, mayMove)
	}
	g.net.inHand = inHand{}
	s.Moves = nil
	s.Avoided = s.Avoided[:0]
	if g.net.routerRides {
		// Such a router may still choose a live lightpath.
		outcome, err = g.provisioner.provide(s, false)
	}
	s.NoTransponder = true
	if outcome == paths.Failed {
		return outcome, err
	}
	return paths.NotFound, nil
}

// TranspondersNeeded is how many a new lightpath takes at each end.
func (n *Network) TranspondersNeeded() int {
	if n.Options.Protection == Dedicated {
		return 2
	}
	return 1
}

func (n *Network) hasTransponders(node int32) bool {
	return n.Transponders.Has(node, n.TranspondersNeeded())
}

// chainWithNew tries a few chains that lack one lightpath. Their failures are not what blocks the request.
func (g *groomer) chainWithNew(d *Decision, kbps int64) (served bool, err error) {
	outcome, refusal := d.Outcome, d.Refusal
	for _, gap := range g.chains.gaps(d.Request, kbps) {
		d.Parts = gap.before.appendTo(d.Parts[:0], kbps)
		served, err = g.lightWhole(d, gap.from, gap.to, kbps, false)
		if err != nil {
			return false, err
		}
		if served {
			d.Parts = gap.after.appendTo(d.Parts, kbps)
			d.Chain = true
			return true, nil
		}
	}
	d.Outcome, d.Refusal = outcome, refusal
	d.Parts = d.Parts[:0]
	g.partsAtRefusal = 0
	return false, nil
}

// split fills lightpaths at the largest rate that finds room, until one more can take the rest. Each is held while the
// next is looked for.
func (g *groomer) split(d *Decision, kbps int64) (served bool, err error) {
	r := d.Request
	held := 0
	for !served && len(d.Parts)+1 < g.options.Split {
		var filled bool
		filled, err = g.lightFull(d, kbps)
		if !filled {
			break
		}
		part := &d.Parts[held]
		if part.New != nil {
			g.net.hold(&part.New.Route, 0, part.New.Request)
		}
		held++
		kbps -= part.Kbps
		served = g.rideLive(d, kbps)
		if !served {
			served, err = g.lightWhole(d, r.From, r.To, kbps, false)
		}
		if err != nil {
			break
		}
	}
	g.net.ReleaseParts(&Decision{Parts: d.Parts[:held]})
	return served, err
}

// lightFull adds a new lightpath that is filled by less than kbps, and large enough for the rest to fit in the split.
func (g *groomer) lightFull(d *Decision, kbps int64) (bool, error) {
	partsLeft := int64(g.options.Split - len(d.Parts))
	for _, rate := range g.rates {
		if rate.kbps >= kbps || rate.kbps*partsLeft < kbps {
			continue
		}
		lit, err := g.light(d, d.Request.From, d.Request.To, rate, rate.kbps, false)
		if lit || err != nil {
			return lit, err
		}
	}
	return false, nil
}
