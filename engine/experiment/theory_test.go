package experiment

import (
	"math"
	"testing"

	"eonlab/engine/scenario"
)

// kaufmanRoberts gives each class's blocking on one pool of slots.
func kaufmanRoberts(slots int, widths []int, erlangs []float64) (blocking []float64) {
	busy := make([]float64, slots+1)
	busy[0] = 1
	total := 1.0
	for used := 1; used <= slots; used++ {
		for class, width := range widths {
			if width <= used {
				busy[used] += erlangs[class] * float64(width) * busy[used-width] / float64(used)
			}
		}
		total += busy[used]
	}
	for _, width := range widths {
		full := 0.0
		for _, weight := range busy[slots-width+1:] {
			full += weight
		}
		blocking = append(blocking, full/total)
	}
	return blocking
}

func TestEachKindOfBlockingFollowsKaufmanRoberts(t *testing.T) {
	s := must(scenario.Parse([]byte(`{
		"network": {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"from": "a", "to": "b", "km": 300}]},
		"spectrum": {"slots": 40}, "traffic": {"loads": [12]}, "algorithms": [{"assignment": "pool"}],
		"rates": [
			{"gbps": 10, "weight": 3, "formats": [{"widthGHz": 25}]},
			{"gbps": 100, "weight": 2, "formats": [{"widthGHz": 50}]},
			{"gbps": 400, "weight": 1, "formats": [{"widthGHz": 87.5}]}],
		"run": {"requests": 100000, "replications": 5}}`)))
	erlangs := []float64{6, 4, 2}
	byClass := kaufmanRoberts(40, []int{2, 4, 7}, erlangs)
	point := Summarise(s, must(Run(t.Context(), s, 1, nil)))[0]
	for key, weights := range map[string][]float64{
		"gbps_blocking": {10, 100, 400}, "bbp": {2, 4, 7}, "blocking": {1, 1, 1},
	} {
		var blocked, offered float64
		for class, weight := range weights {
			blocked += erlangs[class] * weight * byClass[class]
			offered += erlangs[class] * weight
		}
		measure, _ := FindMeasure(key)
		got, want := point.Estimate(measure).Mean, blocked/offered
		t.Logf("%s is %.4f, and by the recursion %.4f", key, got, want)
		if math.Abs(got/want-1) > 0.015 {
			t.Errorf("%s is %.4f, want %.4f", key, got, want)
		}
	}
	latency, _ := FindMeasure("latency_ms")
	if got := point.Estimate(latency).Mean; got != 1.5 {
		t.Errorf("300 km take %g ms", got)
	}
}
