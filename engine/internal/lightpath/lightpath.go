// Package lightpath keeps what is live in a simulation: the lightpaths, and the requests that ride them.
//
// A request rides one or more lightpaths until it departs. A lightpath lives while anything rides it.
package lightpath

import (
	"cmp"

	"eonlab/engine/internal/traffic"
)

// Status says where a lightpath's traffic is.
type Status uint8

// The statuses.
const (
	OnWorking Status = iota
	OnBackup
	Down
)

// Lightpath joins two nodes at one line rate. Only package provision changes one.
type Lightpath struct {
	Route
	// Request is what it was lit for: its ends and its line rate. Its Departure is that of the last rider to leave.
	Request traffic.Request
	// Serial counts the lightpaths in the order in which they were lit, from 1.
	Serial int64
	// UsedKbps is what its riders ask for. It stays 0 in a scenario that does not count equipment.
	UsedKbps int64
	Since    float64 // when the status last changed
	Status   Status

	riders     int32 // 0 for a record that is not in use
	position   int32 // among the table's records
	nextUnused int32
}

// Carrying is the path that has the traffic, or had it last.
func (l *Lightpath) Carrying() []Leg {
	if l.Status == OnBackup {
		return l.Backup
	}
	return l.Working
}

// CapacityKbps is its line rate.
func (l *Lightpath) CapacityKbps() int64 { return l.Working[0].Format.Transponder.Kbps }

// HasRoom reports whether it is up, and can take so much more.
func (l *Lightpath) HasRoom(kbps int64) bool {
	return l.UsedKbps+kbps <= l.CapacityKbps() && l.Status != Down
}

// OtherEnd is the end that is not node.
func (l *Lightpath) OtherEnd(node int32) int32 { return l.Request.From + l.Request.To - node }

// OldestFirst orders lightpaths by when they were lit.
func OldestFirst(a, b *Lightpath) int {
	// Requests made by hand have the time of the one before, and numbers that count down from -1.
	return cmp.Or(
		cmp.Compare(a.Request.Arrival, b.Request.Arrival),
		cmp.Compare(b.Request.Number, a.Request.Number),
		cmp.Compare(a.Serial, b.Serial),
	)
}

// Ride is one request on one lightpath.
type Ride struct {
	Request int64 // its number
	Kbps    int64
	// Relayed is set on the second and later lightpaths of a chain, whose traffic the first has counted.
	Relayed bool

	departure float64
	lightpath int32
	next      int32 // in its bucket, or among the unused records
}
