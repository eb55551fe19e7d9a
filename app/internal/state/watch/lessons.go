package watch

import (
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// Lesson is a tiny scenario, played by the real engine, with a few words at each stop.
type Lesson struct {
	Name         string // in its address, so it never changes
	Title, About string
	Pages        []Page
	// NoStrip leaves out the strip, where it would only repeat the grid.
	NoStrip bool

	scenario func() *scenario.Scenario
	actions  []sim.Action
}

// Page is one stop of a lesson.
type Page struct {
	Text    string
	Figures []Figure // those that the text speaks of
	goal    goal
}

// Figure is one of the view's figures, named as in the stylesheet.
type Figure string

// What a page can speak of. A phone has room for two figures, which with two algorithms is one of each.
var (
	onlyMap       = []Figure{"map"}
	onlyCores     = []Figure{"cores"}
	onlyGrid      = []Figure{"grid"}
	mapAndGrid    = []Figure{"map", "grid"}
	mapAndSignal  = []Figure{"map", "signal"}
	signalAndGrid = []Figure{"signal", "grid"}
)

func atStep(step int, figures []Figure, text string) Page {
	return Page{text, figures, goal{step: step, searchLane: none}}
}

func inSearch(step, lane, stage int, text string) Page {
	return Page{text, []Figure{"map", "strip"}, goal{step: step, searchLane: lane, searchStage: stage}}
}

// FindLesson returns the position in Lessons of the one with that name, or -1.
func FindLesson(name string) int {
	return slices.IndexFunc(Lessons, func(l Lesson) bool { return l.Name == name })
}

// Start returns a session of the lesson's own. It does nothing until TurnTo.
func (l *Lesson) Start(platform Platform) *Session {
	s := New(platform, l.scenario())
	s.Choice = protocol.Choice{Algorithms: []int{0, 1}[:len(s.Labels)], Source: protocol.HandOnly}
	s.hand.Actions = s.handActions(l.actions)
	s.Choice.Actions = l.actions
	return s
}

// TurnTo shows a page of the session's lesson.
func (s *Session) TurnTo(page Page) {
	s.goal, s.Pointer = page.goal, Pointer{}
	s.ask()
}

// The nodes of the lessons' networks.
const (
	nodeA = iota
	nodeB
	nodeC
	nodeD
	nodeE
	nodeF
)

// tiny has the nodes A, B… at these places, and rates of 40, 100 and 400 Gb/s in 3, 4 and 6 slots, which all reach
// 1,500 km.
func tiny(slots int, places [][2]float64, links []network.Link, algorithms ...scenario.Algorithm) *scenario.Scenario {
	net := &network.Network{Name: "the lesson’s network", Links: links}
	for i, at := range places {
		net.Nodes = append(net.Nodes,
			network.Node{ID: string(rune('A' + i)), Place: network.Place{Kind: network.Planar, X: at[0], Y: at[1]}})
	}
	s := scenario.Default()
	s.Network, s.Spectrum.Slots, s.Regenerators, s.Algorithms = scenario.Network{Custom: net}, slots, scenario.Regenerators{}, algorithms
	for i := range s.Rates {
		s.Rates[i].Formats[0].Name = ""
		s.Rates[i].Formats[0].ReachKm = 1500
	}
	return s
}

// line is a tiny scenario whose nodes are in a row, with links of these lengths.
func line(slots int, kms []float64, algorithms ...scenario.Algorithm) *scenario.Scenario {
	places := [][2]float64{{0, 0}}
	links := []network.Link{}
	for i, km := range kms {
		places = append(places, [2]float64{places[i][0] + km, 0})
		links = append(links, link(i, i+1, km))
	}
	return tiny(slots, places, links, algorithms...)
}

func shortestFirstFit(name, protection string) scenario.Algorithm {
	return scenario.Algorithm{Name: name, Routing: "sfps", Cost: "km", Assignment: "ff", Protection: protection}
}

func link(from, to int, km float64) network.Link {
	return network.Link{From: from, To: to, Metres: network.Metres(km)}
}

func request(from, to int, gbps float64) sim.Action {
	return sim.Action{From: from, To: to, Gbps: gbps}
}

func release(request int) sim.Action { return sim.Action{Release: -request} }

// These two take a link's position.
func cut(link int) sim.Action    { return sim.Action{Cut: true, Link: link} }
func repair(link int) sim.Action { return sim.Action{Repair: true, Link: link} }

// Lessons lists them in the order in which they are best taken.
var Lessons = []Lesson{
	sliverLesson, sfpsLesson, mspLesson, defragmentLesson, signalLesson, conversionLesson, unitsLesson, trapLesson,
	sharingLesson, groomingLesson, crosstalkLesson,
}
