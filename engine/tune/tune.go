// Package tune searches for the values of a formula's free numbers that block least, and then measures what it gained
// on requests that the search never met.
//
// It simulates nothing itself: the caller does the jobs of Next, on any number of workers, and hands the results to
// Take. The same scenario and options give the same search on every machine.
package tune

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"eonlab/engine/experiment"
	"eonlab/engine/internal/cmaes"
	"eonlab/engine/internal/portable"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// The defaults and limits of a search.
const (
	DefaultGenerations = 10
	MaxGenerations     = 1000
	DefaultRequests    = 3000
	MaxFreeNumbers     = 20

	population = 10
	// minReplications is the fewest that the gain is measured on.
	minReplications = 10
	// maxIdleGenerations is how many may begin a search without blocking anything.
	maxIdleGenerations = 3
)

// The first two algorithms of every scenario that Next returns. The trials follow.
const (
	starting = iota
	guessed
)

// Options says what to tune. A zero takes the default.
type Options struct {
	Algorithm   int     // a position in Scenario.Algorithms
	LoadErlang  float64 // the scenario's middle load by default
	Generations int
	Requests    int // that each trial counts
	// Measure is the key of the kind of blocking to lower: "bbp" by default.
	Measure string
}

// Generation is a point of the learning curve: the blocking of the starting formula and
// of the best guess so far, on the same requests, which neither has met. Guess is NaN if that formula could not be run.
type Generation struct{ Start, Guess float64 }

// Outcome is the blocking of the starting and the tuned algorithm, on the scenario's own replications.
type Outcome struct {
	Start, Tuned experiment.Estimate
	// Cut is the share of the start's blocking that tuning removed. It is empty if the start blocked nothing.
	Cut experiment.Estimate
}

// Search is a tuning in progress, for one goroutine at a time. Only its methods may change its fields.
type Search struct {
	Options // with the defaults filled in
	Curve   []Generation
	// Outcome is nil until the search has ended and its gain has been measured.
	Outcome *Outcome

	scenario *scenario.Scenario
	template template
	strategy *cmaes.Search
	trials   [][]float64 // the points of the generation in hand
	means    [][]float64 // after each generation
}

// New starts a search. It changes nothing in s.
func New(s *scenario.Scenario, options Options) (*Search, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	if uint(options.Algorithm) >= uint(len(s.Algorithms)) {
		return nil, fmt.Errorf("the scenario has no algorithm number %d", options.Algorithm+1)
	}
	loads := slices.Sorted(slices.Values(s.Traffic.Loads))
	options.LoadErlang = cmp.Or(options.LoadErlang, loads[len(loads)/2])
	options.Generations = cmp.Or(options.Generations, DefaultGenerations)
	options.Requests = cmp.Or(options.Requests, DefaultRequests)
	options.Measure = cmp.Or(options.Measure, "bbp")
	t := &Search{Options: options, scenario: s.Clone(), template: newTemplate(s.Algorithms[options.Algorithm])}
	free := len(t.template.start)
	switch {
	case s.Sweep != nil:
		return nil, errors.New("a sweep cannot be tuned; turn it off, and give its setting the value to tune for")
	case !t.Blocking().IsBlocking():
		return nil, fmt.Errorf("the measure must be bbp, gbps_blocking or blocking, not %.40q", options.Measure)
	case free == 0:
		return nil, errors.New(`no number is marked as free; ` +
			`put "?" after each that may change, as in start + 20?*slivers`)
	case free > MaxFreeNumbers:
		return nil, fmt.Errorf("at most %d numbers may be free, not %d", MaxFreeNumbers, free)
	case options.Generations < 1 || options.Generations > MaxGenerations:
		return nil, fmt.Errorf("the generations must be from 1 to %d, not %d", MaxGenerations, options.Generations)
	}
	t.scenario.Traffic.Loads = []float64{options.LoadErlang}
	t.scenario.Run.Causes, t.scenario.Run.Details = false, false
	t.scenario.Run.Replications = max(s.Run.Replications, minReplications)
	t.strategy = cmaes.New(free, population, portable.Random(s.Run.Seed))
	t.trials = t.strategy.Ask()
	trial, _ := t.Next()
	trial.Algorithms = []scenario.Algorithm{t.Marked()}
	if err := trial.Validate(); err != nil {
		return nil, err
	}
	const longestNumber = -1.23e-100
	trial.Algorithms[0] = t.template.with(slices.Repeat([]float64{longestNumber}, free))
	if trial.Validate() != nil {
		return nil, errors.New("the formula leaves no room for its free numbers to gain digits; shorten it")
	}
	return t, nil
}

// Blocking is the measure that the search lowers.
func (t *Search) Blocking() experiment.Measure {
	measure, _ := experiment.FindMeasure(t.Measure)
	return measure
}

// Scenario is the settings that the search runs in. Only read it.
func (t *Search) Scenario() *scenario.Scenario { return t.scenario }

// Marked is the algorithm that the search began with.
func (t *Search) Marked() scenario.Algorithm { return t.template.algorithm }

// Best is the best guess so far, without marks. It averages the last quarter of the generations, to shed their noise.
func (t *Search) Best() scenario.Algorithm {
	if len(t.means) == 0 {
		return t.template.with(t.template.start)
	}
	recent := t.means[len(t.means)*3/4:]
	point := make([]float64, len(t.template.start))
	for _, mean := range recent {
		for i := range point {
			point[i] += mean[i] / float64(len(recent))
		}
	}
	return t.template.at(point)
}

// Searching reports whether there are generations left.
func (t *Search) Searching() bool { return len(t.Curve) < t.Generations }

// EndSearch drops the generations that are left, so that Next measures the gain. Drop any jobs in hand too.
func (t *Search) EndSearch() { t.Generations = len(t.Curve) }

// Next returns the jobs to do now, and none once there is an Outcome. It returns the same until Take is called.
func (t *Search) Next() (*scenario.Scenario, []sim.Job) {
	if t.Outcome != nil {
		return nil, nil
	}
	s := t.scenario.Clone()
	s.Algorithms = []scenario.Algorithm{starting: t.template.with(t.template.start), guessed: t.Best()}
	if t.Searching() {
		s.Run.Requests, s.Run.Replications = t.Requests, 1
		for _, point := range t.trials {
			s.Algorithms = append(s.Algorithms, t.template.at(point))
		}
	}
	jobs := experiment.Jobs(s)
	for i := 0; i < len(jobs) && t.Searching(); i++ {
		// Each generation has requests of its own, from beyond any replication that a run can have.
		jobs[i].Replication = scenario.MaxReplications + len(t.Curve)
	}
	return s, jobs
}

// Take must be given, for each job of the last Next and in its order, the result or why it failed. A trial that fails,
// as by a negative cost, counts as the worst. After an error the search cannot go on.
func (t *Search) Take(results []sim.Result, failures []error) error {
	measure := t.Blocking()
	blocking := make([]float64, len(results))
	for i := range results {
		switch {
		case failures[i] == nil:
			blocking[i] = measure.Of(&results[i])
		case i == starting:
			return failures[i]
		case !t.Searching():
			return fmt.Errorf("the gain could not be measured: %w", failures[i])
		default:
			blocking[i] = math.Inf(1)
		}
	}
	if !t.Searching() {
		t.Outcome = outcomeOf(blocking)
		return nil
	}
	hasBlocked := blocking[starting] > 0 || slices.ContainsFunc(t.Curve, func(g Generation) bool { return g.Start > 0 })
	if !hasBlocked && len(t.Curve)+1 == maxIdleGenerations {
		return fmt.Errorf("at a load of %g the starting formula blocked nothing, so there is nothing to learn from; "+
			"tune at a heavier load", t.LoadErlang)
	}
	if failures[guessed] != nil {
		blocking[guessed] = math.NaN()
	}
	t.Curve = append(t.Curve, Generation{Start: blocking[starting], Guess: blocking[guessed]})
	values := blocking[guessed+1:]
	for i, point := range t.trials {
		values[i] = float64((values[i] + 1e-9) * distancePenalty(point))
	}
	t.strategy.Tell(values)
	t.means = append(t.means, slices.Clone(t.strategy.Mean))
	t.trials = t.strategy.Ask()
	return nil
}

// outcomeOf takes the start's and the tuned blocking of each replication in turn.
func outcomeOf(blocking []float64) *Outcome {
	var start, tuned []float64
	for pair := range slices.Chunk(blocking, 2) {
		start = append(start, pair[starting])
		tuned = append(tuned, pair[guessed])
	}
	o := &Outcome{Start: experiment.EstimateOf(start), Tuned: experiment.EstimateOf(tuned)}
	if o.Start.Mean == 0 {
		return o
	}
	// The interval of a ratio of paired means, by the delta method.
	ratio := o.Tuned.Mean / o.Start.Mean
	residuals := make([]float64, len(start))
	for i := range residuals {
		residuals[i] = (tuned[i] - float64(ratio*start[i])) / o.Start.Mean
	}
	o.Cut = experiment.EstimateOf(residuals)
	o.Cut.Mean = 1 - ratio
	return o
}
