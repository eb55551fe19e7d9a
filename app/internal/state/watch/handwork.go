package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/network"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// HandAction is a sim.Action in terms that outlast a change of requests or of settings. It is stored.
type HandAction struct {
	ID    int `msgpack:"id"` // of a request, from 1; it stays when another is put in before it
	After int `msgpack:"after"`
	// Release is the number of one of the source's requests, or minus the ID of one that was added by hand.
	Release int     `msgpack:"release,omitempty"`
	From    string  `msgpack:"from,omitempty"` // node IDs: the ends of a request or of a link
	To      string  `msgpack:"to,omitempty"`
	Gbps    float64 `msgpack:"gbps,omitempty"`
	Cut     bool    `msgpack:"cut,omitempty"`
	Repair  bool    `msgpack:"repair,omitempty"`
}

// Work is what was done by hand, with the requests among which it was last played. It is stored.
type Work struct {
	Actions     []HandAction    `msgpack:"actions"` // in order of After; shared, so never changed in place
	Source      protocol.Source `msgpack:"source"`
	LoadErlang  float64         `msgpack:"load"`
	Replication int             `msgpack:"replication"`
}

func isRequest(action sim.Action) bool { return action.Release == 0 && !isOfLink(action) }

// handAction needs an action that has passed checkAction. It leaves the ID to the caller.
func (s *Setting) handAction(action sim.Action) HandAction {
	kept := HandAction{After: action.After, Release: action.Release, Cut: action.Cut, Repair: action.Repair}
	if action.Release != 0 {
		return kept
	}
	ends := []int{action.From, action.To}
	if isOfLink(action) {
		ends = s.linkEnds(action.Link)
	}
	kept.From = s.Network.Nodes[ends[0]].ID
	kept.To = s.Network.Nodes[ends[1]].ID
	kept.Gbps = action.Gbps
	return kept
}

// handActions converts a whole list, as a link or a lesson has it.
func (s *Setting) handActions(actions []sim.Action) (list []HandAction) {
	added := 0
	for _, action := range actions {
		kept := s.handAction(action)
		if isRequest(action) {
			added++
			kept.ID = added
		}
		list = append(list, kept)
	}
	return list
}

func (s *Setting) findNode(id string) int {
	return slices.IndexFunc(s.Network.Nodes, func(node network.Node) bool { return node.ID == id })
}

func (s *Setting) findLink(a, b int) int {
	return slices.IndexFunc(s.Network.Links, func(l network.Link) bool {
		return l.From == a && l.To == b || l.From == b && l.To == a
	})
}

// played is a list of HandActions as one setting and one source of requests can play it.
type played struct {
	actions []sim.Action
	origins []int         // each action's position in the list
	leftOut map[int]error // why the others cannot be played, by position in the list
}

// play fits a list to a source with so many requests. What came after a later request comes after the last.
func (s *Setting) play(list []HandAction, requests int) played {
	p := played{leftOut: map[int]error{}}
	actions := make([]sim.Action, len(list))
	numbers := map[int]int{} // by ID; 0 for a request that is left out
	added := 0
	for i, kept := range list {
		action := sim.Action{
			After: min(kept.After, requests), Release: kept.Release, Cut: kept.Cut, Repair: kept.Repair,
		}
		if isOfLink(action) {
			action.Link = s.findLink(s.findNode(kept.From), s.findNode(kept.To))
		} else if isRequest(action) {
			action.From, action.To, action.Gbps = s.findNode(kept.From), s.findNode(kept.To), kept.Gbps
			numbers[kept.ID] = 0
		}
		if err := s.checkAction(action); err != nil {
			p.leftOut[i] = err
		} else if isRequest(action) {
			added++
			numbers[kept.ID] = added
		}
		actions[i] = action
	}
	for i, action := range actions {
		number, known := numbers[-action.Release]
		switch {
		case action.Release == 0:
		case action.Release > requests && list[i].After > requests, known && number == 0:
			p.leftOut[i] = errNoSuchRequest
		case known:
			action.Release = -number
		case action.Release < 0: // a link may release a request that it never adds
			action.Release = min(action.Release, -added-1)
		}
		if p.leftOut[i] == nil {
			p.actions = append(p.actions, action)
			p.origins = append(p.origins, i)
		}
	}
	return p
}

// position is a place that keeps its meaning when the source or the settings change.
type position struct {
	served int // of the source's requests
	done   int // of the list of HandActions
}

// stepAt is the step that is nearest to a position.
func (p played) stepAt(at position, requests int) int {
	served, done := min(at.served, requests), 0
	for i, action := range p.actions {
		if p.origins[i] < at.done {
			served = max(served, action.After)
		}
	}
	for i, action := range p.actions {
		if p.origins[i] < at.done || action.After < served {
			done++
		}
	}
	return served + done
}

// positionAt undoes stepAt.
func (p played) positionAt(step int) position {
	at := position{served: step}
	for i, action := range p.actions {
		if action.After+i < step {
			at = position{served: step - i - 1, done: p.origins[i] + 1}
		}
	}
	return at
}

// HandRow is one thing done by hand, in words.
type HandRow struct {
	Text    string
	LeftOut string // why it is not played now, if it is not
}

// HandRows lists all that was done by hand, in order.
func (s *Session) HandRows() []HandRow {
	p := s.played()
	rows := make([]HandRow, len(s.hand.Actions))
	for i, kept := range s.hand.Actions {
		if err := p.leftOut[i]; err != nil {
			rows[i] = HandRow{s.handText(kept), "Not played now: " + err.Error() + "."}
		}
	}
	for i, action := range p.actions {
		kept := s.hand.Actions[p.origins[i]]
		kept.After, kept.Release = action.After, action.Release
		rows[p.origins[i]].Text = s.handText(kept)
	}
	return rows
}

func (s *Setting) handText(a HandAction) string {
	name := func(id string) string {
		if node := s.findNode(id); node >= 0 {
			return s.nodeName(node)
		}
		return id
	}
	text := fmt.Sprintf("Add %s from %s to %s", gbpsText(a.Gbps), name(a.From), name(a.To))
	switch {
	case a.Release > 0:
		text = "Release request " + wording.Whole(a.Release)
	case a.Release < 0:
		text = "Release request " + wording.Whole(-a.Release) + " by hand"
	case a.Cut:
		text = "Cut link " + name(a.From) + "–" + name(a.To)
	case a.Repair:
		text = "Repair link " + name(a.From) + "–" + name(a.To)
	}
	if a.After > 0 {
		text += ", after request " + wording.Whole(a.After)
	}
	return text
}

// EarlierTexts names the lists that were set aside, latest first.
func (s *Session) EarlierTexts() (texts []string) {
	for _, work := range s.hand.earlier {
		text := s.handText(work.Actions[0])
		if more := len(work.Actions) - 1; more > 0 {
			text += ", and " + wording.Whole(more) + " more"
		}
		texts = append(texts, text)
	}
	return texts
}
