package leaderboard

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/benchmark"
)

// step does a batch on made-up curves, each of which crosses the level at a known multiple of the transformer's load.
func step(t *testing.T, b *Board, multiples []float64) (jobs int) {
	t.Helper()
	s, wanted := b.Next()
	results := make([]sim.Result, len(wanted))
	for i, job := range wanted {
		over := job.LoadErlang / (s.Traffic.Loads[0] * multiples[job.Algorithm])
		noise := []float64{0.6, 1.1, 1.3, 1, 1}[job.Replication%5]
		results[i].Blocked = int64(math.Round(min(Requests, noise*benchmark.Level*Requests*math.Pow(over, 15))))
	}
	if err := b.Take(results, make([]error, len(wanted))); err != nil {
		t.Fatal(err)
	}
	return len(wanted)
}

func entered(t *testing.T, own ...scenario.Algorithm) []Entrant {
	t.Helper()
	entrants, err := Entrants(false, own)
	if err != nil {
		t.Fatal(err)
	}
	return entrants
}

func filled(t *testing.T, multiples []float64, own ...scenario.Algorithm) Table {
	t.Helper()
	b := New(benchmark.Settings(), entered(t, own...), 10, nil)
	for jobs := 1; jobs > 0; {
		jobs = step(t, b, multiples)
	}
	return b.Table()
}

func TestItFindsEachLoadWhereverItLies(t *testing.T) {
	multiples := []float64{0.97, 1.06, 1.5, 1.2, 0.4, 0.001, 9}
	table := filled(t, multiples, scenario.Algorithm{Assignment: "rf"}, scenario.Algorithm{Assignment: "lf"},
		scenario.Algorithm{Assignment: "bf"})
	for row, setting := range table.Settings {
		for i, carried := range table.Loads[row][:5] {
			want := multiples[i] * setting.Transformer
			if carried.N != 10 || math.Abs(carried.Mean/want-1) > 0.004 || carried.HalfWidth == 0 {
				t.Errorf("%s, entrant %d: %+v, want %g", setting.Key, i, carried, want)
			}
		}
		if loads := table.Loads[row]; loads[5].Place != answer.Below || loads[6].Place != answer.Above {
			t.Errorf("%s: loads off the ladder gave %+v", setting.Key, loads[5:])
		}
	}
}

func TestTakingUpStoredCountsRepeatsNothingAndChangesNothing(t *testing.T) {
	multiples := []float64{0.97, 1.06, 1.1, 1.15}
	straight := 0
	whole := New(benchmark.Settings()[:2], entered(t), 10, nil)
	for jobs := 1; jobs > 0; straight += jobs {
		jobs = step(t, whole, multiples)
	}
	broken := New(whole.Settings, whole.Entrants, 10, nil)
	for jobs := 1; jobs > 0; straight -= jobs {
		broken = New(whole.Settings, whole.Entrants, 10, broken.Counts())
		jobs = step(t, broken, multiples)
	}
	share, _ := broken.Progress()
	if straight != 0 || share != 1 || !reflect.DeepEqual(whole.Table().Loads, broken.Table().Loads) {
		t.Errorf("%d jobs fewer, progress %g, loads %v against %v",
			straight, share, broken.Table().Loads, whole.Table().Loads)
	}
}

func TestPlacesClaimNoMoreThanTheIntervals(t *testing.T) {
	table := filled(t, []float64{0.9, 1.002, 1.2, 1.3, 1.1, 1.5}, scenario.Algorithm{Name: "Joint", Assignment: "bf"},
		scenario.Algorithm{Assignment: "pool"})
	standings := table.Standings()
	for i, want := range []string{
		"ahead of it in 11 settings and behind in 0; knows holding times.", "2. Foresight: +20.0% ± ",
		"3. Joint (yours): +10.0% ± ",
		"ahead of it in 0 settings and behind in 0; too close to call against " + TransformerName,
		"5. " + TransformerName + "; too close to call against Joint.", "ahead of it in 0 settings and behind in 11.",
		"in 11 settings and behind in 0; a yardstick",
	} {
		if got := standings[i].Sentence(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
	// Only on PtrNet-RSA-80's USNET is the published heuristic near 90% of the transformer's load.
	a := table.Agreements()[0]
	text := table.AgreementSentence(a)
	if len(a.Outside) < 8 || slices.ContainsFunc(a.Outside, func(d Deviation) bool { return d.Row == 10 }) ||
		!strings.Contains(text, "It does not in DeepRMSA on NSFNET (−") {
		t.Error(text)
	}
}

func TestAnAlgorithmThatCannotRunIsNamed(t *testing.T) {
	if _, err := Entrants(false,
		[]scenario.Algorithm{{Name: "Mine", Assignment: "fs", SegmentsGHz: []float64{100}}}); err == nil ||
		!strings.HasPrefix(err.Error(), "Mine cannot run in DeepRMSA on NSFNET: ") {
		t.Error(err)
	}
	b := New(benchmark.Settings(), entered(t), 10, nil)
	if err := b.Take(make([]sim.Result, 4), []error{nil, errors.New("why"), nil, nil}); err == nil ||
		err.Error() != "Joint failed in DeepRMSA on NSFNET: why" {
		t.Error(err)
	}
}

// The one check against print that is quick enough to run every time: the heuristic, where blocking rises steeply.
func TestTheHeuristicCarriesThePublishedLoad(t *testing.T) {
	b := New(benchmark.Settings()[5:6], entered(t)[:1], 10, nil)
	for s, jobs := b.Next(); len(jobs) > 0; s, jobs = b.Next() {
		model, _ := sim.Prepare(s)
		results := make([]sim.Result, len(jobs))
		failures := make([]error, len(jobs))
		for i, job := range jobs {
			results[i], failures[i] = model.Replicate(job, nil)
		}
		if err := b.Take(results, failures); err != nil {
			t.Fatal(err)
		}
	}
	table := b.Table()
	if a := table.Agreements()[0]; a.Within != 1 {
		t.Error(table.AgreementSentence(a))
	}
	s := b.Experiment(0)
	carried := table.Loads[0][0]
	s.Traffic.Loads = []float64{carried.LowErlang, carried.HighErlang}
	results, _ := experiment.Run(t.Context(), s, 1, nil)
	blocking, _ := experiment.FindMeasure("blocking")
	again := answer.CarriedLoad(experiment.Summarise(s, results), blocking, benchmark.Level)
	if math.Abs(again.Mean-carried.Mean) > 1e-9 {
		t.Errorf("the board has %+v, and the row as an experiment %+v", carried, again)
	}
}
