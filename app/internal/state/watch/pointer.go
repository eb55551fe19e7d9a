package watch

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Pointer is what the user is pointing at.
type Pointer struct {
	Hovered    *Spot
	Picked     *Spot            // by a click or by keys; it stays when the mouse moves on
	Considered *sim.PartialPath // a row of a search's tables
}

// Spot is a place in one lane's spectrum.
type Spot struct {
	Lane      int
	Fibre     int  // none for the bands
	Slot      int  // none for the whole fibre
	WholeLink bool // both of its fibres
}

func (p Pointer) spot() *Spot {
	if p.Hovered != nil {
		return p.Hovered
	}
	return p.Picked
}

func (s *Setting) covers(spot *Spot, fibre int) bool {
	return spot != nil && (spot.Fibre == fibre || spot.WholeLink && s.fibres[spot.Fibre].Link == s.fibres[fibre].Link)
}

// LinkSpot is a link of a lane's map, or nil if there is no such link.
func (s *Setting) LinkSpot(lane, link int) *Spot {
	if uint(link) >= uint(len(s.Network.Links)) {
		return nil
	}
	return &Spot{
		Lane:      lane,
		Fibre:     slices.IndexFunc(s.fibres, func(f scenario.Fibre) bool { return f.Link == link }),
		Slot:      none,
		WholeLink: true,
	}
}

// SpotAt is what lies at a pixel of the panel, or nil.
func (p Panel) SpotAt(pixel figure.Point) *Spot {
	if p.lane == nil {
		return nil
	}
	row, slot := p.At(pixel)
	switch {
	case row < 0 && slot >= 0 && len(p.Bands) > 0:
		return &Spot{Lane: p.lane.Position, Fibre: none, Slot: slot}
	case row >= 0 && row < len(p.fibres) && p.fibres[row] != none:
		if p.shifts != nil {
			slot = max(slot, p.FirstSlot) + p.shifts[row]
		}
		return &Spot{Lane: p.lane.Position, Fibre: p.fibres[row], Slot: slot}
	}
	return nil
}

// Pick keeps a spot lit, and brings its fibre into sight.
func (s *Session) Pick(spot *Spot) {
	s.Pointer.Picked = spot
	if spot != nil && spot.Fibre != none {
		s.Window.fibre = spot.Fibre
	}
	if spot != nil && spot.Slot != none {
		s.Window.showCoreOf(spot.Slot)
	}
}

// MovePick moves the picked spot by fibres, and along its fibre by blocks and free runs. It starts at the
// step's own block.
func (s *Session) MovePick(l *Lane, fibres, pieces int) {
	if s.Fibres() == 0 {
		return
	}
	spot := Spot{Lane: l.Position, Slot: none}
	if picked := s.Pointer.Picked; picked != nil && picked.Fibre != none {
		spot.Fibre = min(max(picked.Fibre+fibres, 0), s.Fibres()-1)
		spot.Slot = picked.Slot
	} else if f := l.focus(); len(f.fibres) > 0 {
		spot.Fibre = f.fibres[0]
		if f.block.Count > 0 {
			spot.Slot, pieces = f.block.First, 0
		}
	}
	if pieces != 0 {
		row := slices.Collect(l.pieces(spot.Fibre, l.unplaced()))
		at := slices.IndexFunc(row, func(p piece) bool { return p.holds(spot.Slot) }) + pieces
		spot.Slot = none
		if at >= 0 {
			run := row[min(at, len(row)-1)].SlotRun
			spot.Slot = run.First
			s.Window.reveal(run)
		}
	}
	s.Pointer.Hovered = nil
	s.Pick(&spot)
}

func (s *Session) pieceAt(spot *Spot) (*Lane, piece) {
	if spot == nil || s.Scene == nil || spot.Lane >= len(s.Scene.Lanes) {
		return nil, piece{}
	}
	l := s.Scene.Lanes[spot.Lane]
	if spot.Fibre != none {
		for p := range l.pieces(spot.Fibre, l.unplaced()) {
			if p.holds(spot.Slot) {
				return l, p
			}
		}
	}
	return l, piece{}
}

// pointedRequest is the number of the request whose lightpath is pointed at, or 0.
func (s *Session) pointedRequest() int {
	if _, p := s.pieceAt(s.Pointer.spot()); p.path != nil {
		return p.path.Request
	}
	return 0
}

// PickedRequest is the request whose lightpath is picked, or its newest rider, by number and by name. The number is 0
// if none is.
func (s *Session) PickedRequest() (number int, name string) {
	_, p := s.pieceAt(s.Pointer.Picked)
	if p.path == nil {
		return 0, ""
	}
	number = p.path.Request
	if riders := p.path.Riders; len(riders) > 0 {
		number = riders[len(riders)-1].Request
	}
	return number, s.Scene.requestName(number)
}

// PickedLink is the link of the picked fibre, with its name. It is negative if no fibre is picked.
func (s *Session) PickedLink() (link int, name string) {
	if picked := s.Pointer.Picked; picked != nil && picked.Fibre != none {
		return s.fibres[picked.Fibre].Link, s.linkName(s.fibres[picked.Fibre].Link)
	}
	return none, ""
}

// ReadOut says what is pointed at, if anything is.
func (s *Session) ReadOut() string {
	spot := s.Pointer.spot()
	l, p := s.pieceAt(spot)
	switch {
	case l == nil:
		return ""
	case spot.Fibre == none:
		return l.partText(spot.Slot)
	case p.path != nil:
		return fmt.Sprintf("Fibre %s: %s", s.fibreName(spot.Fibre), l.holderText(p))
	case l.isSliver(p):
		return fmt.Sprintf("Fibre %s: a sliver at %s. It is free, but the narrowest request needs %d.",
			s.fibreName(spot.Fibre), s.slotsText(p.First, p.Count), s.widths[0])
	case p.Count > 0:
		return fmt.Sprintf("Fibre %s: a free run of %d, at %s.",
			s.fibreName(spot.Fibre), p.Count, s.slotsText(p.First, p.Count))
	}
	var sentences []string
	for fibre := spot.Fibre; fibre < s.Fibres() && s.covers(spot, fibre); fibre++ {
		u := l.useOf(fibre)
		sentences = append(sentences, fmt.Sprintf("Fibre %s, %s: %s and %s, at most %d adjacent, %d in slivers.",
			s.fibreName(fibre),
			wording.Km(s.Network.Links[s.fibres[fibre].Link].Km()), wording.Count(u.lightpaths, "lightpath"),
			wording.Count(u.free, "free slot"), u.longestFree, u.slivers))
	}
	if l.isCut(spot.Fibre) {
		sentences = append(sentences, "The link is cut.")
	}
	return strings.Join(sentences, " ")
}

// holderText tells of the lightpath that holds a piece.
func (l *Lane) holderText(p piece) string {
	scene, path := l.scene, p.path
	own, backup := routesOf(l.Lightpaths, path.Request)
	role := map[sim.Role]string{
		sim.DedicatedBackup: "the dedicated backup of ", sim.SharedBackup: "the shared backup of ",
	}[path.Role]
	if role != "" {
		own = backup
	}
	text := fmt.Sprintf("%s%s, %s, holds %s.",
		role, scene.connectionName(path.Request), gbpsText(scene.Rates[path.Rate].Gbps), l.placeText(own))
	if len(path.Riders) > 0 {
		text += fmt.Sprintf(" It carries %s: %s.", scene.fillText(path), scene.ridersText(path, 6))
	}
	text += scene.crosstalkText(own)
	if len(p.sharers) > 0 {
		var names []string
		for _, sharer := range p.sharers {
			names = append(names, scene.connectionName(sharer.Request))
		}
		text += fmt.Sprintf(" It shares %s here with %s.", scene.slotsText(p.First, p.Count), wording.ShortList(names, 3))
	}
	switch {
	case path.Down:
		text += " The connection is dark."
	case role != "" && path.Carrying:
		text += " The traffic is on it now."
	case role == "" && !path.Carrying:
		text += " It is broken, and the traffic is on its backup."
	}
	old, _ := routesOf(l.before, path.Request)
	if old != nil && role == "" && l.placeText(old) != l.placeText(own) {
		text += " It was in " + l.placeText(old) + "."
	}
	return text
}

func (l *Lane) partText(slot int) string {
	for _, part := range l.Parts {
		for _, run := range part.Slots {
			switch {
			case !(piece{SlotRun: run}).holds(slot):
			case part.WidthSlots == 0:
				return fmt.Sprintf("Blank, since no fibre uses them: %s.", l.scene.slotsText(run.First, run.Count))
			default:
				return fmt.Sprintf("Tried first by blocks of %d: %s.",
					part.WidthSlots, l.scene.slotsText(run.First, run.Count))
			}
		}
	}
	return ""
}
