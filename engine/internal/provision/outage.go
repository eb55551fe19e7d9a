package provision

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
)

// Change is what a cut or a repair did to one connection.
type Change struct {
	Number        int64
	Before, After connection.Status
	Rerouted      bool
}

// IsDown reports whether a link is cut.
func (p *Provisioner) IsDown(link int32) bool { return slices.Contains(p.Down, link) }

// SetDown cuts or repairs a link, and lets each connection carry on if it can. It lists the changes if it is Recording.
func (p *Provisioner) SetDown(link int32, down bool, now float64) (changes []Change, err error) {
	at, isDown := slices.BinarySearch(p.Down, link)
	switch p.Now = now; {
	case isDown == down:
		return nil, nil
	case down:
		p.Down, p.Cuts = slices.Insert(p.Down, at, link), p.Cuts+1
	default:
		p.Down = slices.Delete(p.Down, at, at+1)
	}
	p.affected = p.affected[:0]
	for c := range p.Live.All {
		if c.Status != connection.OnWorking || down && p.broken(c.Working) {
			p.affected = append(p.affected, c)
		}
	}
	slices.SortFunc(p.affected, oldestFirst)
	inUse := p.backupsInUse()
	for _, c := range p.affected {
		change := Change{Number: c.Number, Before: c.Status}
		hit := down && c.Status != connection.Down && p.broken(c.Carrying())
		if change.Rerouted, err = p.carryOn(c, inUse, hit || !down); err != nil {
			return nil, err
		}
		if change.After = c.Status; hit {
			if p.Hit++; c.Status != connection.Down {
				p.Survived++
			}
		}
		if p.Recording && (hit || change.After != change.Before) {
			changes = append(changes, change)
		}
	}
	return changes, nil
}

// oldestFirst: requests made by hand have the time of the one before, and numbers that count down from -1.
func oldestFirst(a, b *connection.Connection) int {
	return cmp.Or(cmp.Compare(a.Request.Arrival, b.Request.Arrival), cmp.Compare(b.Number, a.Number))
}

func (p *Provisioner) broken(legs []connection.Leg) bool {
	for i := range legs {
		for _, fibre := range legs[i].Fibres {
			if p.IsDown(int32(p.Tables.Link(int(fibre)))) {
				return true
			}
		}
	}
	return false
}

// backupsInUse returns the shared slots that stay in use, or nil if backups do not share.
func (p *Provisioner) backupsInUse() *rows {
	if p.sharing == nil {
		return nil
	}
	inUse := &p.sharing.shareable // which the next search fills afresh
	clear(inUse.all)
	for _, c := range p.affected {
		if c.Status == connection.OnBackup && p.broken(c.Working) && !p.broken(c.Backup) {
			claim(inUse, c.Backup)
		}
	}
	return inUse
}

// claim takes a backup's slots, unless another is using one of them.
func claim(inUse *rows, backup []connection.Leg) bool {
	if inUse == nil {
		return true
	}
	for _, leg := range backup {
		for _, fibre := range leg.Fibres {
			if inUse.at(fibre).CountIn(int(leg.Start), leg.Format.Width) > 0 {
				return false
			}
		}
	}
	for _, leg := range backup {
		for _, fibre := range leg.Fibres {
			inUse.at(fibre).Flip(int(leg.Start), leg.Format.Width)
		}
	}
	return true
}

// carryOn gives a connection the best status that it can have.
func (p *Provisioner) carryOn(c *connection.Connection, inUse *rows, mayReroute bool) (rerouted bool, err error) {
	status := connection.Down
	switch {
	case !p.broken(c.Working):
		status = connection.OnWorking
	case p.Protection.HasBackup():
		if !p.broken(c.Backup) && (c.Status == connection.OnBackup || claim(inUse, c.Backup)) {
			status = connection.OnBackup
		}
	case p.Protection == Restore && mayReroute:
		if rerouted, err = p.reroute(c); rerouted {
			status = connection.OnWorking
		}
	}
	if c.Status == connection.Down && status != connection.Down {
		p.down += p.Now - max(c.Since, p.Began)
	}
	if c.Status != status {
		c.Status, c.Since = status, p.Now
	}
	return rerouted, err
}

// reroute lets a connection use its own slots again. If it finds no path, it keeps the old one, to be up at the repair.
func (p *Provisioner) reroute(c *connection.Connection) (bool, error) {
	trial := p.trial(0)
	p.hold(c.Service, c.Number, -1)
	outcome, err := p.search(&c.Request, c.Number, trial)
	if outcome == paths.Found {
		c.Working, trial.Working = trial.Working, c.Working
	}
	p.hold(c.Service, c.Number, 1)
	return outcome == paths.Found, err
}

func (p *Provisioner) addTimes(c *connection.Connection, until float64, lived, down *float64) {
	if *lived += until - max(c.Request.Arrival, p.Began); c.Status == connection.Down {
		*down += until - max(c.Since, p.Began)
	}
}

// Times is how long connections have lived since Began, and how much of that they were down.
func (p *Provisioner) Times() (lived, down float64) {
	lived, down = p.lived, p.down
	for c := range p.Live.All {
		p.addTimes(c, p.Now, &lived, &down)
	}
	return lived, down
}
