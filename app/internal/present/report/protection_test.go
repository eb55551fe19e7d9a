package report

import (
	"regexp"
	"strings"
	"testing"

	"eonlab/engine/sim"
)

const (
	anyReach = `"rates": [{"gbps": 100, "formats": [{"widthGHz": 50}]}], `
	// A triangle with a tail.
	withBridge = `"network": {"nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}], "links": [{"from": "A", "to": "B", "km": 9},
		{"from": "B", "to": "C", "km": 9}, {"from": "C", "to": "A", "km": 9}, {"from": "C", "to": "D", "km": 9}]}, `
)

func TestCautionsOfProtectionAndNoise(t *testing.T) {
	const dedicated, restore = `"algorithms": [{"protection": "dedicated"}], `, `"algorithms": [{"protection": "restore"}], `
	const light, nsfnet = `"traffic": {"loads": [5]}`, `"network": "nsfnet", "spectrum": {"slots": 40}, `
	const noisy = nsfnet +
		`"algorithms": [{}], "traffic": {"loads": [70]}, "run": {"requests": 400, "replications": 2, "causes": true},
		"rates": [{"gbps": 100, "formats": [{"widthGHz": 25, "snrDb": 13}, {"widthGHz": 50, "snrDb": 6}]}], `
	for _, c := range []struct{ keys, measure, says, omits string }{
		{withBridge + anyReach + dedicated + light, "bbp", "no backup can avoid C – D", "within reach"},
		{withBridge + anyReach + restore + light, "bbp", "restoration is the same as no protection", "floor"},
		{dedicated + light, "bbp", "find no backup even in a nearly empty network", "avoid"},
		{dedicated + light + `, "run": {"requests": 500, "replications": 1}`, "bbp", "may be a floor", "nearly empty"},
		{
			nsfnet + anyReach + `"algorithms": [{}, {"protection": "shared"}], ` + light, "bbp",
			"only what backups cost. Turn failures on", "floor",
		},
		{
			nsfnet + anyReach + restore + light + `, "failures": {}`, "availability",
			"Only accepted connections count", "same as no protection",
		},
		{
			nsfnet + anyReach + `"algorithms": [{}], ` + light +
				`, "sweep": {"setting": "algorithms[*].protection", "values": ["none", "restore", "shared"]}`, "bbp",
			"same as no", "floor",
		},
		{noisy + `"signal": {"neighbours": "actual"}`, "bbp", "has no room for more interference", "backup"},
		{noisy + `"signal": {}`, "mean_gsnr_db", "Only accepted", "actual neighbours"},
	} {
		r, _ := simulated(t, c.keys)
		text := strings.Join(Notes(r.Cautions(measureOf(c.measure))), "\n")
		if !strings.Contains(text, c.says) || strings.Contains(text, c.omits) {
			t.Errorf("%s: want %q without %q, got %q", c.keys, c.says, c.omits, text)
		}
	}
}

func TestEveryCauseHasAMeaningAndItsColumn(t *testing.T) {
	for cause := sim.Cause(0); cause.String() != "unknown"; cause++ {
		if causeWords[cause].Value == "" {
			t.Errorf("%s has no meaning", cause)
		}
	}
	r, _ := simulated(t, withBridge+anyReach+`"algorithms": [{"protection": "dedicated"}], "traffic": {"loads": [5]}`)
	table := r.ByCause(5)
	meanings := r.CauseMeanings()
	last := len(table.Columns) - 1
	// Half of the pairs have D for an end.
	share := table.Rows[0].Cells[last].Value
	if table.Columns[last] != "Bridge" || meanings[last].Name != "Bridge" ||
		!regexp.MustCompile(`^(4[89]|5[01])`).MatchString(share) {
		t.Errorf("%v, with the meanings %v", table, meanings)
	}
}

func TestAvailabilityKeepsTheDigitsAfterItsNines(t *testing.T) {
	r, _ := simulated(t, withBridge+anyReach+`"algorithms": [{}], "traffic": {"loads": [5]}, "failures": {}`)
	point := r.Points[0]
	for _, c := range []struct {
		down                         [3]float64 // of a million, by replication
		availability, nines, minutes string
	}{
		{[3]float64{2.4, 2.5, 2.6}, "99.99975% (99.99972 to 99.99977)", "5.60 (5.56 to 5.65)", "1.3 (1.2 to 1.4)"},
		{[3]float64{0, 0, 33}, "99.9989% (few outages)", "4.96 (few outages)", "5.8 (few outages)"},
		{[3]float64{}, "100% (no outage seen)", "– (no outage seen)", "0 (no outage seen)"},
	} {
		for i, result := range point.Results {
			result.Sums["down"] = c.down[i]
			result.Sums["lived"] = 1e6
		}
		for key, want := range map[string]string{
			availabilityKey: c.availability, ninesKey: c.nines, downtimeKey: c.minutes,
		} {
			if got := PointCell(point, measureOf(key)).String(); got != want {
				t.Errorf("%s of %v is %q, want %q", key, c.down, got, want)
			}
		}
		svg := r.Figures(measureOf(availabilityKey), true, Cut{}).Chart.SVG()
		if !strings.Contains(svg, ">100%<") || !strings.Contains(svg, ">99.99") {
			t.Errorf("the axis of %v does not show the nines: %s", c.down, svg)
		}
	}
}
