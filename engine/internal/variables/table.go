// Package variables has what a formula, a script or a Go allocator can know about a block: one table, with its
// arithmetic.
package variables

import "slices"

// Variable is a row of the table.
type Variable struct {
	Name, About string
	// Whole is set if it is always a whole number.
	Whole bool
	// PerPath is set if it is the same for all the blocks of one width on a path.
	PerPath bool
	// Of works it out. The block must lie within the band.
	Of func(s *Scene, b Block) float64
	// ofAll, if set, is Of for many ascending starts that are free, since calls are slow in WebAssembly.
	ofAll func(s *Scene, b Block, starts []int32, into []float64)
}

// Table lists every variable. Only read it.
var Table = []Variable{
	{
		Name:  "start",
		About: "the block's first slot, from 0 in its core and band",
		Whole: true,
		Of:    func(s *Scene, b Block) float64 { return float64(b.Start - s.State.RangeOf(b.Start).First) },
		ofAll: startOfAll,
	},
	{
		Name: "width", About: "the block's width in slots", Whole: true, PerPath: true,
		Of: func(_ *Scene, b Block) float64 { return float64(b.Width) },
	},
	{
		Name: "slots", About: "the slots of a fibre, or of the block's core and band", Whole: true,
		Of: func(s *Scene, b Block) float64 { return float64(s.State.RangeOf(b.Start).Slots) },
	},
	{
		Name: "hops", About: "the links of the path", Whole: true, PerPath: true,
		Of: func(_ *Scene, b Block) float64 { return float64(len(b.Path.Fibres)) },
	},
	{
		Name: "below", Whole: true, Of: below,
		About: "adjacent slots just below the block that are free on the whole path",
	},
	{
		Name: "above", Whole: true, Of: above,
		About: "adjacent slots just above the block that are free on the whole path",
	},
	{
		Name: "cuts", Whole: true, Of: cuts, ofAll: cutsOfAll,
		About: "fibres of the path on which the block cuts a free run in two",
	},
	{
		Name: "slivers", Whole: true, Of: slivers,
		About: "free runs too short for any width that it leaves on the path's fibres",
	},
	{
		Name: "uses", Whole: true, Of: uses,
		About: "fibres of the network that use each of its slots, summed",
	},
	{
		Name: "waste", Of: waste,
		About: "how much worse blocks would fill the free runs that it leaves on the path's fibres, in blocks",
	},
	{
		Name: "loss", Of: loss,
		About: "the room that it takes from later requests, as Foresight counts it, in slots of average worth",
	},
	{
		Name: "rank", About: "the path's place among the k, from 0", Whole: true, PerPath: true,
		Of: func(_ *Scene, b Block) float64 { return float64(b.Path.Rank) },
	},
	{Name: "km", About: "the path's length", PerPath: true, Of: km},
	{Name: "common", About: "the slots that are free on all the path's fibres", Whole: true, PerPath: true, Of: common},
	{Name: "fewest", About: "the free slots of the path's fullest fibre", Whole: true, PerPath: true, Of: fewest},
	{
		Name: "misalignment", Whole: true, Of: misalignment,
		About: "on the other fibres that touch the path's nodes: the block's slots that are free, less those in use",
	},
	{
		Name: "gbps", About: "the request's rate", PerPath: true,
		Of: func(s *Scene, _ Block) float64 { return s.Request().Gbps },
	},
	{
		Name: "holding", About: "how long the request will stay, in mean holding times", PerPath: true,
		Of: func(s *Scene, _ Block) float64 { return s.Request().Holding },
	},
	{
		Name: "core", About: "the block's core, from 0", Whole: true,
		Of: func(s *Scene, b Block) float64 { return float64(s.State.RangeOf(b.Start).Core) },
	},
	{
		Name: "band", About: "the place of its band in the list, from 0", Whole: true,
		Of: func(s *Scene, b Block) float64 { return float64(s.State.RangeOf(b.Start).Band) },
	},
	{
		Name: "crosstalk", About: "what its worst slot gets from adjacent cores, as a ratio: 0.001 is -30 dB",
		Of: func(s *Scene, b Block) float64 { return s.Crosstalk(b.Path.Fibres, b.Start, b.Width) },
	},
}

// Find returns the row of that name, or nil.
func Find(name string) *Variable {
	at := slices.IndexFunc(Table, func(v Variable) bool { return v.Name == name })
	if at < 0 {
		return nil
	}
	return &Table[at]
}
