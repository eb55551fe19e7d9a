package provision

import (
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/traffic"
)

// Decider decides requests. It leaves the network as it is, but for any lightpaths that it moves to make room.
type Decider interface {
	// Decide overwrites d, which then points to r and into the decider's buffers, and is valid until the next call.
	// An error is that of a user's formula or script, and ends the simulation.
	Decide(r *traffic.Request, d *Decision) error
}

// Decision is all that was decided for one request. Tallies and explanations read nothing else of the decider.
type Decision struct {
	Request *traffic.Request
	Outcome paths.Outcome
	// Labels counts the partial paths expanded.
	Labels int
	// Parts are the lightpaths that it rides. If it is blocked, they are those found before one could not be.
	Parts []Part
	// Chain says that the parts follow one another. Otherwise each joins the request's two ends.
	Chain bool
	// These are of an accepted request's way: summed along a chain, and else of its longest part.
	Hops, Regenerations int
	Metres              int64
	// Refusal is, for a blocked request, the search for a lightpath that failed.
	Refusal *Search
}

// Accepted reports whether the request is served.
func (d *Decision) Accepted() bool { return d.Outcome == paths.Found }

// Part is some of a request's traffic on one lightpath, which is Live or New.
type Part struct {
	Live *lightpath.Lightpath
	New  *Search
	// Kbps is 0 in a scenario that does not count equipment.
	Kbps int64
}

// Route is that of the part's lightpath.
func (p *Part) Route() *lightpath.Route {
	if p.Live != nil {
		return &p.Live.Route
	}
	return &p.New.Route
}

// Search is a search for one lightpath, with what it found.
type Search struct {
	// Request has the lightpath's ends and line rate.
	Request *traffic.Request
	lightpath.Route
	// Avoided is the fibres that the search for the working path had to avoid, so that a backup was left.
	Avoided []int32
	// Refused counts the working paths that left no backup. If the search failed, Working is the first of them.
	Refused int
	// NoPair says that no two paths with enough free slots are disjoint.
	NoPair bool
	// NoTransponder says that an end has too few free, so that no path was looked for.
	NoTransponder bool
	// Moves is listed only by a Provisioner that is Recording.
	Moves []Move
}

func (d *Decision) begin(r *traffic.Request) {
	d.Request = r
	d.Outcome = paths.NotFound
	d.Labels = 0
	d.Parts = d.Parts[:0]
	d.Chain = false
	d.Refusal = nil
}

// accept completes a decision that has all its parts.
func (d *Decision) accept(g *paths.Graph) {
	d.Outcome = paths.Found
	d.Refusal = nil
	d.Hops = 0
	d.Regenerations = 0
	d.Metres = 0
	for i := range d.Parts {
		legs := d.Parts[i].Route().Working
		var metres int64
		for j := range legs {
			metres += g.Metres(legs[j].Fibres)
		}
		if d.Chain {
			d.Hops += lightpath.Hops(legs)
			d.Regenerations += len(legs) - 1
			d.Metres += metres
		} else if i == 0 || metres > d.Metres {
			d.Hops = lightpath.Hops(legs)
			d.Regenerations = len(legs) - 1
			d.Metres = metres
		}
	}
}
