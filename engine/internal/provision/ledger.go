package provision

import (
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/spectrum"
)

// ledger is what the live connections hold: slots, regenerator units and a share of the noise. All but the slots can
// be rebuilt from the connections.
type ledger struct {
	// BackupSlots is the slots, over all fibres, that backups hold. One that several share counts once.
	BackupSlots int64
	// UnitsUsed is, per node, the connections that it regenerates.
	UnitsUsed []int32

	tables     *paths.Tables
	spectrum   *spectrum.State
	sites      *paths.Sites
	units      int32
	byStretch  bool
	neighbours *noise.Neighbours // nil unless they are judged
	sharing    *sharing          // nil unless backups share
}

func newLedger(s *Setup) ledger {
	l := ledger{
		tables: s.Tables, spectrum: s.State, sites: paths.NewSites(s.Tables), UnitsUsed: make([]int32, s.Tables.Nodes),
		units: int32(s.Units), byStretch: s.ByStretch(),
	}
	if s.Bands != nil {
		l.neighbours = noise.NewNeighbours(s.Bands, s.Tables.FibresPerLink)
	}
	if s.Protection == Shared {
		l.sharing = newSharing(s.Tables, s.State)
	}
	return l
}

// hold takes all that a connection needs for sign 1, and gives it back for -1.
func (l *ledger) hold(c *connection.Service, number int64, sign int) {
	l.changeSlots(c.Working, sign)
	if l.sharing == nil {
		l.changeSlots(c.Backup, sign)
	}
	l.book(c, number, sign, true)
}

func (l *ledger) changeSlots(legs []connection.Leg, sign int) {
	for i := range legs {
		leg := &legs[i]
		l.spectrum.Change(leg.Fibres, int(leg.Start), leg.Format.Width, leg.Format.Class, sign)
	}
}

// book is hold without the connection's own slots. It changes those that backups share only if told to.
func (l *ledger) book(c *connection.Service, number int64, sign int, sharedSlots bool) {
	l.equip(c.Working, number, sign)
	l.equip(c.Backup, number, sign)
	for i := range c.Backup {
		if leg := &c.Backup[i]; l.sharing == nil {
			l.BackupSlots += int64(sign * leg.Format.Width * len(leg.Fibres))
		} else {
			l.BackupSlots += int64(sign * l.sharing.change(leg, c.Working, sign, sharedSlots))
		}
	}
}

// equip takes or gives back the regenerator units of a path, and lights or darkens it.
func (l *ledger) equip(legs []connection.Leg, number int64, sign int) {
	for i := range legs {
		if l.light(&legs[i], number, sign); i > 0 {
			l.useUnits(legs[i].From, int32(sign))
		}
	}
}

func (l *ledger) useUnits(node, change int32) {
	l.UnitsUsed[node] += change
	if open := l.units == 0 || l.UnitsUsed[node] < l.units; open != l.sites.IsOpen(node) {
		l.sites.SetOpen(node, open)
	}
}

func (l *ledger) light(leg *connection.Leg, number int64, sign int) {
	if l.neighbours == nil {
		return
	}
	for node, rest := leg.From, leg.Fibres; len(rest) > 0; {
		hops := 0
		for more := true; more && hops < len(rest); hops++ {
			node = l.tables.Across(node, rest[hops])
			more = l.byStretch || !l.tables.Regenerator[node]
		}
		if sign > 0 {
			l.neighbours.Add(rest[:hops], leg.Format.Signal, int(leg.Start), number)
		} else {
			l.neighbours.Remove(rest[:hops], leg.Format.Signal, int(leg.Start))
		}
		rest = rest[hops:]
	}
}

func (l *ledger) rebuild(live *connection.Table) {
	for node, used := range l.UnitsUsed {
		if used > 0 {
			l.useUnits(int32(node), -used)
		}
	}
	if l.BackupSlots = 0; l.neighbours != nil {
		l.neighbours = noise.NewNeighbours(l.neighbours.Bandwidths, l.tables.FibresPerLink)
	}
	if l.sharing != nil {
		l.sharing.empty()
	}
	for c := range live.All {
		l.book(c.Service, c.Number, 1, false)
	}
}

// Noise is what one of its fibres adds to a leg's signal.
func (l *ledger) Noise(leg *connection.Leg, fibre int32) int64 {
	if l.neighbours == nil {
		return l.tables.FibreImpairment[fibre]
	}
	return l.neighbours.Noise(fibre, leg.Format.Signal, int(leg.Start))
}

// WorstHarm finds the live signal that a leg would take furthest below its threshold. Neighbours must be judged.
func (l *ledger) WorstHarm(leg *connection.Leg) (worst noise.Harm, harms bool) {
	return l.neighbours.WorstHarm(leg.Fibres, leg.Format.Signal, int(leg.Start))
}

// IsOpen reports whether a node can regenerate one more connection.
func (l *ledger) IsOpen(node int32) bool { return l.sites.IsOpen(node) }
