// Package provision sets up connections that are more than one block on one path: those that convert, use regenerator
// units, heed their neighbours' noise, have a backup, meet cut links or move others.
//
// It adds these to any router. A run that has none of them does not come here.
package provision

import (
	"slices"

	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Protection is what a connection has against a cut.
type Protection uint8

// The kinds of protection.
const (
	Unprotected Protection = iota
	Restore
	Dedicated
	Shared
)

// HasBackup reports whether a backup is set up with each connection.
func (p Protection) HasBackup() bool { return p >= Dedicated }

// Setup is what a Provisioner is made from.
type Setup struct {
	routing.Setup
	Method   routers.Method
	Assigner assign.Assigner
	Rates    []traffic.Rate
	Live     *connection.Table

	Convert            bool
	Units              int               // 0 for any number
	Bands              *noise.Bandwidths // set if a signal is judged with its actual neighbours
	Protection         Protection
	Defragment, Repack bool
}

// ByStretch reports whether a connection is regenerated only where it needs to be, and has a leg for each stretch.
func (s *Setup) ByStretch() bool { return s.Convert || s.Units > 0 }

// Judged reports whether reach and free slots alone do not settle if a path will do.
func (s *Setup) Judged() bool { return s.ByStretch() || s.Bands != nil }

// Provisioner is one algorithm at work on one network.
type Provisioner struct {
	Setup
	Memory
	ledger
	// Answer is the last decision. Its slices are reused.
	Answer Answer
	// Labels counts the partial paths expanded. The caller clears it.
	Labels int
	// Recording makes it list moves, and what each cut and repair did.
	Recording bool

	// Per rate: the formats for a search that converts if it may, for one that never does, and for one that has every site.
	converting, plain, allSites [][]paths.Format

	finder *finder
	protector
	prober
	rearranger
	affected []*connection.Connection
}

// Memory is what a Provisioner remembers besides the spectrum and the live connections. Times are the requests'.
type Memory struct {
	Now  float64
	Down []int32 // the links that are cut, ascending
	Counts
}

// Counts are what has happened since Began.
type Counts struct {
	Began float64
	// Hit is the connections whose traffic crossed a link when it was cut, and Survived those that carried on.
	Cuts, Hit, Survived, Moves int64
	// The time that connections have lived, and been down. Times gives them with those that still live.
	lived, down float64
}

// Answer is what a request gets.
type Answer struct {
	connection.Service
	// Avoided is the fibres that the search for the working path had to avoid, so that a backup was left.
	Avoided []int32
	// Refused counts the working paths that left no backup. If the request is blocked, Working is the first of them.
	Refused int
	// NoPair says that no two paths with enough free slots are disjoint.
	NoPair bool
	Moves  []Move
}

// New returns a Provisioner, and makes it the one that releases the live connections.
func New(setup Setup) *Provisioner {
	p := &Provisioner{Setup: setup, ledger: newLedger(&setup)}
	if p.Bands != nil {
		p.Allowed = newHarmlessStarts(&p.ledger).of
	}
	everySite := paths.NewSites(p.Tables)
	for _, rate := range p.Rates {
		converting, plain, allSites := rate.Formats, rate.Formats, rate.Formats
		if p.ByStretch() {
			converting, plain = p.sites.Formats(rate.Formats, p.Convert), p.sites.Formats(rate.Formats, false)
			allSites = everySite.Formats(rate.Formats, p.Convert)
		}
		p.converting, p.plain, p.allSites = append(p.converting, converting), append(p.plain, plain), append(p.allSites, allSites)
	}
	p.finder = p.newFinder(p.Method, p.Setup.Setup, p.Assigner)
	if p.Protection.HasBackup() {
		p.protector = p.newProtector()
	}
	p.Live.OnRelease = p.release
	return p
}

// Decide fills in the Answer for a request. It leaves the network as it is, but for any connections that it moves to make room.
func (p *Provisioner) Decide(r *traffic.Request, number int64) (paths.Outcome, error) {
	p.Now, p.Answer.Moves = r.Arrival, nil
	outcome, err := p.search(r, number, &p.Answer)
	if outcome != paths.NotFound || !p.Defragment && !p.Repack || len(p.Formats(r)) == 0 || p.Separated(r) {
		return outcome, err
	}
	return p.makeRoom(r, number)
}

// search finds all that a request needs, round the links that are down.
func (p *Provisioner) search(r *traffic.Request, number int64, answer *Answer) (outcome paths.Outcome, err error) {
	answer.Backup, answer.Avoided, answer.Refused, answer.NoPair = answer.Backup[:0], answer.Avoided[:0], 0, false
	p.HideDown()
	if p.Protection.HasBackup() {
		outcome, err = p.searchPair(r, number, answer)
	} else {
		outcome, err = p.finder.find(r, number, &answer.Working)
	}
	p.State.Show(0)
	return outcome, err
}

// Commit sets up the connection of the Answer.
func (p *Provisioner) Commit(r *traffic.Request, number int64) {
	c := p.Live.Add(r, number)
	if c.Service == nil {
		c.Service = &connection.Service{}
	}
	c.Set(&p.Answer.Service)
	p.hold(c.Service, number, 1)
}

func (p *Provisioner) release(c *connection.Connection) {
	p.hold(c.Service, c.Number, -1)
	p.addTimes(c, c.Request.Departure, &p.lived, &p.down)
}

// With calls look. If the Answer is pending, its signals are lit and its regenerator units taken meanwhile.
func (p *Provisioner) With(pending bool, look func()) {
	if pending {
		for _, path := range [...][]connection.Leg{p.Answer.Working, p.Answer.Backup} {
			p.equip(path, 0, 1)
			defer p.equip(path, 0, -1)
		}
	}
	look()
}

// Remember copies the Memory.
func (p *Provisioner) Remember() Memory { return Memory{p.Now, slices.Clone(p.Down), p.Counts} }

// Return goes back to a Memory, once the spectrum and the live connections are as they were then.
func (p *Provisioner) Return(to Memory) {
	p.Memory = Memory{to.Now, slices.Clone(to.Down), to.Counts}
	p.rebuild(p.Live)
}

// Formats lists those of a request's formats that can reach in the empty network, as the router is given them.
func (p *Provisioner) Formats(r *traffic.Request) []paths.Format {
	return p.finder.formats[r.Rate][r.Format:]
}

// Print runs the router's printed search for a request, in the spectrum as it is shown.
func (p *Provisioner) Print(r *traffic.Request, number int64, maxSteps int) printed.Transcript {
	if p.Costs.Refresh(); p.finder.layout != nil {
		p.finder.layout.begin(number)
	}
	return p.Method.Search.Run(p.finder.setup, r.From, r.To, p.finder.formats[r.Rate], maxSteps)
}
