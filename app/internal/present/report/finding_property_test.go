package report

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// randomSweep makes random edits to a scenario, and then sweeps a random setting. It returns nil if that is unsound.
func randomSweep(random *rand.Rand) *scenario.Scenario {
	s := ready.FirstVisit()
	s.Network.Builtin, s.Failures, s.Algorithms = "nsfnet", scenario.DefaultFailures(), nil
	s.Traffic.Loads = pick(random, [][]float64{{100}, {60, 100, 160}, {1, 80, 120}})
	s.Run.Replications = pick(random, []int{1, 2, 5, 5})
	for i := range 1 + random.IntN(3) {
		algorithm := pick(random,
			[]scenario.Algorithm{{Routing: "ksp"}, {}, {Cost: "mir"}, {Routing: "joint"}, {Assignment: "fs"}})
		algorithm.Name = "Algorithm" + Letter(i)
		s.Algorithms = append(s.Algorithms, algorithm.Normalised())
	}
	for edits := random.IntN(4); ; edits-- {
		settings := s.Sweepable()
		if random.IntN(3) == 0 {
			settings = slices.DeleteFunc(settings, func(v scenario.Value) bool {
				return !strings.HasPrefix(v.Field, "algorithms")
			})
		}
		setting := pick(random, settings)
		values := ready.Values(s, setting)
		if len(values) < 2 {
			return nil
		}
		if edits == 0 {
			s.Sweep = &scenario.Sweep{Setting: setting.Field, Values: values[:min(len(values), 2+random.IntN(7))]}
			break
		}
		if s.Set(setting.Field, pick(random, values)) != nil {
			return nil
		}
	}
	if s.Validate() != nil {
		return nil
	}
	return s
}

// whatDecides hashes, for each value and algorithm, the scenario that the algorithm alone would run.
func whatDecides(s *scenario.Scenario) (hashes [][]uint64) {
	for variant := range s.Variants() {
		plain, _ := s.Variant(variant)
		var own []uint64
		for _, algorithm := range plain.Algorithms {
			alone := *plain
			alone.Algorithms = []scenario.Algorithm{algorithm.Normalised()}
			settings, _ := alone.MarshalBinary()
			hash := fnv.New64a()
			_, _ = hash.Write(settings)
			own = append(own, hash.Sum64())
		}
		hashes = append(hashes, own)
	}
	return hashes
}

// madeUp gives results that depend, as real ones do, only on what decides them and on chance. Times are chance alone.
// Some are left out, as after Stop.
func madeUp(random *rand.Rand, s *scenario.Scenario, decides [][]uint64) Results {
	effect := pick(random, []float64{0.002, 0.3, 0.3, 2})
	noise := pick(random, []float64{0.001, 0.03, 0.1, 0.8})
	missing := pick(random, []float64{0, 0, 0.2})
	var results []sim.Result
	for _, job := range experiment.Jobs(s) {
		seed := decides[job.Variant][job.Algorithm]
		own := rand.New(rand.NewPCG(seed, 0)).NormFloat64()
		luck := rand.New(rand.NewPCG(seed, uint64(1+job.Replication)+uint64(job.LoadErlang)<<8)).NormFloat64()
		traffic := rand.New(rand.NewPCG(1, uint64(job.Replication))).NormFloat64()
		size := math.Exp(effect*own + noise*luck + 0.3*traffic)
		blocked := int64(min(1e5, 1000*size*math.Pow(job.LoadErlang/100, 4)+max(0, 2000*effect*own-1000)))
		result := sim.Result{
			Job: job, Requests: 1e5, RequestedSlots: 1e5, Blocked: blocked, BlockedSlots: blocked, SFR: min(1, size/50),
			Served: 1000, Nanoseconds: int64(1e6 * (1 + random.Float64())), Utilisation: min(1, size/9),
			Sums: map[string]float64{"down": math.Floor(size), "lived": 1e5},
		}
		if random.Float64() >= missing {
			results = append(results, result)
		}
	}
	return Results{Scenario: s, Points: experiment.Summarise(s, results)}
}

const figurePattern = `(none|no outage seen|(?:under )?[\d,.]+%?)(?: Erlang| µs| min)?`

// Each verb names two figures, of which the first must be the lower or the higher.
var verbs = []struct {
	pattern    *regexp.Regexp
	firstLower bool
}{
	{regexp.MustCompile(`rises from ` + figurePattern + ` to ` + figurePattern), true},
	{regexp.MustCompile(`falls from ` + figurePattern + ` to ` + figurePattern), false},
	{regexp.MustCompile(`lies between ` + figurePattern + ` and ` + figurePattern), true},
	{
		regexp.MustCompile(`is highest with .*, at ` + figurePattern + `, and lowest with .*, at ` + figurePattern),
		false,
	},
	{regexp.MustCompile(`is lowest at .*: ` + figurePattern + `, against ` + figurePattern), true},
	{regexp.MustCompile(`is highest at .*: ` + figurePattern + `, against ` + figurePattern), false},
	{regexp.MustCompile(`(?:rises|falls) from ` + figurePattern + `.*and is lowest \(` + figurePattern), false},
	{regexp.MustCompile(`(?:rises|falls) from ` + figurePattern + `.*and is highest \(` + figurePattern), true},
}

func numberOf(figure string) float64 {
	if figure == noOutage {
		return math.Inf(1)
	}
	number, _ := strconv.ParseFloat(strings.NewReplacer(",", "", "%", "").Replace(figure), 64)
	return number // 0 for "none" and "under 1"
}

// faultOf says what is wrong with a sweep's finding, and counts the verbs that it has.
func faultOf(f Figures, decides [][]uint64, alongSweep bool, met []int) string {
	for algorithm := range decides[0] {
		if !strings.Contains(f.Finding, "Algorithm"+Letter(algorithm)) {
			continue
		}
		if !slices.ContainsFunc(decides, func(own []uint64) bool { return own[algorithm] != decides[0][algorithm] }) {
			return "the setting cannot affect that algorithm"
		}
		for i, verb := range verbs {
			match := verb.pattern.FindStringSubmatch(f.Finding)
			if match == nil {
				continue
			}
			met[i]++
			first := strings.TrimRight(match[1], ".,")
			second := strings.TrimRight(match[2], ".,")
			if numberOf(first) == numberOf(second) || numberOf(first) < numberOf(second) != verb.firstLower {
				return "the verb disagrees with its figures"
			}
			at := func(figure string) int {
				return slices.IndexFunc(f.Table.Rows[algorithm].Cells, func(c Cell) bool {
					return c.Value == figure || c.Detail == figure
				})
			}
			if alongSweep && (at(first) < 0 || at(second) < 0) {
				return "its figures are not in the algorithm's row"
			}
		}
	}
	return ""
}

func TestAFindingNamesAnAffectedAlgorithmAndItsVerbAgreesWithItsFigures(t *testing.T) {
	met := make([]int, len(verbs))
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 4))
		s := randomSweep(random)
		if s == nil {
			continue
		}
		decides := whatDecides(s)
		r := madeUp(random, s, decides)
		cuts, _ := Cuts(s)
		for range 6 {
			key := pick(random, []string{
				"bbp", "blocking", "sfr", "utilisation", "us_per_request", ninesKey, downtimeKey, availabilityKey,
			})
			cut := pick(random, cuts)
			f := r.Figures(measureOf(key), true, cut)
			fault := faultOf(f, decides, cut != Cut{}, met)
			if cut.Level == 0 && f.Finding != "" && !strings.Contains(f.Finding, shortName(measureOf(key))) {
				fault = "it is not about the measure on show"
			}
			if fault != "" {
				t.Fatalf("seed %d, %s, %s, %s: %s:\n%s\n%v",
					seed, fmt.Sprint(*s.Sweep), key, cut.Words(s), fault, f.Finding, f.Table)
			}
		}
	}
	if slices.Contains(met, 0) {
		t.Errorf("some verbs were never met: %v", met)
	}
}

func TestARunsFindingNamesTheAlgorithmThatItsTablePutsFirst(t *testing.T) {
	claim := regexp.MustCompile(`^Algorithm(.) (blocks least|has the lowest|has the highest)`)
	claims := 0
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 5))
		s := randomSweep(random)
		if s == nil {
			continue
		}
		s.Sweep = nil
		s.Traffic.Loads = []float64{100}
		r := madeUp(random, s, whatDecides(s))
		for _, key := range []string{"bbp", "sfr", "utilisation", availabilityKey, downtimeKey} {
			f := r.Figures(measureOf(key), false, Cut{})
			match := claim.FindStringSubmatch(f.Finding)
			if match == nil || strings.Contains(f.Finding, "yardstick") {
				continue
			}
			claims++
			named := f.Chart.Series[match[1][0]-'A'].Samples[0].Y
			highest := match[2] == "has the highest"
			for _, curve := range f.Chart.Series {
				if y := curve.Samples[0].Y; y != named && y > named == highest {
					t.Fatalf("seed %d: %s\n%v", seed, f.Finding, f.Table)
				}
			}
			if highest != (key == availabilityKey || key == "utilisation") {
				t.Fatalf("seed %d praises the wrong end: %s", seed, f.Finding)
			}
		}
	}
	if claims < 100 {
		t.Errorf("only %d findings named an algorithm", claims)
	}
}
