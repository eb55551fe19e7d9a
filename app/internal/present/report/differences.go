package report

import (
	"slices"
	"strings"
	"unicode"

	"eonlab/app/internal/content/ready"
	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Difference is a setting with its value in each of several scenarios.
type Difference struct {
	Name   string
	Values []string
	// path is the setting's, or that of the group which differs as a whole.
	path string
}

const (
	unused = "not used"
	// mostInGroup is how many of a group's settings may differ before the group is worded as a whole.
	mostInGroup  = 3
	longestValue = 48
)

// wholes are the summaries that stand for a group whose settings do not pair up, by the key of the group.
var wholes = map[string]string{
	"rates": "Line rates", "elastic": "Line rates", "algorithms": "Algorithms", "regenerators": "Regenerators",
	"sweep":  "Sweep",
	"signal": "Fibre and amplifiers", "failures": "Failures",
	"cores": "Cores", "bands": "Spectrum",
	sizesPath: "Sizes of requests",
}

// plainRegenerators has values that are no news beside a scenario without regenerators.
var plainRegenerators = map[string]string{
	"regenerators.placement": "by degree",
	"regenerators.convert":   "no",
	"regenerators.units":     "unlimited",
}

// compare lists the settings that can change a figure, and that the scenarios do not all share.
func compare(scenarios ...*scenario.Scenario) (differences []Difference) {
	type row struct {
		scenario.Value
		texts   []string
		present int
		renamed bool // its entry has become another, such as another rate, so no one label fits
		plain   int  // how many have its value in plainRegenerators
	}
	var rows []*row
	byField := map[string]*row{}
	for i, s := range scenarios {
		for _, value := range decisive(s) {
			if byField[value.Field] == nil {
				byField[value.Field] = &row{Value: value, texts: slices.Repeat([]string{unused}, len(scenarios))}
				rows = append(rows, byField[value.Field])
			}
			r := byField[value.Field]
			r.texts[i] = valueWords(s, value)
			r.present++
			r.renamed = r.renamed || value.Owner != r.Owner
			if words, listed := plainRegenerators[value.Path]; listed && words == r.texts[i] {
				r.plain++
			}
		}
	}
	rows = slices.DeleteFunc(rows, func(r *row) bool {
		// Limits on crosstalk come and go with the cores, and do not make the line rates others.
		comesWithCores := strings.HasSuffix(r.Path, ".crosstalkDb") && r.present < len(scenarios)
		return alike(r.texts) || r.plain == r.present || comesWithCores
	})
	groupOf := func(r *row) string {
		if field.Within(r.Field, sizesPath) {
			return sizesPath
		}
		return r.Path[:strings.IndexAny(r.Path+".", ".[")]
	}
	counts := map[string]int{}
	unpaired := map[string]bool{}
	for _, r := range rows {
		whole := wholes[groupOf(r)]
		counts[whole]++
		if r.present < len(scenarios) || r.renamed || whole == "Sweep" || counts[whole] > mostInGroup {
			unpaired[whole] = true
		}
	}
	for _, r := range rows {
		switch r.Path {
		case networkPath:
			differences = append(differences, compareNetworks(scenarios)...)
			continue
		case matrixPath:
			differences = append(differences, compareMatrices(scenarios)...)
			continue
		}
		d := Difference{r.Label(), r.texts, r.Field}
		name := wholes[groupOf(r)]
		if name != "" && unpaired[name] {
			sum := summaries[slices.IndexFunc(summaries, func(sum summary) bool { return sum.name == name })]
			if slices.Contains(sum.paths, r.Path) {
				if slices.ContainsFunc(differences, func(d Difference) bool { return d.Name == name }) {
					continue
				}
				d = Difference{Name: name, path: groupOf(r)}
				for _, s := range scenarios {
					d.Values = append(d.Values, sum.words(s))
				}
			}
		}
		if !alike(d.Values) {
			differences = append(differences, d)
		}
	}
	return differences
}

// valueWords names nodes as the map does, and not by their IDs.
func valueWords(s *scenario.Scenario, value scenario.Value) string {
	if value.Path == "regenerators.nodes" {
		net := s.Topology()
		return nodeNames(net, s.RegeneratorNodes(net))
	}
	return value.Words(value.Text)
}

func alike(texts []string) bool { return slices.Min(texts) == slices.Max(texts) }

// phrase words one scenario's side of a difference, such as "400 Gb/s reach 1,500 km". A long value is only named.
func (d Difference) phrase(position int) string {
	value := d.Values[position]
	name := lowerFirst(d.Name)
	switch {
	case value == unused:
		return ""
	case len(value) > longestValue && slices.Contains(d.Values, unused):
		return "with " + name
	case len(value) > longestValue || strings.Contains(value, "\n"):
		return "other " + name
	case unicode.IsDigit([]rune(value + " ")[0]) && d.path != "regenerators" && d.path != "regenerators.nodes":
		return name + " " + value
	}
	return name + ": " + value
}

// lowerFirst leaves an abbreviation alone.
func lowerFirst(name string) string {
	if letters := []rune(name); len(letters) > 1 && unicode.IsLower(letters[1]) {
		return string(unicode.ToLower(letters[0])) + string(letters[1:])
	}
	return name
}

func phrases(differences []Difference, position int) (words []string) {
	for _, d := range differences {
		if phrase := d.phrase(position); phrase != "" {
			words = append(words, phrase)
		}
	}
	return words
}

// Differences words the settings of s that the other scenario does not share.
func Differences(s, other *scenario.Scenario) string {
	return wording.Joined(phrases(compare(s, other), 0), " · ", wording.Capital)
}

// telling leaves out the differences that a chart and its legend show anyway, or that only change its precision.
func telling(differences []Difference) []Difference {
	return slices.DeleteFunc(slices.Clone(differences), func(d Difference) bool {
		return field.Within(d.path, "traffic.loads", "sweep.loads", "run") || d.path == "algorithms"
	})
}

// brief joins the first few phrases.
func brief(words []string, most int) string {
	if len(words) > most {
		words = append(words[:most:most], "…")
	}
	return strings.Join(words, ", ")
}

// Name is the title of a run. If the user has given it none, it says how the run differs from that of a first visit.
func Name(title string, s *scenario.Scenario) string {
	usual := ready.FirstVisit()
	if title != "" && title != usual.Title {
		return title
	}
	if s.Sweep != nil {
		plain := *s
		plain.Sweep = nil
		if Swept(s).ChangesReach && s.Traffic.Unreachable == scenario.Block {
			plain.Traffic.Unreachable = usual.Traffic.Unreachable // it goes with such a sweep
		}
		if s.Sweep.Setting == "spectrum.gridGHz" { // whose label would not read well here
			return "Grids compared on " + Name("", &plain)
		}
		return "Sweep of " + labelInSentence(Swept(s)) + " on " + Name("", &plain)
	}
	usual.Network = s.Network
	words := phrases(telling(compare(s, usual)), 0)
	if len(words) == 0 && title != "" {
		return title
	}
	return brief(append([]string{NetworkName(s)}, words...), 4)
}
