package sim

import "eonlab/engine/internal/printed"

// These types are what a Player shows. Slots are numbered right through a fibre: see scenario.SlotRange.

// Lightpath is a block of slots held along a path. A connection has one for its working path and one for any backup;
// where regenerators convert or have units, one for each stretch between two regenerations.
type Lightpath struct {
	Request               int // the Request.Number of the one that lit it
	Rate                  int
	FirstSlot, WidthSlots int
	Path                  []int // nodes
	Fibres                []int

	Format string
	Role   Role
	// Carrying says that its connection's traffic is on it, and Down that the connection has none, because of a cut.
	Carrying, Down bool
	// GsnrDb is, with a Signal, its quality at the end of each link. It starts afresh at a regeneration.
	GsnrDb []float64
	// ThresholdDb is the least that it may have: its format's SNR and the margin.
	ThresholdDb float64

	// Number counts the connections in the order in which they were lit, from 1. A backup, and each stretch, has that
	// of its connection.
	Number int
	// Riders are the requests on it, oldest first. Only a Frame lists them, in a scenario that counts equipment.
	Riders []Rider
	// Crosstalk is that of its worst slot and stretch, and BearsCrosstalk its format's limit, or 0 for none. Both are
	// ratios.
	Crosstalk, BearsCrosstalk float64
	// Groomed, among the lightpaths of a decision, says that it was there before the request.
	Groomed bool
}

// Rider is the part of a request that one lightpath carries.
type Rider struct {
	Request int // its Request.Number
	Gbps    float64
}

// Role is what a lightpath is for.
type Role uint8

// The roles.
const (
	Working Role = iota
	DedicatedBackup
	SharedBackup
)

// SlotRun is some adjacent slots.
type SlotRun struct{ First, Count int }

// Why explains a blocked request, in a sentence and with what to draw.
type Why struct {
	Cause    Cause
	Sentence string
	// Path shows the cause: the shortest path, which is too long; the feasible one that was missed; or one within
	// reach that lacks slots. It is up, unless the cause is Cut. It is nil if no path shows the cause.
	Path       []int
	Fibres     []int
	WidthSlots int // what the request needs on that path
	FirstSlot  int // for Missed, where the block would have fitted; for Noise, the one that was Tried; else -1
	// Culprits are fibres: those of the stretch that is too long, full ones of which every path within reach has one,
	// or those of the path that are bridges or are cut.
	Culprits []int
	// Sites are nodes: those of the path that have no unit free, where that matters; those that every path has; or for
	// NoTransponder, the ends that have none.
	Sites []int
	// Within, unless nil, is the slots of the only bands in which the request reaches along Path.
	Within []SlotRun
	// Stretches is those of Path, where regenerators convert.
	Stretches []Stretch
	// Tried is, for Noise, a block that would not do. If it would have worked itself, Harmed is the reason.
	// For OutOfReach with a Signal, it is the best signal that Path could have, with no block.
	Tried  *Lightpath
	Harmed *Harm
}

// Harm is a lightpath that a new one would have brought below its threshold.
type Harm struct {
	Lightpath
	BeforeDb, AfterDb float64 // of the stretch that suffers
}

// Outage is a cut or a repair, with what it did.
type Outage struct {
	Link     int
	Repaired bool
	// Each of these lists connections by their Lightpath.Request: those that went to their backups, that found new
	// paths, that went dark, and that are back on their working paths. In a scenario that counts equipment, it lists
	// them by their Lightpath.Number.
	Switched, Rerouted, Dark, Returned []int
	Sentence                           string
}

// Explanation shows how the present request was routed and assigned.
type Explanation struct {
	// Steps is the search as the paper prints it, with no pruning, over each format in turn.
	Steps []SearchStep
	// Capped says that the search went on beyond these steps.
	Capped bool
	// Estimates says that the router adds a lower bound to a path's cost; for others the two are equal.
	Estimates bool
	// Assignment is the sets of slots tried, in order; the last one has the block.
	// It is nil for a blocked request.
	Assignment []Attempt
	// Note says what the steps do not show, such as why the working path is not the router's first choice.
	// It may be empty.
	Note string
}

// SearchStep takes one path from the queue and tries to extend it.
type SearchStep struct {
	Queue      []PartialPath // the front of the queue before the step
	Queued     int           // its whole length
	Taken      PartialPath
	Extensions []PartialPath
}

// PartialPath is a path that a search considered.
type PartialPath struct {
	Path           []int
	Fibres         []int
	Cost, Estimate float64 // negative if it has to cross a fibre too full for any request
	Km, StretchKm  float64 // the stretch is the last one; for a router that tries whole paths, the longest
	Format         string
	WidthSlots     int
	ReachKm        float64 // 0 for unlimited
	// With a Signal, these two stand in for StretchKm and ReachKm.
	// With actual neighbours, the first is the most that it could be.
	GsnrDb, ThresholdDb float64
	// Stretches is set where regenerators convert. The format, and what follows from it, is then that of StretchKm.
	Stretches []Stretch
	// The rest is empty for the paths of a Queue.
	Free     []SlotRun // on all its fibres
	Fate     Fate
	Sentence string
}

// Stretch is the fibres of a path between two places where it could change its block, and the slots that it needs.
type Stretch struct {
	Fibres     []int
	WidthSlots int
}

// Fate is what a search did with a path. One that has no constant here is a refusal, and names the constraint.
type Fate string

// The fates that let a path go on, and the refusal of a loop.
const (
	FateExtended = Fate(printed.Extended) // it was taken, and its links tried
	FateArrived  = Fate(printed.Arrived)  // it was taken, and is the route
	FateKept     = Fate(printed.Kept)     // it joined the queue
	FateBest     = Fate(printed.Best)     // it is the best complete path so far
	FateLoop     = Fate(printed.Loop)
)

// Attempt is a look for the block within one set of slots.
type Attempt struct {
	Name      string
	Free      []SlotRun // the slots of the set that are free on the whole path
	FirstSlot int       // -1 if the block does not fit
	Sentence  string
}
