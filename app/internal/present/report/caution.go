package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"eonlab/app/internal/present/answer"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Caution is something that changes what a result means. It stands beside the chart, and goes into its exports.
type Caution struct {
	// Lead is the gist in one line. It is empty where Text is that short.
	Lead string
	// Text is the whole, and does not lean on Lead.
	Text string
	// Grave is set if the figures would mislead without it.
	Grave bool
	// Unreachable, if set, is the value of traffic.unreachable that would remove its cause.
	Unreachable string
}

// of says whose caution it is.
func (c Caution) of(owner string) Caution {
	c.Text = owner + ": " + c.Text
	if c.Lead != "" {
		c.Lead = owner + ": " + c.Lead
	}
	return c
}

// Cautions lists what a reader of the measure must know.
func (r Results) Cautions(measure experiment.Measure) []Caution {
	if r.Scenario.Sweep != nil {
		return r.sweep().cautions(measure)
	}
	cautions := []Caution{undecided(r.Points), r.outOfReach(), r.routerFloor(measure)}
	return present(append(cautions, r.subjectCautions(measure)...)...)
}

// subjectCautions are those that a sweep gives if any of its values does. Each kind keeps its place, and may be empty.
func (r Results) subjectCautions(measure experiment.Measure) []Caution {
	return []Caution{
		r.unsettledSFR(measure), r.truncated(), r.blockedByNeighbours(measure),
		r.bridgeFloor(measure), r.backupFloor(measure), r.unusedProtection(measure), r.onlyAccepted(measure),
		r.timedWithDetails(measure), r.slotsSayLittle(measure), r.unpriced(measure), r.worstCrosstalk(measure),
		r.knowsDepartures(),
	}
}

func undecided(points []experiment.Point) Caution {
	var count, requests int64
	for _, point := range points {
		count += point.Undecided
		requests += point.Requests
	}
	if count == 0 {
		return Caution{}
	}
	lead := fmt.Sprintf("Undecided: %s of %s requests.", wording.Whole(count), wording.Whole(requests))
	return Caution{
		Grave: true,
		Lead:  lead + " They count as blocked.",
		Text:  lead + " Their searches were given up after a million steps, and they count as blocked.",
	}
}

// onlyAccepted is for a measure that an algorithm can change by blocking other requests.
func (r Results) onlyAccepted(measure experiment.Measure) Caution {
	if !measure.OfAccepted() {
		return Caution{}
	}
	caution := Caution{Lead: "Only accepted connections count here. Read this together with blocking."}
	if isOfDowntime(measure) || measure.Key == "survived_share" {
		caution.Text = "Only accepted connections count here: a request that was blocked is never down. " +
			"Read this together with blocking."
		if r.restores() {
			caution.Text += " Restoration takes no time in this model. In a real network it is far slower than " +
				"switching to a backup."
		}
		return caution
	}
	if !slices.ContainsFunc(r.Points, func(p experiment.Point) bool { return p.Blocked > 0 }) {
		return Caution{}
	}
	if isOfEquipment(measure) {
		return r.savedByBlocking()
	}
	caution.Text = "Only accepted connections count here, so blocking the long ones makes the rest look shorter and " +
		"cleaner."
	return caution
}

func present(cautions ...Caution) []Caution {
	return slices.DeleteFunc(cautions, func(c Caution) bool { return c.Text == "" })
}

func measureOf(key string) experiment.Measure {
	measure, _ := experiment.FindMeasure(key)
	return measure
}

// unreachable counts the requests that were out of reach as first drawn, among those for which that was measured.
// All algorithms meet the same requests, so each counts once.
func (r Results) unreachable() (count, requests int64) {
	share := measureOf("unreachable_share")
	seen := map[sim.Job]bool{}
	for _, point := range r.Points {
		for _, result := range point.Results {
			job := result.Job
			job.Algorithm = 0
			value := share.Of(result)
			if !seen[job] && !math.IsNaN(value) {
				seen[job] = true
				count += int64(math.Round(value * float64(result.Requests)))
				requests += result.Requests
			}
		}
	}
	return count, requests
}

func (r Results) hasUnreachable() bool {
	count, _ := r.unreachable()
	return count > 0
}

func (r Results) redraws() bool { return r.Scenario.Traffic.Unreachable != scenario.Block }

func (r Results) unreachableShare() float64 {
	count, requests := r.unreachable()
	return float64(count) / float64(max(requests, 1))
}

func (r Results) outOfReach() Caution {
	count, requests := r.unreachable()
	share := wording.Percent(r.unreachableShare(), 2)
	switch {
	case requests == 0 && r.redraws() && len(r.Points) > 0:
		return Caution{
			Lead: "Any requests that were out of reach were drawn again.",
			Text: "Any requests that were out of reach were drawn again. This run is from before they were " +
				"counted.",
			Unreachable: scenario.Block,
		}
	case count == 0:
		return Caution{}
	case r.redraws():
		return Caution{
			Lead: share + " of the requests were out of reach and were drawn again, not blocked.",
			Text: fmt.Sprintf("%s of the requests (%s of %s) were out of reach and were drawn again, so they do not "+
				"count as blocked.",
				share, wording.Whole(count), wording.Whole(requests)),
			Unreachable: scenario.Block,
		}
	}
	lead := share + " of the requests are out of reach and count as blocked"
	return Caution{
		Lead: lead + ", at any load.",
		Text: lead + ", so blocking has a floor at any load." +
			cmp.Or(r.linksTooLong(), " Longer reaches or more regenerators lower it."),
	}
}

// linksTooLong explains the part of a floor that regenerators cannot lower, by the rate with the shortest reach.
// Its sentence follows another.
func (r Results) linksTooLong() string {
	s := r.Scenario
	isReach := func(v scenario.Value) bool { return strings.HasSuffix(v.Path, ".reachKm") }
	if !slices.ContainsFunc(decisive(s), isReach) || len(s.Bands) > 0 || len(s.Traffic.Sizes) > 0 {
		return ""
	}
	reach := func(rate scenario.LineRate) int64 { return rate.Formats[len(rate.Formats)-1].ReachMetres }
	asked := slices.DeleteFunc(s.LineRates(), func(rate scenario.LineRate) bool { return rate.Weight == 0 })
	rate := slices.MinFunc(asked, func(a, b scenario.LineRate) int { return cmp.Compare(reach(a), reach(b)) })
	links, tooLong := s.Topology().Links, 0
	for _, link := range links {
		if link.Metres > reach(rate) {
			tooLong++
		}
	}
	if tooLong == 0 {
		return ""
	}
	return fmt.Sprintf(" %s Gb/s, with its reach of %s, cannot cross %s of the %s, even between two regenerators.",
		wording.Exact(rate.Gbps), wording.Km(float64(reach(rate))/1000), wording.Whole(tooLong),
		wording.Count(len(links), "link"))
}

func reachIsLimited(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.LineRates(), func(rate scenario.LineRate) bool {
		return rate.Formats[len(rate.Formats)-1].ReachMetres != scenario.UnlimitedReach
	})
}

// routerFloor explains the blocking of routers that miss the detours which regenerators make possible. With backups,
// backupFloor does.
func (r Results) routerFloor(measure experiment.Measure) Caution {
	s := r.Scenario
	if !measure.IsBlocking() || !reachIsLimited(s) || len(s.RegeneratorNodes(s.Topology())) == 0 {
		return Caution{}
	}
	var names, reasons []string
	detours := sync.OnceValue(func() bool { return needsRegenerators(s) })
	for i, algorithm := range s.Algorithms {
		curve := answer.Curve(r.Points, i)
		if s.Misses(i) == "" || len(curve) == 0 || algorithm.HasBackup() || !r.missesAtAnyLoad(curve) {
			continue
		}
		// Where no request needs a detour, a router also misses paths because its own are full, which is no floor.
		if detours() || isNearlyEmpty(curve[0]) {
			names = append(names, curve[0].Name)
			reasons = append(reasons, curve[0].Name+" "+s.Misses(i))
		}
	}
	if len(reasons) == 0 {
		return Caution{}
	}
	lead := "A floor: "
	if len(s.Traffic.Loads) == 1 { // which cannot show how much of the blocking stays at lighter ones
		lead = "Missed paths: "
	}
	missed := "a path within reach"
	if detours() {
		missed = "a request that needs a detour through a regenerator"
	}
	return Caution{
		Lead: lead + wording.ShortList(names, 2) + " can miss a path even in an empty network.",
		Text: lead + wording.ShortList(reasons, 3) + ". So " + missed + " can be missed even in an empty network.",
	}
}

const noticeableBlocking = 0.001

func isNearlyEmpty(p experiment.Point) bool { return p.Estimate(measureOf("utilisation")).Mean < 0.02 }

func (r Results) blockedWithinReach(p experiment.Point) float64 {
	blocked := p.Estimate(measureOf("blocking")).Mean
	if r.redraws() {
		return blocked
	}
	return blocked - p.Estimate(measureOf("unreachable_share")).Mean
}

// missesAtAnyLoad judges by the lightest loads: the router misses paths there, and far more evenly than a network
// fills.
func (r Results) missesAtAnyLoad(curve []experiment.Point) bool {
	lightest := curve[0]
	blocked := r.blockedWithinReach(lightest)
	growsSlowerThan := func(power float64) bool {
		return len(curve) > 1 &&
			r.blockedWithinReach(curve[1]) < blocked*math.Pow(curve[1].LoadErlang/lightest.LoadErlang, power)
	}
	missed := lightest.Estimate(experiment.BlockingByCause(sim.Missed))
	switch {
	case blocked < noticeableBlocking:
		return false
	case isNearlyEmpty(lightest):
		return true
	case missed.N > 0:
		return missed.Mean > 0.95*blocked && (len(curve) == 1 || growsSlowerThan(3))
	}
	return blocked < 0.2 && growsSlowerThan(1)
}

// unsettledSFR is for runs too short for AS's sets to settle; docs/results.md has the figures.
func (r Results) unsettledSFR(measure experiment.Measure) Caution {
	const settledRequests = 15_000
	s := r.Scenario
	adaptive := slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool {
		return a.Normalised().Assignment == "as"
	})
	if measure.Key != "sfr" || !adaptive || s.Traffic.Incremental || s.Run.Requests > settledRequests {
		return Caution{}
	}
	return Caution{
		Grave: true,
		Lead:  "Under AS, SFR reads low in short runs. Use 50,000 requests or more.",
		Text: "Under AS, SFR reads low in short runs, by 5% of its value or more at 5,000 requests, because AS’s " +
			"sets of slots " +
			"are still settling after the warm-up. Use 50,000 requests or more.",
	}
}

func (r Results) truncated() Caution {
	if !r.Scenario.Traffic.TruncateHolding {
		return Caution{}
	}
	return Caution{Text: "Holding times are truncated, so only 69% of each stated load is offered."}
}

// Notes are the cautions as lines below an exported chart.
func Notes(cautions []Caution) (notes []string) {
	for _, caution := range cautions {
		notes = append(notes, caution.Text)
	}
	return notes
}
