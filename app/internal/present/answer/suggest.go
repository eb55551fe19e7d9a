package answer

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"

	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Suggestion is a range of loads over which the best of a scenario's algorithms goes from about 0.01% to about 10%
// of bandwidth blocked, over and above its Floor.
type Suggestion struct {
	Loads     []float64
	Algorithm string
	// Floor is the share of bandwidth that it blocks even in an empty network.
	Floor float64
	// Unreachable is the share of requests that no path is within reach of, where those count as blocked.
	Unreachable float64
	// Unprotected is the share of requests that find no backup even in an empty network.
	Unprotected float64
	// ByProtection is set if the loads span the best algorithm of each kind of protection. The rest is then of the highest floor.
	ByProtection bool
	// Capped is set if the heaviest load allowed blocks less than 10%.
	Capped bool
}

const (
	lowLevel, highLevel = 0.0001, 0.1
	suggestedLoads      = 6
	loadsForPair        = 8
	loadsForProtection  = 12
	lightestErlang      = 0.001
	emptyErlang         = 1e-7 // so light that a request almost never meets another
	roughRequests       = 4000
	fineRequests        = 30_000
	halvings            = 5
)

// search holds the simulations of one suggestion.
type search struct {
	rough, fine *sim.Model
	progress    func(sim.Progress) bool
	probes      int
	failure     error // once set, probes do nothing
}

// SuggestLoads finds its loads by short simulations. The scenario's own loads and length play no part. Nor does
// its sweep, unless that is a pair of values, whose two curves the loads then span. Nor do its failures.
// Progress may be nil, and stops the search by returning false.
func SuggestLoads(s *scenario.Scenario, progress func(sim.Progress) bool) (Suggestion, error) {
	x, plain := &search{progress: progress}, *s
	if s.Variants() == 2 {
		return x.suggestForPair(s)
	}
	plain.Sweep = nil
	return x.suggestByProtection(&plain)
}

// suggestByProtection spans the kinds of protection, since backups move the load at which blocking begins severalfold.
func (x *search) suggestByProtection(s *scenario.Scenario) (joined Suggestion, _ error) {
	byKind, labels := map[string][]scenario.Algorithm{}, s.Labels()
	for i, algorithm := range s.Algorithms {
		kind := ""
		if algorithm.Name = labels[i]; algorithm.HasBackup() {
			kind = algorithm.Protection
		}
		byKind[kind] = append(byKind[kind], algorithm)
	}
	if len(byKind) < 2 {
		return x.suggest(s)
	}
	var all []float64
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		alone := *s
		alone.Algorithms = byKind[kind]
		own, err := x.suggest(&alone)
		if errors.Is(err, errNoBackups) && len(all) > 0 {
			own = Suggestion{Algorithm: alone.Algorithms[0].Name, Floor: 1, Unprotected: 1}
		} else if err != nil {
			return Suggestion{}, err
		}
		if all = append(all, own.Loads...); own.Floor >= joined.Floor {
			joined = own
		}
	}
	joined.Loads, joined.ByProtection = spread(slices.Min(all), slices.Max(all), loadsForProtection, 1), true
	return joined, nil
}

var errNoBackups = errors.New("no request finds a backup even in an empty network, so no load would help; add links, or lengthen the reaches")

func (x *search) suggestForPair(s *scenario.Scenario) (suggestion Suggestion, _ error) {
	var all []float64
	for variant := range 2 {
		plain, err := s.Variant(variant)
		if err == nil {
			suggestion, err = x.suggestByProtection(plain)
		}
		if err != nil {
			return Suggestion{}, err
		}
		all = append(all, suggestion.Loads...)
	}
	suggestion.Loads = spread(slices.Min(all), slices.Max(all), loadsForPair, 1)
	return suggestion, nil
}

func (x *search) suggest(s *scenario.Scenario) (Suggestion, error) {
	x.rough, x.fine = x.prepare(s, roughRequests, false), x.prepare(s, fineRequests, false)
	diagnosing := x.prepare(s, fineRequests, true)
	if x.failure != nil {
		return Suggestion{}, x.failure
	}
	guess := guessLoad(s)
	best := x.leastBlocking(len(s.Algorithms), guess)
	empty := x.probe(diagnosing, best, emptyErlang)
	if x.failure != nil {
		return Suggestion{}, x.failure
	}
	share := func(cause sim.Cause) float64 { return experiment.BlockingByCause(cause).Of(&empty) }
	unprotected := share(sim.NoBackup) + share(sim.Bridge)
	if empty.Blocked == empty.Requests && unprotected > 0 {
		return Suggestion{}, errNoBackups
	} else if empty.Blocked == empty.Requests {
		return Suggestion{}, errors.New("every request is blocked even in an empty network, so no load would help; lengthen the reaches or add regenerators")
	}
	floor := bbp().Of(&empty)
	// A rise above a floor shows only once it is clear of the floor's own noise.
	noise := 4 * math.Sqrt(floor*(1-floor)/fineRequests)
	high, reached := x.crossing(x.rough, best, guess, floor+highLevel*(1-floor))
	low, _ := x.crossing(x.fine, best, high/2, floor+max(lowLevel, noise))
	return Suggestion{
		Loads: spread(max(min(low, high/1.2), lightestErlang), high, suggestedLoads, 1.4), Algorithm: s.Labels()[best], Floor: floor, Capped: !reached,
		Unreachable: share(sim.OutOfReach), Unprotected: unprotected,
	}, x.failure
}

func (x *search) prepare(s *scenario.Scenario, requests int, causes bool) *sim.Model {
	probe := *s
	probe.Failures = nil // the lightest probes would meet millions of cuts between two requests
	probe.Traffic.Loads, probe.Run = []float64{1}, scenario.Run{Requests: requests, Replications: 1, Seed: s.Run.Seed, Causes: causes}
	model, err := sim.Prepare(&probe)
	if err != nil {
		x.failure = err
	}
	return model
}

// guessLoad is roughly the load that would fill the network, if a path had as many hops as the root of its nodes.
func guessLoad(s *scenario.Scenario) float64 {
	net, widths := s.Topology(), scenario.Widths(s.LineRates())
	guess := float64(len(net.Links)*s.Spectrum.Slots) / float64(widths[len(widths)/2]) / math.Sqrt(float64(len(net.Nodes)))
	return min(max(guess, 1), scenario.MaxLoadErlang)
}

func (x *search) probe(model *sim.Model, algorithm int, loadErlang float64) (result sim.Result) {
	if x.failure != nil {
		return result
	}
	x.probes++
	// The number of probes is not known beforehand, so the share only approaches 1.
	report := func(p sim.Progress) bool {
		// Half of a probe is for any preparation, so that the share moves all the while.
		done := float64(x.probes-1) + float64(p.Done)/float64(max(p.Total, 1))/2
		if !p.Preparing {
			done += 0.5
		}
		const steps = 1 << 30
		return x.progress == nil || x.progress(sim.Progress{Done: int(steps * (1 - 400/(done*done+done+400))), Total: steps})
	}
	if !report(sim.Progress{Preparing: true}) {
		x.failure = sim.ErrStopped
		return result
	}
	result, x.failure = model.Replicate(sim.Job{Algorithm: algorithm, LoadErlang: loadErlang}, report)
	return result
}

// leastBlocking looks at a light load as well as a heavy one, so as not to choose a router that misses paths.
func (x *search) leastBlocking(algorithms int, guess float64) int {
	totals := make([]float64, algorithms)
	for i := 0; algorithms > 1 && i < algorithms; i++ {
		light, heavy := x.probe(x.rough, i, guess/4), x.probe(x.rough, i, guess)
		if x.failure != nil {
			return 0
		}
		totals[i] = 4*bbp().Of(&light) + bbp().Of(&heavy)
	}
	return slices.Index(totals, slices.Min(totals))
}

// crossing doubles or halves a load until it brackets the level, and then bisects. It returns false if even the
// heaviest load allowed blocks less.
func (x *search) crossing(model *sim.Model, algorithm int, start, level float64) (loadErlang float64, reached bool) {
	reaches := func(load float64) bool {
		result := x.probe(model, algorithm, load)
		return bbp().Of(&result) >= level
	}
	low, high := start, start
	if reaches(start) {
		for low /= 2; low > lightestErlang && reaches(low); low /= 2 {
			high = low
		}
	} else {
		for ; !reached; reached = reaches(high) {
			if high == scenario.MaxLoadErlang {
				return high, false
			}
			low, high = high, min(2*high, scenario.MaxLoadErlang)
		}
	}
	for range halvings {
		if middle := math.Sqrt(low * high); reaches(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return max(math.Sqrt(low*high), 2*lightestErlang), true
}

// spread places round loads. A crowding above 1 sets them closer together at the light end, where blocking climbs fastest.
func spread(low, high float64, count int, crowding float64) (loads []float64) {
	for digits := 2; digits <= 3 && len(loads) < count; digits++ {
		loads = nil
		for i := range count {
			load := low * math.Pow(high/low, math.Pow(float64(i)/float64(count-1), crowding))
			load, _ = strconv.ParseFloat(strconv.FormatFloat(load, 'e', digits-1, 64), 64)
			loads = append(loads, load)
		}
		loads = slices.Compact(loads)
	}
	return loads
}
