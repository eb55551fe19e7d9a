// Package connection keeps the live connections of a simulation, and releases them when they depart.
package connection

import (
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Leg is one block of slots along some fibres.
type Leg struct {
	Fibres      []int32
	Format      *paths.Format
	From, Start int32
}

// Set copies another leg into l's own buffer.
func (l *Leg) Set(other *Leg) {
	l.Fibres, l.Format, l.From, l.Start = append(l.Fibres[:0], other.Fibres...), other.Format, other.From, other.Start
}

// Append adds a copy of a leg to a list, and reuses the buffers that the list once had.
func Append(legs []Leg, leg *Leg) []Leg {
	legs = slices.Grow(legs, 1)[:len(legs)+1]
	legs[len(legs)-1].Set(leg)
	return legs
}

// Copy makes into a copy of some legs, likewise.
func Copy(into, legs []Leg) []Leg {
	into = into[:0]
	for i := range legs {
		into = Append(into, &legs[i])
	}
	return into
}

// Path makes into the fibres of some legs, one after another.
func Path(into []int32, legs []Leg) []int32 {
	into = into[:0]
	for i := range legs {
		into = append(into, legs[i].Fibres...)
	}
	return into
}

// Connection is what an accepted request holds. The paper's is one leg, which is kept in place; any other has a Service instead.
type Connection struct {
	Leg Leg
	*Service
	Request traffic.Request
	Number  int64

	next int32 // in its bucket, or among the unused records
	live bool
}

// Status says where a connection's traffic is.
type Status uint8

// The statuses.
const (
	OnWorking Status = iota
	OnBackup
	Down
)

// Service is a working path, and perhaps a backup. Each leg after a path's first begins at a regeneration.
type Service struct {
	Working, Backup []Leg
	Status          Status
	Since           float64 // when the status last changed
}

// Set copies another service into s's own buffers.
func (s *Service) Set(other *Service) {
	*s = Service{Copy(s.Working, other.Working), Copy(s.Backup, other.Backup), other.Status, other.Since}
}

// Equal reports whether two services hold the same blocks on the same fibres.
func (s *Service) Equal(other *Service) bool {
	same := func(a, b Leg) bool {
		return a.Start == b.Start && a.Format.Width == b.Format.Width && slices.Equal(a.Fibres, b.Fibres)
	}
	return slices.EqualFunc(s.Working, other.Working, same) && slices.EqualFunc(s.Backup, other.Backup, same)
}

// Carrying is the path that has the traffic, or had it last.
func (s *Service) Carrying() []Leg {
	if s.Status == OnBackup {
		return s.Backup
	}
	return s.Working
}

// Legs yields those of the working path, and then those of the backup.
func (s *Service) Legs(yield func(*Leg) bool) {
	for _, path := range [...][]Leg{s.Working, s.Backup} {
		for i := range path {
			if !yield(&path[i]) {
				return
			}
		}
	}
}

func (c *Connection) clone() Connection {
	own := *c
	if own.Leg.Fibres = slices.Clone(c.Leg.Fibres); c.Service != nil {
		own.Service = &Service{}
		own.Set(c.Service)
	}
	return own
}
