package watch

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// placeMark begins the arguments that name a step, and is their version. The format is in docs/files.md.
const placeMark = "at1"

// maxStep is beyond the last step of any run.
const maxStep = 2 * scenario.MaxRequests

// Place is the route's arguments for the scene that is shown. There are none for a trace, which an address cannot hold.
func (s *Session) Place() []string {
	scene := s.Scene
	if scene == nil || scene.Choice.Source == protocol.Traced {
		return nil
	}
	choice := scene.Choice
	args := []string{placeMark, fmt.Sprint("algorithm=", choice.Algorithms[0]+1)}
	if len(choice.Algorithms) > 1 {
		args = append(args, fmt.Sprint("beside=", choice.Algorithms[1]+1))
	}
	if choice.Source == protocol.HandOnly {
		args = append(args, "load=none")
	} else {
		args = append(args, "load="+wording.Plain(choice.LoadErlang), fmt.Sprint("replication=", choice.Replication+1))
	}
	for _, action := range choice.Actions {
		args = append(args, s.actionArg(action))
	}
	args = append(args, fmt.Sprint("step=", scene.Step))
	if search := scene.Search; search != nil {
		args = append(args, fmt.Sprintf("search=%d:%d", search.Lane.Position+1, search.Stage+1))
	}
	return args
}

func (s *Setting) actionArg(action sim.Action) string {
	switch {
	case action.Release != 0:
		return fmt.Sprintf("release=%d:%d", action.After, action.Release)
	case isOfLink(action):
		key := "cut"
		link := s.Network.Links[action.Link]
		if action.Repair {
			key = "repair"
		}
		return fmt.Sprintf("%s=%d:%d:%d", key, action.After, link.From+1, link.To+1)
	}
	return fmt.Sprintf("add=%d:%d:%d:%s", action.After, action.From+1, action.To+1, wording.Plain(action.Gbps))
}

// FirstCounted is the Place of the first request after the warm-up.
func FirstCounted(s *scenario.Scenario, algorithm int, loadErlang float64) []string {
	warmUp, _ := sim.RequestsOf(s, loadErlang)
	return []string{
		placeMark, fmt.Sprint("algorithm=", algorithm+1), "load=" + wording.Plain(loadErlang), "replication=1",
		fmt.Sprint("step=", warmUp+1),
	}
}

// GoToPlace undoes Place. Arguments that do not fit the scenario change nothing. If they hold other actions than those
// done here by hand, these are set aside.
func (s *Session) GoToPlace(args []string) error {
	if len(args) == 0 || args[0] != placeMark {
		return errors.New("it is not in a form that this version of EON Lab knows")
	}
	p := place{Setting: s.Setting, second: none, goal: goal{step: 1, searchLane: none}}
	p.choice.LoadErlang = s.Scenario.Traffic.Loads[0]
	for _, arg := range args[1:] {
		key, value, _ := strings.Cut(arg, "=")
		p.read(key, value)
		if p.err != nil {
			return fmt.Errorf("%.40q: %w", arg, p.err)
		}
	}
	if err := p.finish(); err != nil {
		return err
	}
	s.Stop()
	if !slices.Equal(s.play(s.hand.Actions, s.requestsIn(p.choice)).actions, p.choice.Actions) {
		s.SetAside = s.hand.replace(s.handActions(p.choice.Actions))
	}
	// The old scene goes, or it would be taken for the place while the worker gets there.
	s.Choice = p.choice
	s.goal = p.goal
	s.Scene = nil
	s.Pointer = Pointer{}
	s.Choice.Actions = s.played().actions
	s.saveHand()
	s.ask()
	return nil
}

// place reads arguments, and keeps the first thing wrong with them.
type place struct {
	*Setting
	choice        protocol.Choice
	first, second int
	goal          goal
	err           error
}

func (p *place) read(key, value string) {
	fields := strings.Split(value, ":")
	switch {
	case key == "algorithm":
		p.first = p.number(value, 1, len(p.Labels)) - 1
	case key == "beside":
		p.second = p.number(value, 1, len(p.Labels)) - 1
	case key == "load" && value == "none":
		p.choice.Source = protocol.HandOnly
	case key == "load":
		p.choice.LoadErlang, _ = strconv.ParseFloat(value, 64)
		if !slices.Contains(p.Scenario.Traffic.Loads, p.choice.LoadErlang) {
			p.err = errors.New("the scenario has no such load")
		}
	case key == "replication":
		p.choice.Replication = p.number(value, 1, p.Scenario.Run.Replications) - 1
	case key == "step":
		p.goal.step = p.number(value, 0, maxStep)
	case key == "search" && len(fields) == 2:
		p.goal.searchLane, p.goal.searchStage = p.number(fields[0], 1, 2)-1, p.number(fields[1], 1, maxStep)-1
	case key == "release" && len(fields) == 2:
		// A request numbered 0 would be no release at all, which the check of its ends then refuses.
		p.act(fields[0], sim.Action{Release: p.number(fields[1], -MaxActions, maxStep)})
	case key == "add" && len(fields) == 4:
		nodes := len(p.Network.Nodes)
		gbps, _ := strconv.ParseFloat(fields[3], 64)
		p.act(fields[0],
			sim.Action{From: p.number(fields[1], 1, nodes) - 1, To: p.number(fields[2], 1, nodes) - 1, Gbps: gbps})
	case (key == "cut" || key == "repair") && len(fields) == 3:
		nodes := len(p.Network.Nodes)
		a := p.number(fields[1], 1, nodes) - 1
		b := p.number(fields[2], 1, nodes) - 1
		p.act(fields[0], sim.Action{Cut: key == "cut", Repair: key == "repair", Link: p.findLink(a, b)})
	default:
		p.err = errors.New("this part is unknown or incomplete")
	}
}

func (p *place) number(text string, low, high int) int {
	n, err := strconv.Atoi(text)
	if (err != nil || n < low || n > high) && p.err == nil {
		p.err = fmt.Errorf("it needs a whole number from %s to %s", wording.Whole(low), wording.Whole(high))
	}
	return n
}

func (p *place) act(after string, action sim.Action) {
	earliest := 0
	if count := len(p.choice.Actions); count == MaxActions {
		p.err = fmt.Errorf("at most %d things can be done by hand", MaxActions)
	} else if count > 0 {
		earliest = p.choice.Actions[count-1].After
	}
	action.After = p.number(after, earliest, maxStep)
	if p.err == nil {
		p.choice.Actions, p.err = append(p.choice.Actions, action), p.checkAction(action)
	}
}

// finish checks the parts against each other.
func (p *place) finish() error {
	p.choice.Algorithms = []int{p.first}
	if p.second != none && p.second != p.first {
		p.choice.Algorithms = append(p.choice.Algorithms, p.second)
	}
	requests, actions := 0, p.choice.Actions
	if p.choice.Source == protocol.Drawn {
		warmUp, counted := sim.RequestsOf(p.Scenario, p.choice.LoadErlang)
		requests = warmUp + counted
	}
	switch {
	case len(actions) > 0 && actions[len(actions)-1].After > requests:
		return fmt.Errorf("it does something by hand after request %s, but there are only %s",
			wording.Whole(actions[len(actions)-1].After), wording.Whole(requests))
	case p.goal.step > max(requests+len(actions), 1):
		return fmt.Errorf("it names step %s, but there are only %s",
			wording.Whole(p.goal.step), wording.Whole(requests+len(actions)))
	case p.goal.searchLane >= len(p.choice.Algorithms):
		return errors.New("it opens the search of a second algorithm, but names only one")
	}
	return nil
}
