package provision

import "eonlab/engine/internal/noise"

// Options is what makes a request more than one block on one path. Each field is off at its zero value, and with all
// of them off, the fast decider serves.
type Options struct {
	Convert bool
	Units   int // at each regenerator site; 0 for any number
	// Neighbours is set if a signal is judged with its actual neighbours.
	Neighbours *noise.Bandwidths
	// Crosstalk is set if reach alone does not settle what the adjacent cores allow.
	Crosstalk bool

	Protection Protection
	AvoidNodes bool
	// Failures makes the network count how long lightpaths are down. Links can be cut without it.
	Failures bool

	Defragment, Repack bool
	Equipment          Equipment
}

// ByStretch reports whether a lightpath is regenerated only where it needs to be, and has a leg for each stretch.
func (o *Options) ByStretch() bool { return o.Convert || o.Units > 0 }

// Protection is what a lightpath has against a cut.
type Protection uint8

// The kinds of protection.
const (
	Unprotected Protection = iota
	Restore
	Dedicated
	Shared
)

// HasBackup reports whether a backup is set up with each lightpath.
func (p Protection) HasBackup() bool { return p >= Dedicated }

// Equipment says how requests are packed into lightpaths. The other fields matter only if it is Counted.
type Equipment struct {
	Counted  bool
	PerNode  int // transponders; 0 for any number
	Grooming Grooming
	// LargestRate gives a new lightpath the largest line rate that finds room, and not the smallest that will do.
	LargestRate bool
	Split       int // the most lightpaths side by side for one request; 0 for 1
}

// Grooming is how a request may ride lightpaths that are already there.
type Grooming uint8

// The kinds of grooming.
const (
	NoGrooming Grooming = iota
	Direct
	MultiHop
)
