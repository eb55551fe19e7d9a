// Package routers is the table of routers.
package routers

import (
	"fmt"
	"slices"
	"sync"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/scoring"
)

// Method is a row of the table of routers. The scenario's checks, the page, Watch's sentences and Help follow from it.
type Method struct {
	Key, Short, Name, About string
	New                     func(routing.Setup) routing.Router
	// Misses says why it can block a request that has a feasible path. It is nil for a complete method, which cannot.
	Misses func(k int) string
	UsesK  bool
	// Exhaustive methods try every path, however many the actual neighbours rule out.
	Exhaustive bool
	// FixedCosts, for a method that works out its paths in advance, lists the only costs that it takes, the default
	// first.
	FixedCosts []string
	// OwnCost is set for a method that takes no cost and no assignment rule. It offers a single start.
	OwnCost *routing.CostRule
	// OwnBlock is set for one that takes a cost, but offers a single start all the same.
	OwnBlock bool
	// UsesScript is set for the one that runs the algorithm's script.
	UsesScript bool

	// WithDepartures is the method as it is when it knows when lightpaths leave. It is nil for most.
	WithDepartures *Method

	// Search is its printed search for Watch. It may be nil.
	Search printed.Search
}

var methods = []Method{
	{
		Key: "sfps", Short: "SFPS", Name: "sorted feasible paths searching", New: routing.NewSFPS, Search: printed.SFPS,
		About: "Finds the cheapest feasible path, always extending the partial path that looks best.",
	},
	{
		Key: "spv", Short: "SPV", Name: "spectrum-constraint path vector searching", New: routing.NewSPV,
		Search: printed.SPV, Exhaustive: true,
		About: "Finds the same path as SFPS by trying feasible paths breadth first. It shows what sorting saves.",
	},
	{
		Key: "msp", Short: "MSP", Name: "modified shortest path", New: routing.NewMSP, Search: printed.MSP,
		About: "Dijkstra's algorithm with a check of spectrum and reach. It keeps one path per node, so it can " +
			"miss a feasible one.",
		Misses: func(int) string { return "keeps only its best path to each node" },
	},
	{
		Key: "ksp", Short: "KSP", Name: "k shortest paths", New: routing.NewKSP, Search: printed.KSP, UsesK: true,
		FixedCosts: []string{"km", "mhr"},
		About:      "Tries each pair's k shortest paths, worked out in advance, in turn.", Misses: triesOnlyK,
	},
	{
		Key: "joint", Short: "Joint", Name: "joint choice of path and block", New: scoring.NewJoint,
		Search: printed.Joint, OwnCost: &scoring.JointCost,
		About: "Scores blocks on many feasible paths, and takes the one that looks least in the way of later " +
			"requests. It is not in the paper.",
	},
	Foresight("foresight", &scoring.Learned, &scoring.LearnedWithDepartures),
	scriptRow,
}

// Foresight returns the method that has these constants.
func Foresight(key string, c *scoring.ForesightConstants, withDepartures *scoring.DepartureConstants) Method {
	const about = "Counts the room that each pair of nodes has left, and takes a cheap path and block that spare the " +
		"pairs with least room. It is not in the paper."
	plain := Method{
		Key: key, Short: "Foresight", Name: "path and block that later requests miss least", About: about,
		New: c.NewRouter, OwnCost: &routing.CostRule{New: c.Prices}, Search: printed.Foresight(c),
	}
	informed := plain
	informed.New = withDepartures.NewRouter
	informed.OwnCost = &routing.CostRule{New: withDepartures.Prices}
	informed.Search = printed.Foresight(withDepartures)
	informed.WithDepartures = &informed
	plain.WithDepartures = &informed
	return plain
}

func triesOnlyK(k int) string {
	if k == 1 {
		return "tries only the shortest path"
	}
	return fmt.Sprintf("tries only the %d shortest paths", k)
}

var registering sync.RWMutex

// All lists every router. Only read it.
func All() []Method {
	registering.RLock()
	defer registering.RUnlock()
	return slices.Clip(methods)
}

// Register adds a method, unless its key is taken. "script" is not taken: programs have used it for methods of their
// own.
func Register(method Method) bool {
	registering.Lock()
	defer registering.Unlock()
	at := slices.IndexFunc(methods, func(m Method) bool { return m.Key == method.Key })
	switch {
	case at < 0:
		methods = append(methods, method)
	case methods[at].UsesScript:
		methods = slices.Replace(slices.Clone(methods), at, at+1, method)
	default:
		return false
	}
	return true
}

// Find returns the method with that key.
func Find(key string) (Method, bool) {
	for _, method := range All() {
		if method.Key == key {
			return method, true
		}
	}
	return Method{}, false
}

// Complete methods block only when no feasible path exists.
func (m Method) Complete() bool { return m.Misses == nil }

// ChoosesBlock reports whether the method takes no assignment rule.
func (m Method) ChoosesBlock() bool { return m.OwnCost != nil || m.OwnBlock }

// Takes reports whether the method can work with a cost.
func (m Method) Takes(cost string) bool {
	return m.FixedCosts == nil || slices.Contains(m.FixedCosts, cost)
}

// DefaultCost is the cost of an algorithm that names none.
func (m Method) DefaultCost() string {
	if m.FixedCosts != nil {
		return m.FixedCosts[0]
	}
	return "lbr"
}

// Costs prices the fibres by the method's own cost, or else by the one named.
func (m Method) Costs(cost string, setup routing.Setup) (*paths.Costs, error) {
	if m.OwnCost != nil {
		return m.OwnCost.New(setup.Tables, setup.State, setup.K)
	}
	rule, err := routing.FindCost(cost)
	if err != nil {
		return nil, err
	}
	return rule.New(setup.Tables, setup.State, setup.K)
}
