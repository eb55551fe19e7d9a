package pace

import (
	"testing"
	"time"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

func TestAStatusMovesHoweverLongTheWork(t *testing.T) {
	for _, whole := range []time.Duration{time.Minute, time.Hour, 500 * time.Hour} {
		for _, took := range []time.Duration{time.Second, 10 * time.Second, whole / 2} {
			later := took + 2*time.Second
			before := Percent(took.Seconds()/whole.Seconds(), took)
			if before == Percent(later.Seconds()/whole.Seconds(), later) {
				t.Errorf("work of %v stays at %s", whole, before)
			}
		}
	}
	got := Status(0.25, 20*time.Second) + "; " + Status(0, time.Hour) + "; " + Status(1e-12, time.Hour)
	if got != "25%, about 60 s left; 0%; 0.000000%, over 1,000 h left" {
		t.Errorf("got %s", got)
	}
}

// estimate has a clock by which a trial ends at its first report: one request, or one pair, then took a second.
func estimate(t *testing.T, document string, workers int) time.Duration {
	t.Helper()
	s, err := scenario.Parse([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	var now time.Time
	got, err := Estimate(s, workers, func() time.Time { now = now.Add(time.Second); return now })
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestATrialIsScaledToTheRun(t *testing.T) {
	const run = `"traffic": {"loads": [10, 20]}, "run": {"requests": 2000, "replications": 3}, "algorithms": `
	for _, c := range []struct {
		document         string
		workers, seconds int
	}{
		{run + `[{}]`, 1, 6 * 5000},
		{run + `[{}, {"routing": "ksp"}]`, 4, 12 * 5000 / 4},
		{run + `[{}]`, 32, 5000},
		{run + `[{}], "sweep": {"setting": "spectrum.slots", "values": [100, 200, 300]}`, 1, 18 * 5000},
		{run + `[{"cost": "mir"}]`, 4, 24 * 24},
	} {
		// The time that goes into tables is real, and is taken off that of a request.
		got := estimate(t, "{"+c.document+"}", c.workers).Seconds()
		if got < 0.6*float64(c.seconds) || got > 1.1*float64(c.seconds) {
			t.Errorf("%s on %d workers: %.0f s, want %d", c.document, c.workers, got, c.seconds)
		}
	}
}

func TestOnlyALargeRunCostsATrial(t *testing.T) {
	s := ready.FirstVisit()
	if WorthEstimating(s) {
		t.Error("the first visit would make a trial")
	}
	s.Run.Requests *= 10
	if !WorthEstimating(s) {
		t.Error("ten times its requests would make none")
	}
}
