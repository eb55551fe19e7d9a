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
	// ByProtection is set if the loads span the best algorithm of each kind of protection. The rest is then of the
	// highest floor.
	ByProtection bool
	// Capped is set if the heaviest load allowed blocks less than 10%.
	Capped bool
	// Counts is set if the loads are numbers of requests that never leave. They then have no floor.
	Counts bool
}

const (
	lowLevel, highLevel = 0.0001, 0.1
	suggestedLoads      = 6
	loadsForPair        = 8
	loadsForProtection  = 12
	roughRequests       = 4000
	fineRequests        = 30_000
)

// SuggestLoads finds its loads by short simulations. The scenario's own loads and length play no part. Nor does
// its sweep, unless that is a pair of values, whose two curves the loads then span. Nor do its failures.
// Progress may be nil.
func SuggestLoads(s *scenario.Scenario, progress func(share float64)) (Suggestion, error) {
	p := &prober{progress: progress}
	if s.Traffic.Incremental {
		return p.suggestCounts(s)
	}
	if s.Variants() == 2 {
		return p.suggestForPair(s)
	}
	plain := *s
	plain.Sweep = nil
	return p.suggestByProtection(&plain)
}

// suggestByProtection spans the kinds of protection, with and without grooming. Each moves the load at which blocking
// begins severalfold.
func (p *prober) suggestByProtection(s *scenario.Scenario) (joined Suggestion, _ error) {
	byKind := map[string][]scenario.Algorithm{}
	labels := s.Labels()
	for i, algorithm := range s.Algorithms {
		kind := ""
		algorithm.Name = labels[i]
		if algorithm.HasBackup() {
			kind = algorithm.Protection
		}
		if algorithm.Grooms() {
			kind += " groomed"
		}
		byKind[kind] = append(byKind[kind], algorithm)
	}
	if len(byKind) < 2 {
		return p.suggest(s)
	}
	var all []float64
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		alone := *s
		alone.Algorithms = byKind[kind]
		own, err := p.suggest(&alone)
		if errors.Is(err, errNoBackups) && len(all) > 0 {
			own = Suggestion{Algorithm: alone.Algorithms[0].Name, Floor: 1, Unprotected: 1}
		} else if err != nil {
			return Suggestion{}, err
		}
		all = append(all, own.Loads...)
		if own.Floor >= joined.Floor {
			joined = own
		}
	}
	joined.Loads = spread(slices.Min(all), slices.Max(all), loadsForProtection, 1)
	joined.ByProtection = true
	return joined, nil
}

var errNoBackups = errors.New("no request finds a backup even in an empty network, so no load would help; " +
	"add links, or lengthen the reaches")

func (p *prober) suggestForPair(s *scenario.Scenario) (suggestion Suggestion, _ error) {
	var all []float64
	for variant := range 2 {
		plain, err := s.Variant(variant)
		if err == nil {
			suggestion, err = p.suggestByProtection(plain)
		}
		if err != nil {
			return Suggestion{}, err
		}
		all = append(all, suggestion.Loads...)
	}
	suggestion.Loads = spread(slices.Min(all), slices.Max(all), loadsForPair, 1)
	return suggestion, nil
}

func (p *prober) suggest(s *scenario.Scenario) (Suggestion, error) {
	rough := p.prepare(s, roughRequests, false)
	fine := p.prepare(s, fineRequests, false)
	diagnosing := p.prepare(s, fineRequests, true)
	if p.failure != nil {
		return Suggestion{}, p.failure
	}
	guess := guessLoad(s)
	best := p.leastBlocking(rough, len(s.Algorithms), guess)
	empty := p.probe(diagnosing, best, emptyErlang)
	if p.failure != nil {
		return Suggestion{}, p.failure
	}
	share := func(cause sim.Cause) float64 { return experiment.BlockingByCause(cause).Of(&empty) }
	unprotected := share(sim.NoBackup) + share(sim.Bridge)
	if empty.Blocked == empty.Requests && unprotected > 0 {
		return Suggestion{}, errNoBackups
	} else if empty.Blocked == empty.Requests {
		return Suggestion{}, errors.New("every request is blocked even in an empty network, so no load would help; " +
			"lengthen the reaches or add regenerators")
	}
	floor := p.blocking.Of(&empty)
	// A rise above a floor shows only once it is clear of the floor's own noise.
	noise := 4 * math.Sqrt(floor*(1-floor)/fineRequests)
	high, reached := p.crossing(rough, best, guess, floor+highLevel*(1-floor))
	low, _ := p.crossing(fine, best, high/2, floor+max(lowLevel, noise))
	return Suggestion{
		Loads:       spread(max(min(low, high/1.2), lightestErlang), high, suggestedLoads, 1.4),
		Algorithm:   s.Labels()[best],
		Floor:       floor,
		Capped:      !reached,
		Unreachable: share(sim.OutOfReach),
		Unprotected: unprotected,
	}, p.failure
}

// leastBlocking looks at a light load as well as a heavy one, so as not to choose a router that misses paths.
func (p *prober) leastBlocking(rough *sim.Model, algorithms int, guess float64) int {
	totals := make([]float64, algorithms)
	for i := 0; algorithms > 1 && i < algorithms; i++ {
		light := p.probe(rough, i, guess/4)
		heavy := p.probe(rough, i, guess)
		if p.failure != nil {
			return 0
		}
		totals[i] = 4*p.blocking.Of(&light) + p.blocking.Of(&heavy)
	}
	return slices.Index(totals, slices.Min(totals))
}

// spread places round loads. A crowding above 1 sets them closer together at the light end, where blocking climbs
// fastest.
func spread(low, high float64, count int, crowding float64) (loads []float64) {
	for digits := 2; digits <= 3 && len(loads) < count; digits++ {
		loads = nil
		for i := range count {
			load := low * math.Pow(high/low, math.Pow(float64(i)/float64(count-1), crowding))
			loads = append(loads, Rounded(load, digits))
		}
		loads = slices.Compact(loads)
	}
	return loads
}

// Rounded keeps so many significant digits.
func Rounded(load float64, digits int) float64 {
	load, _ = strconv.ParseFloat(strconv.FormatFloat(load, 'e', digits-1, 64), 64) // it was just formatted
	return load
}
