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
	Text string
	// Grave is set if the figures would mislead without it.
	Grave bool
	// Unreachable, if set, is the value of traffic.unreachable that would remove its cause.
	Unreachable string
}

// Cautions lists what a reader of the measure must know.
func (r Results) Cautions(measure experiment.Measure) []Caution {
	if r.Scenario.Sweep != nil {
		return r.sweep().cautions(measure)
	}
	return present(slices.Concat([]Caution{
		{Text: UndecidedNote(r.Points), Grave: true}, r.outOfReach(), r.routerFloor(measure), r.unsettledSFR(measure), r.truncated(),
	}, r.signalCautions(measure), r.protectionCautions(measure))...)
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
	share, seen := measureOf("unreachable_share"), map[sim.Job]bool{}
	for _, point := range r.Points {
		for _, result := range point.Results {
			job := result.Job
			job.Algorithm = 0
			if value := share.Of(result); !seen[job] && !math.IsNaN(value) {
				seen[job] = true
				count, requests = count+int64(math.Round(value*float64(result.Requests))), requests+result.Requests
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

func shareOf(count, of int64) string { return wording.Percent(float64(count)/float64(max(of, 1)), 2) }

func (r Results) outOfReach() Caution {
	switch count, requests := r.unreachable(); {
	case requests == 0 && r.redraws() && len(r.Points) > 0:
		return Caution{Text: "Any requests that were out of reach were drawn again. This run is from before they were counted.", Unreachable: scenario.Block}
	case count == 0:
		return Caution{}
	case r.redraws():
		return Caution{Unreachable: scenario.Block, Text: fmt.Sprintf("%s of the requests (%s of %s) were out of reach and were drawn again, so they do not count as blocked.",
			shareOf(count, requests), wording.Whole(count), wording.Whole(requests))}
	default:
		return Caution{Text: shareOf(count, requests) + " of the requests are out of reach and count as blocked, so blocking has a floor at any load." +
			cmp.Or(r.linksTooLong(), " Longer reaches or more regenerators lower it.")}
	}
}

// linksTooLong explains the part of a floor that regenerators cannot lower, by the rate with the shortest reach.
// Its sentence follows another.
func (r Results) linksTooLong() string {
	s := r.Scenario
	if !slices.ContainsFunc(decisive(s), func(v scenario.Value) bool { return strings.HasSuffix(v.Path, ".reachKm") }) {
		return ""
	}
	reach := func(rate scenario.LineRate) int64 { return rate.Formats[len(rate.Formats)-1].ReachMetres }
	asked := slices.DeleteFunc(s.LineRates(), func(rate scenario.LineRate) bool { return rate.Weight == 0 })
	rate, links, tooLong := slices.MinFunc(asked, func(a, b scenario.LineRate) int { return cmp.Compare(reach(a), reach(b)) }), s.Topology().Links, 0
	for _, link := range links {
		if link.Metres > reach(rate) {
			tooLong++
		}
	}
	if tooLong == 0 {
		return ""
	}
	return fmt.Sprintf(" %s Gb/s, with its reach of %s, cannot cross %s of the %s, even between two regenerators.",
		wording.Exact(rate.Gbps), wording.Km(float64(reach(rate))/1000), wording.Whole(tooLong), wording.Count(len(links), "link"))
}

func reachIsLimited(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.LineRates(), func(rate scenario.LineRate) bool {
		return rate.Formats[len(rate.Formats)-1].ReachMetres != scenario.UnlimitedReach
	})
}

// routerFloor explains the blocking of routers that miss the detours which regenerators make possible. With backups, backupFloor does.
func (r Results) routerFloor(measure experiment.Measure) Caution {
	s := r.Scenario
	if !IsBlocking(measure) || !reachIsLimited(s) || len(s.RegeneratorNodes(s.Topology())) == 0 {
		return Caution{}
	}
	var reasons []string
	detours := sync.OnceValue(func() bool { return needsRegenerators(s) })
	for i, algorithm := range s.Algorithms {
		curve := answer.Curve(r.Points, i)
		if s.Misses(i) == "" || len(curve) == 0 || algorithm.HasBackup() || !r.missesAtAnyLoad(curve) {
			continue
		}
		// Where no request needs a detour, a router also misses paths because its own are full, which is no floor.
		if detours() || isNearlyEmpty(curve[0]) {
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
	return Caution{Text: lead + wording.ShortList(reasons, 3) + ". So " + missed + " can be missed even in an empty network."}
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

// missesAtAnyLoad judges by the lightest loads: the router misses paths there, and far more evenly than a network fills.
func (r Results) missesAtAnyLoad(curve []experiment.Point) bool {
	lightest := curve[0]
	blocked := r.blockedWithinReach(lightest)
	growsSlowerThan := func(power float64) bool {
		return len(curve) > 1 && r.blockedWithinReach(curve[1]) < blocked*math.Pow(curve[1].LoadErlang/lightest.LoadErlang, power)
	}
	switch missed := lightest.Estimate(experiment.BlockingByCause(sim.Missed)); {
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
	adaptive := slices.ContainsFunc(s.Algorithms, func(a scenario.Algorithm) bool { return a.Normalised().Assignment == "as" })
	if measure.Key != "sfr" || !adaptive || s.Run.Requests > settledRequests {
		return Caution{}
	}
	return Caution{Grave: true, Text: "Under AS, SFR reads low in short runs, by 5% of its value or more at 5,000 requests, because AS’s sets of slots " +
		"are still settling after the warm-up. Use 50,000 requests or more."}
}

func (r Results) truncated() Caution {
	if !r.Scenario.Traffic.TruncateHolding {
		return Caution{}
	}
	return Caution{Text: "Holding times are truncated, so only 69% of each stated load is offered."}
}

// otherTraffic warns when results that stand side by side did not meet the same kind of requests. subject begins
// its sentence, and names are those of the results.
func otherTraffic(subject string, names []string, all []Results) Caution {
	scenarios := make([]*scenario.Scenario, len(all))
	var shares, redrawn []string
	for i, r := range all {
		scenarios[i] = r.Scenario
		share := "0%"
		if count, requests := r.unreachable(); r.redraws() && requests == 0 {
			share = "an unknown share"
		} else if r.redraws() {
			share = shareOf(count, requests)
		}
		if len(r.Points) > 0 {
			shares, redrawn = append(shares, share), append(redrawn, share+" "+names[i])
		}
	}
	differ := func(of func(*scenario.Scenario) string) bool {
		return slices.ContainsFunc(scenarios, func(s *scenario.Scenario) bool { return of(s) != of(scenarios[0]) })
	}
	caution, reasons := Caution{Grave: true}, []string(nil)
	if len(shares) > 1 && differ(reachSettings) && slices.ContainsFunc(shares, func(share string) bool { return share != "0%" }) {
		if len(redrawn) > 4 {
			redrawn = []string{"from " + redrawn[0] + " to " + redrawn[len(redrawn)-1]}
		}
		caution.Unreachable = scenario.Block
		reasons = append(reasons, "requests out of reach were drawn again ("+strings.Join(redrawn, ", ")+"), which swaps the hardest for easier ones")
	}
	if differ(rateMix) {
		reasons = append(reasons, "the mix of line rates differs, so an Erlang is not the same number of Gb/s")
	}
	if differ(nodePairs) {
		reasons = append(reasons, "the node pairs differ")
	}
	if differ(func(s *scenario.Scenario) string { return fmt.Sprint(s.Traffic.TruncateHolding) }) {
		reasons = append(reasons, "only some have truncated holding times")
	}
	if len(reasons) > 0 {
		caution.Text = subject + " met different traffic: " + strings.Join(reasons, "; ") + ". Less blocking need not mean a better network."
	}
	return caution
}

// reachSettings is all that decides which requests are drawn again.
func reachSettings(s *scenario.Scenario) string {
	return s.Traffic.Unreachable + wording.Joined(decisive(s), "", func(v scenario.Value) string {
		if !v.ChangesReach {
			return ""
		}
		return v.Field + "=" + v.Text + "\n"
	})
}

func rateMix(s *scenario.Scenario) string {
	rates, total := s.LineRates(), 0.0
	slices.SortFunc(rates, func(a, b scenario.LineRate) int { return cmp.Compare(a.Gbps, b.Gbps) })
	for _, rate := range rates {
		total += rate.Weight
	}
	return wording.Joined(rates, " ", func(rate scenario.LineRate) string { return fmt.Sprintf("%g:%.6g", rate.Gbps, rate.Weight/total) })
}

func nodePairs(s *scenario.Scenario) string {
	matrix, _ := s.Get("traffic.matrix")
	return fmt.Sprint(len(s.Topology().Nodes), matrix.Text)
}

// Notes are the cautions as lines below an exported chart.
func Notes(cautions []Caution) (notes []string) {
	for _, caution := range cautions {
		notes = append(notes, caution.Text)
	}
	return notes
}
