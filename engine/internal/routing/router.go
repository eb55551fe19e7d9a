package routing

import (
	"eonlab/engine/internal/spectrum"
)

// Format is one way to carry a line rate.
type Format struct {
	Name         string
	Width, Class int // in slots, and as a position among the scenario's widths
	Reach        *Reach
}

// Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NotFound Outcome = iota
	Found
	GivenUp // it used up the request's labels
	Failed  // a cost formula gave an unusable value; see Costs.Err
)

// MaxLabels is the number of labels after which a request is given up.
const MaxLabels = 1_000_000

// Route is a router's answer. Its slices are valid until the router is next called.
type Route struct {
	spectrum.Offer
	Format *Format
	Metres int64
	// Labels counts the partial paths expanded. The caller clears it for each request.
	Labels int
}

// Router finds a feasible path. It keeps no memory of earlier requests that could change its answer.
type Router interface {
	// Route tries the formats, which are sorted narrowest first, and fills route if it returns Found.
	Route(from, to int32, formats []Format, route *Route) Outcome
}

// Setup is what a router is made from.
type Setup struct {
	Tables *Tables
	State  *spectrum.State
	Costs  *Costs
	K      int
}

// Method is a way to route.
type Method struct {
	Key, Short, Name, About string
	// Complete methods block only when no feasible path exists.
	Complete bool
	// ChoosesBlock methods price fibres by JointCost, and offer a single start.
	ChoosesBlock bool
	New          func(Setup) Router

	print func(*printer, []Format)
}

// Methods lists every router. The scenario's checks, the page and the help follow from it.
var Methods = []Method{
	{
		Key: "sfps", Short: "SFPS", Name: "sorted feasible paths searching", Complete: true, New: newSFPS, print: eachFormat(printSFPS),
		About: "Finds the cheapest feasible path, always extending the partial path that looks best.",
	},
	{
		Key: "spv", Short: "SPV", Name: "spectrum-constraint path vector searching", Complete: true, New: newSPV, print: eachFormat(printSPV),
		About: "Finds the same path as SFPS by trying feasible paths breadth first. It shows what sorting saves.",
	},
	{
		Key: "msp", Short: "MSP", Name: "modified shortest path", New: newMSP, print: eachFormat(printMSP),
		About: "Dijkstra's algorithm with a check of spectrum and reach. It keeps one path per node, so it can miss a feasible one.",
	},
	{
		Key: "ksp", Short: "KSP", Name: "k shortest paths", New: newKSP, print: printKSP,
		About: "Tries each pair's k shortest paths, worked out in advance, in turn.",
	},
	{
		Key: "joint", Short: "Joint", Name: "joint choice of path and block", Complete: true, ChoosesBlock: true, New: newJoint, print: printJoint,
		About: "Scores blocks on many feasible paths, and takes the one that looks least in the way of later requests. It is not in the paper.",
	},
}

// FindMethod returns the method with that key.
func FindMethod(key string) (Method, bool) {
	for _, method := range Methods {
		if method.Key == key {
			return method, true
		}
	}
	return Method{}, false
}

// formatByFormat is a router that searches with each format in turn until one finds a path.
type formatByFormat struct {
	costs  *Costs
	search func(from, to int32, format *Format, route *Route) Outcome
}

func (r *formatByFormat) Route(from, to int32, formats []Format, route *Route) Outcome {
	if !r.costs.Refresh() {
		return Failed
	}
	for i := range formats {
		if outcome := r.search(from, to, &formats[i], route); outcome != NotFound {
			route.use(&formats[i])
			return outcome
		}
	}
	return NotFound
}

func (r *Route) use(format *Format) { r.Format, r.Width, r.Class = format, format.Width, format.Class }
