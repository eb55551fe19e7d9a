package leaderboard

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/present/answer"
	"eonlab/app/internal/present/report"
	"eonlab/engine/experiment"
	"eonlab/internal/benchmark"
	"eonlab/internal/wording"
)

// Source says where the published loads come from. It goes wherever they do.
const Source = "Published loads were read off a figure, to about 1 Erlang, and have no interval. The figure is in " +
	"the XLRON repository " +
	"(commit 158ef03f), for the preprint of Doherty, Beghelli and Toni, arXiv:2605.02075."

// Informed goes wherever the loads of Foresight with departures do.
const Informed = "Foresight with departures knows each request’s holding time, as the transformer does."

// Differences says where our measurement may differ from the published one.
var Differences = []string{
	"We did not run the transformer. Its published runs count from an empty network, which favours it slightly; " +
		"ours count after a warm-up.",
	"Paths with equally many links may be ordered differently there, so the 50 paths of the heuristic may differ.",
	"The published algorithms choose among a fixed list of paths. Joint and Foresight may take any path.",
	"Foresight’s constants were learned on these same settings, and Joint’s on two of them, though on other seeds.",
	Informed + " Its constants were learned on other networks.",
	"As published, the DeepRMSA settings cut holding times short, so only 69% of each stated load is offered there.",
}

// SettingName is a setting's name for a reader.
func SettingName(s benchmark.Setting) string {
	network, _, _ := strings.Cut(s.Network, "-")
	return s.Family + " on " + strings.ToUpper(network)
}

// LoadCell words a load carried.
func LoadCell(c answer.Carried) report.Cell {
	switch c.Place {
	case answer.Interpolated:
		return report.EstimateCell(c.Estimate, false)
	case answer.Below:
		return report.Cell{Value: "below " + wording.Exact(c.HighErlang)}
	case answer.Above:
		return report.Cell{Value: "above " + wording.Exact(c.LowErlang)}
	case answer.Between:
		return report.Cell{Value: wording.Exact(c.LowErlang) + " to " + wording.Exact(c.HighErlang)}
	case answer.Unknown:
	}
	return report.Cell{Value: "…"}
}

// GainCell words a share by which one load exceeds another.
func GainCell(e experiment.Estimate) report.Cell {
	if e.N == 0 {
		return report.Cell{Value: "–"}
	}
	cell := report.Cell{Value: wording.Fixed(100*e.Mean, 1) + "%"}
	if e.Mean > 0 {
		cell.Value = "+" + cell.Value
	}
	if e.HasInterval() {
		cell.Interval = "± " + wording.Fixed(100*e.HalfWidth, 1)
	}
	return cell
}

// Remark says what a place alone does not.
func (s Standing) Remark() string {
	var remarks []string
	if s.KnowsDepartures {
		remarks = append(remarks, "knows holding times")
	}
	switch {
	case s.Yardstick:
		remarks = append(remarks, "a yardstick, so it has no place")
	case s.Place == 0:
		remarks = append(remarks, "no place yet: some setting has no exact load for it")
	case len(s.CloseTo) > 0:
		remarks = append(remarks, "too close to call against "+wording.List(s.CloseTo))
	}
	return strings.Join(remarks, "; ")
}

// Sentence words a standing.
func (s Standing) Sentence() string {
	text := s.Name
	if s.Place > 0 {
		text = strconv.Itoa(s.Place) + ". " + text
	}
	if s.Name != TransformerName {
		text += fmt.Sprintf(": %s against the transformer; ahead of it in %s and behind in %d",
			GainCell(s.Gain), wording.Count(s.Ahead, "setting"), s.Behind)
	}
	if remark := s.Remark(); remark != "" {
		text += "; " + remark
	}
	return text + "."
}

// AgreementSentence words an agreement, and names each setting that is further off than the tolerance.
func (t Table) AgreementSentence(a Agreement) string {
	listed := func(deviations []Deviation) string {
		return wording.Joined(deviations, "; ", func(d Deviation) string {
			return fmt.Sprintf("%s (%s)", SettingName(t.Settings[d.Row]), GainCell(d.Estimate))
		})
	}
	near := func(d Deviation) bool { return d.N > 0 && math.Abs(d.Mean) <= a.Twin.Tolerance }
	far := slices.DeleteFunc(slices.Clone(a.Open), near)
	text := fmt.Sprintf("Our run of the published %s comes within %s of the published load in %d of %s",
		strings.ToLower(a.Twin.Name),
		wording.Percent(a.Twin.Tolerance, 2), a.Within+len(a.Open)-len(far),
		wording.Count(a.Within+len(a.Open)+len(a.Outside), "setting"))
	if unsure := len(a.Open) - len(far); unsure > 0 {
		text += fmt.Sprintf(", though in %d the interval is too wide to be sure", unsure)
	}
	text += "."
	if len(a.Outside) > 0 {
		text += " It does not in " + listed(a.Outside) + "."
	}
	if len(far) > 0 {
		text += " It is further off, but perhaps by chance, in " + listed(far) + "."
	}
	return text
}
