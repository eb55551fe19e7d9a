// Package connection keeps the live connections of a simulation, and releases them when they depart.
package connection

import (
	"slices"

	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Leg is one block of slots along some fibres.
type Leg struct {
	Fibres      []int32
	Format      *routing.Format
	From, Start int32
}

// Set copies another leg into l's own buffer.
func (l *Leg) Set(other *Leg) {
	l.Fibres, l.Format, l.From, l.Start = append(l.Fibres[:0], other.Fibres...), other.Format, other.From, other.Start
}

// Connection is what an accepted request holds. The paper's has one leg, which is kept in place.
type Connection struct {
	Leg
	More    []Leg
	Request traffic.Request
	Number  int64

	next int32 // in its bucket, or among the unused records
}

// Live reports whether the record is in use.
func (c *Connection) Live() bool { return len(c.Fibres) > 0 }

// Legs yields the first leg and then the others.
func (c *Connection) Legs(yield func(*Leg) bool) {
	if !yield(&c.Leg) {
		return
	}
	for i := range c.More {
		if !yield(&c.More[i]) {
			return
		}
	}
}

// Append adds a copy of a leg to a list, and reuses the buffers that the list once had.
func Append(legs []Leg, leg *Leg) []Leg {
	legs = slices.Grow(legs, 1)[:len(legs)+1]
	legs[len(legs)-1].Set(leg)
	return legs
}

func (c *Connection) clone() Connection {
	own := *c
	own.Fibres, own.More = slices.Clone(c.Fibres), nil
	for i := range c.More {
		own.More = Append(own.More, &c.More[i])
	}
	return own
}
