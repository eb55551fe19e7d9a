package experiment

import (
	"maps"
	"math"
	"reflect"
	"strings"
	"testing"

	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

const oneLink = `"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 300}]}`

func TestOneLinkFillsAndThenBlocksEveryRequest(t *testing.T) {
	s := must(scenario.Parse([]byte(`{` + oneLink + `, "spectrum": {"slots": 800}, "algorithms": [{}],
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}],
		"traffic": {"incremental": true, "loads": [50, 201, 400]}, "run": {"replications": 2}}`)))
	rows := run(s, 1)
	for column, want := range map[string][3]string{
		"requests": {"100", "402", "800"}, "blocked": {"0", "2", "400"},
		"utilisation": {"0.25", "1", "1"}, "slot_links": {"200", "800", "800"},
		"offered_tbps": {"5", "20.1", "40"}, "carried_tbps": {"5", "20", "20"},
		"tbps_at_first_block": {"", "20", "20"}, "tbps_at_1pct_gbps_blocking": {"", "", "20"},
		"tbps_at_1pct_bbp": {"", "", "20"}, "tbps_at_1pct_blocking": {"", "", "20"},
	} {
		got := [3]string{rows[0][column], rows[1][column], rows[2][column]}
		if got != want {
			t.Errorf("%s is %q, want %q", column, got, want)
		}
	}
}

func TestAShortFillingIsTheStartOfALongOne(t *testing.T) {
	s := must(
		scenario.Parse([]byte(`{"network": "nsfnet", "spectrum": {"slots": 80}, "algorithms": [{"assignment": "rf"}],
		"traffic": {"incremental": true, "loads": [300, 500]}, "run": {"replications": 4}}`)),
	)
	results := must(Run(t.Context(), s, 1, nil))
	points := Summarise(s, results)
	first, _ := FindMeasure("tbps_at_first_block")
	short, long := points[0].Estimate(first), points[1].Estimate(first)
	if short != long || short.HalfWidth == 0 {
		t.Errorf("the first block comes at %+v and at %+v", short, long)
	}
	player := must(must(sim.Prepare(s)).Watch(results[1].Job, nil))
	if err := player.Seek(player.Steps()); err != nil {
		t.Fatal(err)
	}
	frame := player.Frame()
	if frame.Steps != 500 || frame.WarmUp != 0 || int64(len(frame.Lightpaths)) != 500-results[1].Blocked {
		t.Errorf("Watch ends at step %d with %d lightpaths, and the run blocked %d",
			frame.Steps, len(frame.Lightpaths), results[1].Blocked)
	}
	delete(results[0].Sums, sums.AtFirstBlock)
	if e := Summarise(s, results)[0].Estimate(first); e.N != 0 {
		t.Errorf("the replications that got that far gave a mean of their own: %+v", e)
	}
}

func TestRequestsThatNeverLeaveRefuseWhatNeedsTime(t *testing.T) {
	for document, want := range map[string]string{
		`{"traffic": {"incremental": true, "loads": [2.5]}}`:          "whole number of requests",
		`{"traffic": {"incremental": true, "truncateHolding": true}}`: "no holding times",
		`{"traffic": {"incremental": true}, "failures": {}}`:          "links could fail",
	} {
		if _, err := scenario.Parse([]byte(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", document, err)
		}
	}
}

func TestLookingCloserChangesNoFigure(t *testing.T) {
	s := must(scenario.Parse([]byte(`{"network": "nsfnet", "spectrum": {"slots": 80}, "failures": {},
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}], "traffic": {"loads": [150]},
		"algorithms": [{"assignment": "rf"}, {"assignment": "pool"}, {"protection": "shared"}],
		"run": {"requests": 1500, "replications": 1}}`)))
	plain := must(Run(t.Context(), s, 1, nil))
	s.Run.Details = true
	model := must(sim.Prepare(s))
	for i, result := range must(Run(t.Context(), s, 1, nil)) {
		detail := must(model.Detail(result.Job, nil, nil))
		var use, entropy float64
		for _, fibre := range detail.Fibres {
			use += fibre.Use / float64(len(detail.Fibres))
			entropy += fibre.Entropy / float64(len(detail.Fibres))
		}
		var blocked int64
		for _, pair := range detail.Pairs {
			blocked += pair.Blocked
		}
		measured, has := result.Sums[sums.Entropy]
		pooled := i == 1
		if math.Abs(use-result.Utilisation) > 1e-9 || blocked != result.Blocked || blocked == 0 ||
			has == pooled || math.IsNaN(entropy) != pooled || math.Abs(entropy-measured) > 1e-9 {
			t.Errorf(
				"algorithm %d has use %g, entropy %g and %d blocked in detail, against %+v",
				i,
				use,
				entropy,
				blocked,
				result,
			)
		}
		efficiency := result.Sums[sums.SpectralEfficiency]
		// A format of 2 b/s/Hz loses a little to lightpaths that are down, and much to backups.
		if efficiency > 1.98 != (i < 2) || efficiency > 2 || efficiency < 1 {
			t.Errorf("algorithm %d carries %g b/s/Hz", i, efficiency)
		}
		maps.DeleteFunc(result.Sums, func(key string, _ float64) bool {
			return key == sums.Entropy || key == sums.ExternalFragmentation || key == sums.SpectralEfficiency
		})
		result.Nanoseconds = plain[i].Nanoseconds
		if !reflect.DeepEqual(result, plain[i]) {
			t.Errorf("with details, got\n%+v\nand without\n%+v", result, plain[i])
		}
	}
}
