package lab

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/editor"
	"eonlab/app/internal/store"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// Draft is the scenario that the user is editing. It need not be valid. Change it only through its methods, and give
// it a new custom network rather than changing the one that it has.
type Draft struct {
	Scenario *scenario.Scenario
	Drawing  *Drawing
	Reach    Reach
	History  editor.History // of the network, its regenerators and its matrix
	// NotKept is why the draft would not survive a reload, or nil.
	NotKept error

	lab         *Lab
	typed       map[string]string // by path: text stays as it was typed, even while it means nothing
	faults      map[string]string // by path: why that text could not be read
	edited      bool
	line        string // see store.Draft
	problems    []*scenario.Problem
	fingerprint string

	reachKey    string
	reachTimer  Timer
	cancelReach func()
	reachable   *Reachable
}

// FirstVisit is the scenario that a new visitor sees.
func FirstVisit() *scenario.Scenario {
	s := scenario.Default()
	s.Title = "Mixed line rates on USNET"
	s.Algorithms = []scenario.Algorithm{
		{Routing: "ksp", Cost: "km", Assignment: "ff"},
		{Routing: "msp", Cost: "lbr", Assignment: "ff"},
		{Routing: "sfps", Cost: "lbr", Assignment: "ff"},
		{Routing: "sfps", Cost: "lbr", Assignment: "fs"},
		{Routing: "sfps", Cost: "lbr", Assignment: "as"},
	}
	s.Run = scenario.Run{Requests: 15_000, Replications: 10, Seed: 1, Causes: true}
	return s
}

// Text is what the field shows.
func (d *Draft) Text(f Field) string {
	if text, typed := d.typed[f.Path]; typed {
		return text
	}
	return f.text
}

// Type puts text in a field. Text that cannot be read is kept, as a problem, and the scenario keeps its last value.
func (d *Draft) Type(f Field, text string) {
	d.typed[f.Path] = text
	delete(d.faults, f.Path)
	if err := f.set(text); err != nil {
		d.faults[f.Path] = err.Error()
	}
	d.changed()
}

// Edit changes the scenario. Text typed at or below the given paths is forgotten, so that they show the new values.
func (d *Draft) Edit(change func(*scenario.Scenario), paths ...string) {
	change(d.Scenario)
	for _, texts := range []map[string]string{d.typed, d.faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return within(path, paths...) })
	}
	d.changed()
}

// RemoveRow removes an entry from the list at path. Text typed in later rows moves up with them.
func RemoveRow[T any](d *Draft, path string, list *[]T, index int) {
	if index >= len(*list) {
		return
	}
	*list = slices.Delete(*list, index, index+1)
	renumber := func(texts map[string]string) map[string]string {
		moved := map[string]string{}
		for key, text := range texts {
			rest, inList := strings.CutPrefix(key, path+"[")
			digits, rest, _ := strings.Cut(rest, "]")
			switch row, _ := strconv.Atoi(digits); {
			case !inList || row < index:
				moved[key] = text
			case row > index:
				moved[Row(path, row-1)+rest] = text
			}
		}
		return moved
	}
	d.typed, d.faults = renumber(d.typed), renumber(d.faults)
	d.changed()
}

// Row is the path of an entry of a list.
func Row(path string, index int) string { return fmt.Sprintf("%s[%d]", path, index) }

func within(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		rest, found := strings.CutPrefix(path, root)
		return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
	})
}

// Problems lists what keeps the draft from being run: all of it, or what lies at or below the given paths.
func (d *Draft) Problems(paths ...string) []*scenario.Problem {
	if len(paths) == 0 {
		return d.problems
	}
	return slices.DeleteFunc(slices.Clone(d.problems), func(p *scenario.Problem) bool { return !within(p.Field, paths...) })
}

// UseNetwork replaces the draft's network, and with it the regenerators and traffic that named the old one's nodes.
// A network that the user brought is set aside, with the rest of the draft.
func (d *Draft) UseNetwork(net scenario.Network, sentence string) {
	d.useNetwork(sentence, func(s *scenario.Scenario) { s.Network = net })
}

func (d *Draft) useNetwork(sentence string, put func(*scenario.Scenario)) {
	next, s, history := d.stored(), d.Scenario.Clone(), d.History
	history.Record(d.Plan(), "")
	defer func() { d.History = history }()
	lost := s.Network.Custom != nil || len(s.Traffic.Matrix) > 0 || len(s.Regenerators.Nodes) > 0
	if s.Title == FirstVisit().Title {
		s.Title = ""
	}
	if len(s.Regenerators.Nodes) > 0 {
		s.Regenerators = scenario.Default().Regenerators
	}
	for _, texts := range []map[string]string{next.Typed, next.Faults} {
		maps.DeleteFunc(texts, func(path, _ string) bool { return within(path, "network", "regenerators") })
	}
	s.Traffic.Matrix = nil
	put(s)
	next.Settings, next.Edited = encode(s), true
	if lost {
		d.edited = true
		d.lab.replace(next, sentence)
		return
	}
	d.lab.restore(next)
	d.lab.saveDesk()
}

// Network is the draft's network. It is shared, so clone it to change it.
func (d *Draft) Network() *network.Network { return d.Drawing.Network }

func (d *Draft) changed() {
	d.edited = true
	d.derive()
	d.lab.saveDeskSoon()
}

func (d *Draft) derive() {
	d.problems = nil
	for _, path := range slices.Sorted(maps.Keys(d.faults)) {
		d.problems = append(d.problems, &scenario.Problem{Field: path, Cause: d.faults[path]})
	}
	d.problems = append(d.problems, d.Scenario.Check()...)
	d.fingerprint = fingerprint(d.Scenario)
	d.Drawing = d.lab.Draw(d.Scenario, d.Drawing)
	d.updateReach()
	d.lab.Changed()
}

func (d *Draft) stored() store.Draft {
	return store.Draft{Settings: encode(d.Scenario), Typed: maps.Clone(d.typed), Faults: maps.Clone(d.faults), Edited: d.edited, Line: d.line}
}

// encode drops an error that cannot happen: a scenario holds only plain values, and goes to memory.
func encode(s *scenario.Scenario) []byte {
	settings, _ := s.MarshalBinary()
	return settings
}

// fingerprint is equal for scenarios that differ only in title.
func fingerprint(s *scenario.Scenario) string {
	untitled := *s
	untitled.Title = ""
	return string(encode(&untitled))
}
