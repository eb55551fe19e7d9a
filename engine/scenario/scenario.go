// Package scenario is the document that describes an experiment: its defaults, its checks,
// and its forms as JSON and as a link.
package scenario

import (
	"reflect"

	"eonlab/engine/network"
	"eonlab/topologies"
)

// Version is the newest version of the document that this release reads, and the one it writes.
const Version = 1

// Limits on a scenario.
const (
	MaxSlots        = 4096
	MaxRates        = 1000
	MaxAlgorithms   = 16
	MaxLoads        = 100
	MaxLoadErlang   = 100_000
	MaxK            = 100
	MaxReplications = 1000
	MaxRequests     = 1_000_000_000
)

// Values of Scenario.Fibres.
const (
	SharedFibres       = "shared"
	PerDirectionFibres = "per-direction"
)

// Values of Traffic.Unreachable.
const (
	Redraw     = "redraw"
	RedrawPair = "redraw-pair"
	Block      = "block"
)

// Scenario is one experiment. Make one with Default, Parse or FromLink.
//
// The msgpack keys, here and below, are the format of links and stored runs: never change or reuse one.
type Scenario struct {
	Version      int           `json:"version"           msgpack:"v"`
	Title        string        `json:"title"             msgpack:"t,omitempty"`
	Notes        string        `json:"notes,omitempty" msgpack:"nt,omitempty"` // a lecturer's instructions, as plain text
	Network      Network       `json:"network"           msgpack:"-"`
	Fibres       string        `json:"fibres"            msgpack:"f"`
	Spectrum     Spectrum      `json:"spectrum"          msgpack:"s"`
	Cores        *Cores        `json:"cores,omitempty" msgpack:"co,omitempty"`
	Bands        []Band        `json:"bands,omitempty" msgpack:"bd,omitempty"` // unless empty, in place of Spectrum.Slots
	Regenerators Regenerators  `json:"regenerators"      msgpack:"g"`
	Rates        []Rate        `json:"rates,omitempty"   msgpack:"r,omitempty"`
	Elastic      *Elastic      `json:"elastic,omitempty" msgpack:"e,omitempty"` // instead of Rates
	Signal       *Signal       `json:"signal,omitempty"  msgpack:"q,omitempty"`
	Failures     *Failures     `json:"failures,omitempty" msgpack:"x,omitempty"`
	Transponders *Transponders `json:"transponders,omitempty" msgpack:"tp,omitempty"`
	Traffic      Traffic       `json:"traffic"           msgpack:"o"`
	Algorithms   []Algorithm   `json:"algorithms"        msgpack:"a"`
	Run          Run           `json:"run"               msgpack:"u"`
	Sweep        *Sweep        `json:"sweep,omitempty"   msgpack:"w,omitempty"`
}

// Network is Custom if that is set, and else the built-in of that name.
type Network struct {
	Builtin string
	Custom  *network.Network
}

// Spectrum is the same on every fibre.
type Spectrum struct {
	Slots      int     `json:"slots"      msgpack:"s"`
	SlotGHz    float64 `json:"slotGHz"    msgpack:"w"`
	GuardSlots int     `json:"guardSlots" msgpack:"g,omitempty"`
}

// Rate is a line rate.
type Rate struct {
	Gbps    float64  `json:"gbps"             msgpack:"g"`
	Weight  *float64 `json:"weight,omitempty" msgpack:"w"` // nil for 1
	Formats []Format `json:"formats"          msgpack:"f"`
}

// Format is one way to carry a rate.
type Format struct {
	Name     string  `json:"name,omitempty"    msgpack:"n,omitempty"`
	WidthGHz float64 `json:"widthGHz"          msgpack:"w"`
	ReachKm  float64 `json:"reachKm,omitempty" msgpack:"r,omitempty"` // 0 for unlimited
	SnrDb    float64 `json:"snrDb,omitempty"   msgpack:"s,omitempty"` // with a Signal, in place of ReachKm
	// Cost and Watts are of one lightpath: the transponders at both ends together. A nil Cost is 1.
	Cost  *float64 `json:"cost,omitempty"  msgpack:"c,omitempty"`
	Watts float64  `json:"watts,omitempty" msgpack:"p,omitempty"`
	// CrosstalkDb is the most that it bears from adjacent cores, or nil for any.
	CrosstalkDb *float64 `json:"crosstalkDb,omitempty" msgpack:"x,omitempty"`
}

// Elastic stands for the listed rates, or for one per whole Gb/s of a range. They are equally likely, and each has
// one format per modulation.
type Elastic struct {
	Gbps        []float64    `json:"gbps,omitempty"    msgpack:"g,omitempty"` // in place of the range
	MinGbps     int          `json:"minGbps,omitempty" msgpack:"l"`
	MaxGbps     int          `json:"maxGbps,omitempty" msgpack:"h"`
	Modulations []Modulation `json:"modulations"       msgpack:"m"`
}

// Modulation gives an elastic rate a format of width Gb/s over BitsPerHz.
type Modulation struct {
	Name      string  `json:"name,omitempty"    msgpack:"n,omitempty"`
	BitsPerHz float64 `json:"bitsPerHz"         msgpack:"b"`
	ReachKm   float64 `json:"reachKm,omitempty" msgpack:"r,omitempty"` // 0 for unlimited
	SnrDb     float64 `json:"snrDb,omitempty"   msgpack:"s,omitempty"` // with a Signal, in place of ReachKm
	// Cost and Watts are as for a Format, at any rate.
	Cost  *float64 `json:"cost,omitempty"  msgpack:"c,omitempty"`
	Watts float64  `json:"watts,omitempty" msgpack:"p,omitempty"`
	// CrosstalkDb is as for a Format.
	CrosstalkDb *float64 `json:"crosstalkDb,omitempty" msgpack:"x,omitempty"`
}

// Traffic says which requests arrive.
type Traffic struct {
	Loads           []float64 `json:"loads"                     msgpack:"l"` // in Erlang
	Unreachable     string    `json:"unreachable"               msgpack:"u"`
	TruncateHolding bool      `json:"truncateHolding,omitempty" msgpack:"t,omitempty"`
	// Incremental requests never leave. Each of Loads is then a number of them, offered to an empty network.
	Incremental bool     `json:"incremental,omitempty" msgpack:"i,omitempty"`
	Matrix      []Demand `json:"matrix,omitempty"          msgpack:"-"` // empty for uniform
	// Sizes, unless empty, are what requests ask for, in place of the line rates and their weights.
	Sizes []Size `json:"sizes,omitempty" msgpack:"z,omitempty"`
}

// Demand is how often requests go from one node to another, by their ids.
type Demand struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Weight float64 `json:"weight"`
}

// Algorithm is a router, a link cost and an assignment rule.
// Cost and Assignment are each the key of an Option or a formula. A field that is left empty has its default, as in
// JSON.
type Algorithm struct {
	Name        string    `json:"name,omitempty"        msgpack:"n,omitempty"`
	Routing     string    `json:"routing,omitempty"     msgpack:"r"`
	Cost        string    `json:"cost,omitempty"        msgpack:"c,omitempty"`
	Assignment  string    `json:"assignment,omitempty"  msgpack:"a,omitempty"`
	K           int       `json:"k,omitempty"           msgpack:"k,omitempty"` // 0 for DefaultK
	SegmentsGHz []float64 `json:"segmentsGHz,omitempty" msgpack:"s,omitempty"`
	// For KSP: try the paths in order of the slots that the request would take, and take the one with the lowest block.
	BySpectrum bool `json:"bySpectrum,omitempty" msgpack:"bs,omitempty"`
	LowestSlot bool `json:"lowestSlot,omitempty" msgpack:"ls,omitempty"`
	// Choice, for KSP, is a formula that scores every block on the k paths. It takes the place of Assignment.
	Choice string `json:"choice,omitempty" msgpack:"ch,omitempty"`
	// Script is the Starlark text that the Routing "script" runs.
	Script string `json:"script,omitempty" msgpack:"sc,omitempty"`
	// Departures lets Foresight know each request's holding time, and so when every lightpath leaves.
	Departures bool `json:"departures,omitempty" msgpack:"dp,omitempty"`

	Protection string `json:"protection,omitempty" msgpack:"p,omitempty"` // empty for NoProtection
	Disjoint   string `json:"disjoint,omitempty" msgpack:"dj,omitempty"`  // empty for DisjointLinks
	// Two yardsticks, for when a request would be blocked. Defragment moves a few live connections to make room.
	// Repack places all of them afresh, largest first.
	Defragment bool `json:"defragment,omitempty" msgpack:"d,omitempty"`
	Repack     bool `json:"repack,omitempty"     msgpack:"e,omitempty"`

	Grooming string `json:"grooming,omitempty" msgpack:"g,omitempty"`  // empty for NoGrooming
	LineRate string `json:"lineRate,omitempty" msgpack:"lr,omitempty"` // empty for SmallestLineRate
	Split    int    `json:"split,omitempty" msgpack:"sp,omitempty"`    // the most lightpaths for one request; 0 for 1
}

// Run says how long to simulate.
type Run struct {
	Requests     int   `json:"requests"         msgpack:"q"` // counted in each replication
	Replications int   `json:"replications"     msgpack:"r"`
	Seed         int64 `json:"seed"             msgpack:"s"`
	Causes       bool  `json:"causes,omitempty" msgpack:"c,omitempty"`
	Details      bool  `json:"details,omitempty" msgpack:"d,omitempty"` // also take the measures that are slow
}

// Default returns the paper's setting on USNET. A document takes from it whatever it leaves
// out, so it never changes.
func Default() *Scenario {
	return &Scenario{
		Version:      Version,
		Network:      Network{Builtin: "usnet"},
		Fibres:       SharedFibres,
		Spectrum:     Spectrum{Slots: 400, SlotGHz: 12.5},
		Regenerators: Regenerators{Share: 0.25},
		Rates:        paperRates(),
		Traffic:      Traffic{Loads: []float64{550, 600, 700, 850, 1000}, Unreachable: Redraw},
		Algorithms: []Algorithm{
			{Name: "sfps-mhr-ff", Routing: "sfps", Cost: "mhr", Assignment: "ff"},
			{Name: "sfps-mir-ff", Routing: "sfps", Cost: "mir", Assignment: "ff"},
			{Name: "sfps-lbr-ff", Routing: "sfps", Cost: "lbr", Assignment: "ff"},
			{Name: "sfps-lbr-fs", Routing: "sfps", Cost: "lbr", Assignment: "fs"},
			{Name: "sfps-lbr-as", Routing: "sfps", Cost: "lbr", Assignment: "as"},
			{Name: "msp-lbr-ff", Routing: "msp", Cost: "lbr", Assignment: "ff"},
			{Name: "ksp-km-ff", Routing: "ksp", Cost: "km", Assignment: "ff", K: 3},
		},
		Run: Run{Requests: 50000, Replications: 10, Seed: 1},
	}
}

// Clone returns a copy that shares nothing with s.
func (s *Scenario) Clone() *Scenario {
	c := *s
	deepCopy(reflect.ValueOf(&c).Elem())
	return &c
}

// deepCopy gives a value its own copy of every list and pointer within it.
func deepCopy(value reflect.Value) {
	switch value.Kind() {
	case reflect.Pointer:
		if !value.IsNil() {
			own := reflect.New(value.Type().Elem())
			own.Elem().Set(value.Elem())
			value.Set(own)
			deepCopy(own.Elem())
		}
	case reflect.Slice:
		if !value.IsNil() {
			value.Set(reflect.AppendSlice(reflect.MakeSlice(value.Type(), 0, value.Len()), value))
		}
		if !isFlat(value.Type().Elem()) {
			for i := range value.Len() {
				deepCopy(value.Index(i))
			}
		}
	case reflect.Struct:
		for i := range value.NumField() {
			deepCopy(value.Field(i))
		}
	case reflect.Map, reflect.Interface, reflect.Array:
		panic("scenario: Clone cannot copy a " + value.Type().String())
	}
}

// isFlat reports whether assigning a value of the type copies all of it. It spares a large network the walk.
func isFlat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface, reflect.Array:
		return false
	case reflect.Struct:
		for field := range t.Fields() {
			if !isFlat(field.Type) {
				return false
			}
		}
	}
	return true
}

// Topology returns the scenario's network, or nil if it names no built-in. A custom one is not copied.
func (s *Scenario) Topology() *network.Network {
	if s.Network.Custom != nil {
		return s.Network.Custom
	}
	net, _ := topologies.Load(s.Network.Builtin)
	return net
}
