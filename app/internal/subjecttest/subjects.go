// Package subjecttest makes, for tests, a small scenario for every two subjects. It reads them off the table of
// settings, so a new setting joins by itself.
package subjecttest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/scenario"
)

// plain is small and crowded, so that a few dozen requests meet blocking, regeneration and both formats.
const plain = `{
	"network": {
		"nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}, {"id": "E"}],
		"links": [
			{"from": "A", "to": "B", "km": 400}, {"from": "B", "to": "C", "km": 900}, {"from": "C", "to": "D", "km": 500},
			{"from": "D", "to": "E", "km": 700}, {"from": "E", "to": "A", "km": 600}, {"from": "B", "to": "D", "km": 800}
		]
	},
	"spectrum": {"slots": 12, "guardSlots": 0},
	"regenerators": {"count": 2},
	"rates": [
		{"gbps": 40, "formats": [{"name": "QPSK", "widthGHz": 25, "reachKm": 2000}]},
		{"gbps": 100, "formats": [
			{"name": "QPSK", "widthGHz": 50, "reachKm": 2000}, {"name": "16-QAM", "widthGHz": 25, "reachKm": 900}
		]}
	],
	"traffic": {"loads": [12]},
	"algorithms": [{"routing": "sfps", "cost": "lbr", "assignment": "ff"}],
	"run": {"requests": 40, "replications": 1, "causes": false}
}`

// examples has values for the settings that are off when left out, where "2" would not do.
var examples = map[string]string{
	"rates[].formats[].crosstalkDb":     "-28",
	"elastic.modulations[].crosstalkDb": "-28",
	"rates[].formats[].reachKm":         "1000",
	"elastic.modulations[].reachKm":     "1000",
	"algorithms[].choice":               "cuts + rank",
	"bands[].reachFactor":               "0.6",
}

// starts switch on the groups for which a first entry of ones would not do.
var starts = map[string]func(*scenario.Scenario){
	"signal": func(s *scenario.Scenario) { s.UseSignal(true) },
	"bands":  func(s *scenario.Scenario) { s.Bands = []scenario.Band{{Slots: 8}, {Slots: 6}} },
	"transponders": func(s *scenario.Scenario) {
		s.Transponders = &scenario.Transponders{PerNode: 6}
	},
	"traffic.sizes": func(s *scenario.Scenario) { s.Traffic.Sizes = []scenario.Size{{Gbps: 10}, {Gbps: 60}} },
	"elastic": func(s *scenario.Scenario) {
		s.Rates = nil
		s.Elastic = &scenario.Elastic{Gbps: []float64{40, 100}, Modulations: []scenario.Modulation{
			{Name: "QPSK", BitsPerHz: 2, ReachKm: 2000}, {Name: "16-QAM", BitsPerHz: 4, ReachKm: 900},
		}}
		s.UseSignal(s.Signal != nil)
	},
}

// change switches a group on, or else sets a setting wherever it is in use.
type change struct{ group, path, text string }

func (c change) String() string { return cmp.Or(c.group, c.path+"="+c.text) }

// apply reports whether the setting is in use.
func (c change) apply(s *scenario.Scenario) bool {
	switch start := starts[c.group]; {
	case c.group == "":
		return s.Set(strings.ReplaceAll(c.path, "[]", "[*]"), c.text) == nil && c.isIn(s)
	case s.Entries(c.group) > 0:
	case start != nil:
		start(s)
	default:
		s.AddEntry(c.group)
	}
	return true
}

func (c change) isIn(s *scenario.Scenario) bool {
	if c.group != "" {
		return s.Entries(c.group) > 0
	}
	return slices.ContainsFunc(s.Values(), func(v scenario.Value) bool { return v.Path == c.path && v.Text == c.text })
}

// Plain returns the scenario with no subject on.
func Plain() *scenario.Scenario {
	s, err := scenario.Parse([]byte(plain))
	if err != nil {
		panic(err)
	}
	return s
}

// changes lists each optional group, each flag and named value, and each number that may be left out.
func changes() (all []change) {
	for _, group := range scenario.Groups() {
		if group.Optional && group.Path != "sweep" {
			all = append(all, change{group: group.Path})
		}
	}
	for _, setting := range scenario.Settings() {
		isNumber := setting.Kind == scenario.KindWhole || setting.Kind == scenario.KindNumber
		switch {
		case setting.Cosmetic || setting.Kind == scenario.KindTable:
		case setting.Kind == scenario.KindFlag:
			all = append(all, change{path: setting.Path, text: "true"})
		case examples[setting.Path] != "" || isNumber && setting.Empty != "":
			all = append(all, change{path: setting.Path, text: cmp.Or(examples[setting.Path], "2")})
		default:
			for _, option := range setting.Choices() {
				all = append(all, change{path: setting.Path, text: option.Key})
			}
		}
	}
	return all
}

// Subject is one change, after those that bring it into use.
type Subject []change

func (s Subject) own() change { return s[len(s)-1] }

func (s Subject) String() string { return s.own().String() }

// Sweep is a sweep of the subject's setting over the one value that it has. It is nil for a group.
func (s Subject) Sweep() *scenario.Sweep {
	if s.own().group != "" {
		return nil
	}
	return &scenario.Sweep{Setting: strings.ReplaceAll(s.own().path, "[]", "[*]"), Values: []string{s.own().text}}
}

func (s Subject) apply(to *scenario.Scenario) bool {
	for _, c := range s {
		if !c.apply(to) {
			return false
		}
	}
	return true
}

// Subjects lists them all. It fails if no other changes bring one into use.
func Subjects() (subjects []Subject, err error) {
	base := Plain()
	pending := changes()
	leads := []Subject{nil}
	for len(pending) > 0 && len(leads) > 0 {
		var found []Subject
		pending = slices.DeleteFunc(pending, func(c change) bool {
			for _, lead := range leads {
				s := base.Clone()
				lead.apply(s)
				isDefault := c.isIn(s)
				if !isDefault && (!c.apply(s) || len(s.Check()) > 0) {
					continue
				}
				if !isDefault {
					found = append(found, append(slices.Clone(lead), c))
				}
				return true
			}
			return false
		})
		subjects = append(subjects, found...)
		leads = found
		for _, c := range pending { // some need two subjects at once
			if strings.HasPrefix(c.path, "elastic.") {
				for _, lead := range found {
					leads = append(leads, append(Subject{{group: "elastic"}}, lead...))
				}
			}
		}
	}
	if len(pending) > 0 {
		return nil, fmt.Errorf("nothing brings %v into use; give each an example or a start", pending)
	}
	return subjects, nil
}

// Together returns the scenario with both subjects, which may have problems. It is nil if one replaces the other, as
// two routers do.
func Together(a, b Subject) *scenario.Scenario {
	s := Plain()
	if !a.apply(s) || !b.apply(s) {
		return nil
	}
	a.apply(s) // the second may have replaced the rates that the first had changed
	if !a.own().isIn(s) || !b.own().isIn(s) {
		return nil
	}
	return s
}
