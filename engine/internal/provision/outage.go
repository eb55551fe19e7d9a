package provision

import (
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
)

// Change is what a cut or a repair did to one lightpath.
type Change struct {
	// Number is its serial where requests ride lightpaths, and else the number of its request.
	Number        int64
	Before, After lightpath.Status
	Rerouted      bool
}

// IsDown reports whether a link is cut.
func (n *Network) IsDown(link int32) bool { return slices.Contains(n.Down, link) }

// BeginDown cuts a link before anything is live, and does not count it. Links must come in ascending order.
func (n *Network) BeginDown(link int32) { n.Down = append(n.Down, link) }

// HideDown hides the links that are cut, until the state is told to show them.
func (n *Network) HideDown() { n.HideDownIn(n.State) }

// HideDownIn is HideDown for another state of the same layout.
func (n *Network) HideDownIn(state *spectrum.State) {
	for _, link := range n.Down {
		n.hideLink(state, link)
	}
}

// HideLinksOf hides some fibres, and those of the other direction, since a cut takes both.
func (n *Network) HideLinksOf(fibres []int32) {
	for _, fibre := range fibres {
		n.hideLink(n.State, int32(n.Tables.Link(int(fibre))))
	}
}

func (n *Network) hideLink(state *spectrum.State, link int32) {
	perLink := int32(n.Tables.FibresPerLink)
	for side := range perLink {
		state.Hide(link*perLink + side)
	}
}

func (n *Network) crossesCut(fibres []int32) bool {
	for _, fibre := range fibres {
		if n.IsDown(int32(n.Tables.Link(int(fibre)))) {
			return true
		}
	}
	return false
}

func (n *Network) broken(legs []lightpath.Leg) bool {
	for i := range legs {
		if n.crossesCut(legs[i].Fibres) {
			return true
		}
	}
	return false
}

// SetDown cuts or repairs a link at the network's present time, and lets each lightpath carry on if it can.
// It lists the changes if it is Recording.
func (p *Provisioner) SetDown(link int32, down bool) (changes []Change, err error) {
	n := p.net
	at, isDown := slices.BinarySearch(n.Down, link)
	switch {
	case isDown == down:
		return nil, nil
	case down:
		n.Down = slices.Insert(n.Down, at, link)
		n.Counts.Cuts++
	default:
		n.Down = slices.Delete(n.Down, at, at+1)
	}
	p.affected = p.affected[:0]
	for l := range n.Live.All {
		if l.Status != lightpath.OnWorking || down && n.broken(l.Working) {
			p.affected = append(p.affected, l)
		}
	}
	slices.SortFunc(p.affected, lightpath.OldestFirst)
	p.claimBackupsInUse()
	for _, l := range p.affected {
		change := Change{Number: l.Request.Number, Before: l.Status}
		if n.Options.Equipment.Counted {
			change.Number = l.Serial
		}
		hit := down && l.Status != lightpath.Down && n.broken(l.Carrying())
		change.Rerouted, err = p.carryOn(l, hit || !down)
		if err != nil {
			return nil, err
		}
		change.After = l.Status
		if hit {
			n.Counts.Hit++
		}
		if hit && l.Status != lightpath.Down {
			n.Counts.Survived++
		}
		if p.Recording && (hit || change.After != change.Before) {
			changes = append(changes, change)
		}
	}
	return changes, nil
}

// claimBackupsInUse lets the shared backups that carry traffic, and go on doing so, keep their slots.
func (p *Provisioner) claimBackupsInUse() {
	if p.claims == nil {
		return
	}
	p.claims.Clear()
	for _, l := range p.affected {
		if l.Status == lightpath.OnBackup && p.net.broken(l.Working) && !p.net.broken(l.Backup) {
			p.claims.Claim(l.Backup)
		}
	}
}

// carryOn gives a lightpath the best status that it can have.
func (p *Provisioner) carryOn(l *lightpath.Lightpath, mayReroute bool) (rerouted bool, err error) {
	n := p.net
	status := lightpath.Down
	switch {
	case !n.broken(l.Working):
		status = lightpath.OnWorking
	case n.Options.Protection.HasBackup():
		if !n.broken(l.Backup) && (l.Status == lightpath.OnBackup || p.claims == nil || p.claims.Claim(l.Backup)) {
			status = lightpath.OnBackup
		}
	case n.Options.Protection == Restore && mayReroute:
		rerouted, err = p.reroute(l)
		if rerouted {
			status = lightpath.OnWorking
		}
	}
	if l.Status == lightpath.Down && status != lightpath.Down {
		n.Counts.down += n.Now - max(l.Since, n.Counts.Began)
	}
	if l.Status != status {
		l.Status = status
		l.Since = n.Now
	}
	return rerouted, err
}

// reroute lets a lightpath use its own slots again. If it finds no path, it keeps the old one, to be up at the repair.
func (p *Provisioner) reroute(l *lightpath.Lightpath) (bool, error) {
	trial := p.mover.trial(0)
	trial.Request = &l.Request
	p.net.release(&l.Route)
	outcome, err := p.search(trial, routing.ForMoving)
	if outcome == paths.Found {
		l.Working, trial.Working = trial.Working, l.Working
	}
	p.net.hold(&l.Route, l.Serial, &l.Request)
	return outcome == paths.Found, err
}

func (n *Network) addTimes(l *lightpath.Lightpath, until float64, lived, down *float64) {
	*lived += until - max(l.Request.Arrival, n.Counts.Began)
	if l.Status == lightpath.Down {
		*down += until - max(l.Since, n.Counts.Began)
	}
}

// Times is how long lightpaths have lived since counting began, and how much of that they were down.
// It needs Options.Failures.
func (n *Network) Times() (lived, down float64) {
	lived, down = n.Counts.lived, n.Counts.down
	for l := range n.Live.All {
		n.addTimes(l, n.Now, &lived, &down)
	}
	return lived, down
}
