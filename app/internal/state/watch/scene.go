package watch

import (
	"slices"
	"sync/atomic"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// Scene is the network after one step, under each algorithm.
type Scene struct {
	*Setting
	Choice protocol.Choice // that it was made for
	Lanes  []*Lane
	Search *Search      // nil unless one is open
	Fault  *ScriptFault // nil unless a script fails at the next step

	Step, Steps    int
	Served, WarmUp int // of the source's requests

	serial int64
}

// scenesMade tells scenes apart, of whatever session.
var scenesMade atomic.Int64

// Requests is how many the source has.
func (s *Scene) Requests() int { return s.Steps - len(s.Choice.Actions) }

// Lane is one algorithm's network.
type Lane struct {
	sim.Frame
	Position  int // among the scene's lanes
	Algorithm int

	scene *Scene
	// before is where the connections were that this step released, moved or sent along new paths.
	before []sim.Lightpath
	own    []int     // the connections that the step's request lit
	rows   [][]int32 // for each fibre, its lightpaths in order of slot
}

func newScene(setting *Setting, move protocol.Move, reply protocol.Scene) (*Scene, error) {
	first := reply.Lanes[0].Frame
	scene := &Scene{
		Setting: setting,
		Choice:  move.Choice,
		Step:    first.Step,
		Steps:   first.Steps,
		Served:  first.Served,
		WarmUp:  first.WarmUp,
	}
	scene.Fault = setting.scriptFault(reply.Fault)
	scene.serial = scenesMade.Add(1)
	for i, packed := range reply.Lanes {
		lane := &Lane{
			Frame:     packed.Frame,
			Position:  i,
			Algorithm: move.Choice.Algorithms[i],
			scene:     scene,
			before:    packed.Before,
		}
		var err error
		lane.Lightpaths, err = packed.Lightpaths.Unpack()
		if err != nil {
			return nil, err
		}
		lane.index()
		lane.own = litBy(lane.Request)
		if lane.Request != nil {
			lane.before = lane.Request.Moved
		}
		scene.Lanes = append(scene.Lanes, lane)
	}
	if reply.Explanation != nil {
		scene.Search = &Search{Lane: scene.Lanes[move.Explain], explanation: *reply.Explanation}
	}
	return scene, nil
}

func (l *Lane) index() {
	counts := make([]int, l.scene.Fibres())
	total := 0
	for i := range l.Lightpaths {
		for _, fibre := range l.Lightpaths[i].Fibres {
			counts[fibre]++
			total++
		}
	}
	l.rows = make([][]int32, len(counts))
	room := make([]int32, total)
	for fibre, count := range counts {
		l.rows[fibre] = room[:0:count]
		room = room[count:]
	}
	order := make([]int64, len(l.Lightpaths)) // plain numbers sort fastest
	for i := range order {
		order[i] = int64(l.Lightpaths[i].FirstSlot)<<32 | int64(i)
	}
	slices.Sort(order)
	for _, key := range order {
		for _, fibre := range l.Lightpaths[int32(key)].Fibres {
			l.rows[fibre] = append(l.rows[fibre], int32(key))
		}
	}
}

// unplaced is the number of the request that a search has yet to place, or 0.
func (l *Lane) unplaced() int {
	if search := l.scene.Search; search != nil && search.Lane == l && search.Stage < search.Stages()-1 {
		return l.Request.Number
	}
	return 0
}

func (l *Lane) isSliver(p piece) bool {
	return p.path == nil && p.Count > 0 && p.Count < l.scene.widths[0] && !l.Pooled
}

// commonFree is the runs that were free on all these fibres when the step's request came.
func (l *Lane) commonFree(fibres []int) (runs []sim.SlotRun) {
	without := 0
	if l.Request != nil {
		without = l.Request.Number
	}
	if l.unplaced() != 0 && slices.ContainsFunc(fibres, l.isCut) {
		return nil // as the search sees it
	}
	used := make([]bool, l.scene.Slots())
	for i := 1; i < len(l.scene.ranges) && !l.Pooled; i++ {
		used[l.scene.ranges[i].First-1] = true
	}
	for _, fibre := range fibres {
		for p := range l.pieces(fibre, without) {
			for slot := p.First; p.path != nil && slot < p.First+p.Count; slot++ {
				used[slot] = true
			}
		}
	}
	for slot := range used {
		switch {
		case used[slot]:
		case slot > 0 && !used[slot-1]:
			runs[len(runs)-1].Count++
		default:
			runs = append(runs, sim.SlotRun{First: slot, Count: 1})
		}
	}
	return runs
}

// keptWithin cuts runs down to some slots, unless those are nil.
func keptWithin(runs, within []sim.SlotRun) (kept []sim.SlotRun) {
	if within == nil {
		return runs
	}
	for _, run := range runs {
		for _, allowed := range within {
			first := max(run.First, allowed.First)
			end := min(run.First+run.Count, allowed.First+allowed.Count)
			if first < end {
				kept = append(kept, sim.SlotRun{First: first, Count: end - first})
			}
		}
	}
	return kept
}

// use sums up one fibre. All but lightpaths are in slots.
type use struct{ lightpaths, free, longestFree, slivers int }

func (l *Lane) useOf(fibre int) (u use) {
	for _, i := range l.rows[fibre] {
		if l.unplaced() == 0 || !l.isOwn(&l.Lightpaths[i]) {
			u.lightpaths++
		}
	}
	for p := range l.pieces(fibre, l.unplaced()) {
		if p.path != nil {
			continue
		}
		u.free += p.Count
		u.longestFree = max(u.longestFree, p.Count)
		if l.isSliver(p) {
			u.slivers += p.Count
		}
	}
	return u
}

// SliverSlots counts the slots, on all fibres, that are now in free runs too short for any request.
func (l *Lane) SliverSlots() (slots int) {
	for fibre := range l.rows {
		slots += l.useOf(fibre).slivers
	}
	return slots
}
