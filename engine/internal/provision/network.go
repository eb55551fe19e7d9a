// Package provision decides what a request gets, and keeps the network that holds it.
//
// A request goes one way: Network.Advance ends what is due, a Decider fills in a Decision and changes nothing, and
// Network.Commit holds it. Only moving other lightpaths to make room changes the network while deciding.
package provision

import (
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
)

// Network is the spectrum, the lightpaths that are live in it, and all else that they use up.
// Other packages only read its fields.
type Network struct {
	Options Options
	Tables  *paths.Tables
	State   *spectrum.State
	Rates   []traffic.Rate
	Live    lightpath.Table
	// Sites says which regenerators have a unit free.
	Sites *paths.Sites
	Now   float64
	Down  []int32 // the links that are cut, ascending
	// Counts are what has happened since the last call of BeginCounting.
	Counts Counts

	// Crosstalk is set if any cores are adjacent. It is a resource only if the options say so.
	Crosstalk *resource.Crosstalk
	// The other resources. Each is nil unless the options need it.
	Units        *resource.Units
	Noise        *resource.Noise
	Transponders *resource.Transponders
	backups      resource.Backups
	sharing      *resource.Sharing
	departures   *resource.Departures

	resources []resource.Resource
	judge     resource.Judge // the one of them that has a say in blocks, if any
	inHand    inHand
	// routerRides is set once the router has looked at the live lightpaths, and so may choose one.
	routerRides bool
}

// Counts are tallies of what happens between requests. Times are the requests' Arrival and Departure.
type Counts struct {
	Began float64
	// Hit is the lightpaths whose traffic crossed a link when it was cut, and Survived those that carried on.
	Cuts, Hit, Survived, Moves int64
	// The time that lightpaths have lived, and been down. Times gives them with those that still live.
	lived, down float64
}

// Setup is what a Network is made from.
type Setup struct {
	Tables *paths.Tables
	// State must be empty, and is the network's from now on.
	State    *spectrum.State
	Rates    []traffic.Rate
	Coupling *resource.Coupling // nil without adjacent cores
	Options  Options
	Pace     lightpath.Pace
}

// NewNetwork returns an empty network.
func NewNetwork(setup Setup) *Network {
	o := setup.Options
	n := &Network{
		Options: o,
		Tables:  setup.Tables,
		State:   setup.State,
		Rates:   setup.Rates,
		Live:    lightpath.NewTable(setup.State, setup.Pace),
		Sites:   paths.NewSites(setup.Tables),
	}
	if setup.Coupling != nil {
		n.Crosstalk = resource.NewCrosstalk(n.Tables.Graph, n.State.Slots, *setup.Coupling, o.ByStretch())
	}
	if o.Failures {
		n.Live.OnEnd = n.end
	}
	n.addResources()
	return n
}

// addResources is the table of resources.
func (n *Network) addResources() {
	o := &n.Options
	if o.ByStretch() {
		n.Units = resource.NewUnits(n.Sites, n.Tables.Nodes, o.Units)
		n.add(n.Units)
	}
	if o.Neighbours != nil {
		n.Noise = resource.NewNoise(n.Tables.Graph, n.State, o.Neighbours, o.ByStretch())
		n.add(n.Noise)
	}
	if o.Crosstalk {
		n.add(n.Crosstalk)
	}
	if o.Protection == Dedicated {
		n.backups = resource.NewDedicated(n.State)
		n.add(n.backups)
	}
	if o.Protection == Shared {
		n.sharing = resource.NewSharing(n.Tables.Graph, n.State, o.AvoidNodes)
		n.backups = n.sharing
		n.add(n.sharing)
	}
	if o.Equipment.Counted {
		n.Transponders = resource.NewTransponders(n.Tables.Graph, resource.TransponderRules{
			PerNode:       o.Equipment.PerNode,
			SharedBackups: o.Protection == Shared,
			ByStretch:     o.ByStretch(),
			AtEverySite:   n.judge != nil,
		})
		n.add(n.Transponders)
		n.Live.IndexEnds(n.Tables.Nodes)
	}
}

func (n *Network) add(r resource.Resource) {
	n.resources = append(n.resources, r)
	n.Live.OnEnd = n.end
	judge, judges := r.(resource.Judge)
	if judges {
		n.judge = judge
	}
}

// BackupSlots is the slots, over all fibres, that backups hold. One that several share counts once.
func (n *Network) BackupSlots() int64 {
	if n.backups == nil {
		return 0
	}
	return n.backups.Slots()
}

// Judged reports whether reach and free slots alone do not settle if a path will do.
func (n *Network) Judged() bool { return n.Options.ByStretch() || n.judge != nil }

// JudgesBlocks reports whether a free block within reach may still be refused.
func (n *Network) JudgesBlocks() bool { return n.judge != nil }

// Advance moves the clock on, and ends the rides and lightpaths that are due by then.
func (n *Network) Advance(now float64) {
	n.Now = now
	n.Live.Expire(now)
}

// Commit gives a request what was decided for it. The decision must be Accepted, and the network as it was then.
func (n *Network) Commit(d *Decision) {
	for i := range d.Parts {
		part := &d.Parts[i]
		l := part.Live
		if l == nil {
			l = n.Live.Light(part.New.Request, &part.New.Route)
			if n.resources != nil {
				n.holdResources(&l.Route, l.Serial, until(&l.Request))
			}
		} else {
			n.prolong(l, d.Request)
		}
		n.Live.Board(l, d.Request, part.Kbps, d.Chain && i > 0)
	}
}

// until is when a request leaves, on the clock that people see.
func until(r *traffic.Request) float64 { return r.Time + r.Holding }

// prolong makes a lightpath last as long as its new rider.
func (n *Network) prolong(l *lightpath.Lightpath, rider *traffic.Request) {
	l.Request.Departure = max(l.Request.Departure, rider.Departure)
	if until(rider) <= until(&l.Request) {
		return
	}
	l.Request.Holding = until(rider) - l.Request.Time
	if n.departures != nil {
		holdIn(n.departures, &l.Route, l.Serial, until(&l.Request))
	}
}

func (n *Network) end(l *lightpath.Lightpath) {
	n.releaseResources(&l.Route)
	n.addTimes(l, l.Request.Departure, &n.Counts.lived, &n.Counts.down)
}

func holdIn(r resource.Resource, route *lightpath.Route, owner int64, until float64) {
	r.Hold(resource.Use{Legs: route.Working, Owner: owner, Until: until})
	if len(route.Backup) > 0 {
		r.Hold(resource.Use{Legs: route.Backup, Protects: route.Working, Owner: owner, Until: until})
	}
}

func (n *Network) holdResources(route *lightpath.Route, owner int64, until float64) {
	for _, r := range n.resources {
		holdIn(r, route, owner, until)
	}
}

func (n *Network) releaseResources(route *lightpath.Route) {
	for _, r := range n.resources {
		r.Release(resource.Use{Legs: route.Working})
		if len(route.Backup) > 0 {
			r.Release(resource.Use{Legs: route.Backup, Protects: route.Working})
		}
	}
}

// hold takes a route's slots and resources for a lightpath, and release gives them back. Neither tells the table.
func (n *Network) hold(route *lightpath.Route, owner int64, r *traffic.Request) {
	lightpath.ChangeSlots(n.State, route.Working, 1)
	n.holdResources(route, owner, until(r))
}

func (n *Network) release(route *lightpath.Route) {
	lightpath.ChangeSlots(n.State, route.Working, -1)
	n.releaseResources(route)
}

// HoldParts takes, as a trial, all that the new lightpaths of a decision need. ReleaseParts must follow.
func (n *Network) HoldParts(d *Decision) {
	for _, part := range d.Parts {
		if part.New != nil {
			n.hold(&part.New.Route, 0, part.New.Request)
		}
	}
}

// ReleaseParts undoes HoldParts.
func (n *Network) ReleaseParts(d *Decision) {
	for _, part := range d.Parts {
		if part.New != nil {
			n.release(&part.New.Route)
		}
	}
}

// BeginCounting forgets what has happened so far.
func (n *Network) BeginCounting() { n.Counts = Counts{Began: n.Now} }

// NoiseAlong appends the noise of a leg's signal at the end of each of its links. It starts afresh at a regeneration.
func (n *Network) NoiseAlong(into []int64, leg *lightpath.Leg) []int64 {
	node := leg.From
	total := int64(0)
	begin := 0
	for hop, fibre := range leg.Fibres {
		if n.Noise != nil {
			total += n.Noise.On(leg, fibre)
		} else {
			total += n.Tables.FibreImpairment[fibre]
		}
		var crosstalk float64
		if n.Crosstalk != nil {
			crosstalk = n.Crosstalk.Along(leg.Fibres[begin:hop+1], int(leg.Start), leg.Format.Width)
		}
		into = append(into, total+int64(crosstalk/noise.Unit))
		node = n.Tables.Across(node, fibre)
		if n.Tables.Regenerator[node] && !n.Options.ByStretch() {
			total = 0
			begin = hop + 1
		}
	}
	return into
}

// Snapshot is a Network at one moment.
type Snapshot struct {
	spectrum spectrum.Snapshot
	live     lightpath.Table
	now      float64
	down     []int32
	counts   Counts
}

// Snapshot copies the network. Nothing may be hidden, or held as a trial.
func (n *Network) Snapshot() Snapshot {
	return Snapshot{
		spectrum: n.State.Snapshot(),
		live:     n.Live.Clone(),
		now:      n.Now,
		down:     slices.Clone(n.Down),
		counts:   n.Counts,
	}
}

// Restore returns to a snapshot of this network.
func (n *Network) Restore(to *Snapshot) {
	for l := range n.Live.All {
		n.release(&l.Route)
	}
	if n.departures != nil {
		n.departures.Forget()
	}
	onEnd := n.Live.OnEnd
	n.Live = to.live.Clone()
	n.Live.OnEnd = onEnd
	for l := range n.Live.All {
		n.hold(&l.Route, l.Serial, &l.Request)
	}
	// The same slots are now in use, but which width owns each depends on the past.
	n.State.Restore(to.spectrum)
	n.Now = to.now
	n.Down = slices.Clone(to.down)
	n.Counts = to.counts
}
