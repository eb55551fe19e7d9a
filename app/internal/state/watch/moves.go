package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// fewMoves is the most that are followed one by one. Repacking makes hundreds.
const fewMoves = 4

// MakesMoves reports whether an algorithm that is shown may move connections.
func (s *Session) MakesMoves() bool {
	return s.showsAny(func(a scenario.Algorithm) bool { return a.Defragment || a.Repack })
}

func (s *Session) showsAny(wanted func(scenario.Algorithm) bool) bool {
	return slices.ContainsFunc(s.Choice.Algorithms, func(i int) bool { return wanted(s.Scenario.Algorithms[i]) })
}

// moved lists the connections that were moved to make room for the step's request.
func (l *Lane) moved() []int {
	if l.Request == nil {
		return nil
	}
	return requestsOf(l.Request.Moved)
}

// move is the route of a moved connection that changed: its working path, or else its backup.
func (l *Lane) move(request int) (from, to legs, isBackup bool) {
	from, oldBackup := routesOf(l.before, request)
	to, backup := routesOf(l.Lightpaths, request)
	if backup != nil && l.placeText(from) == l.placeText(to) {
		return oldBackup, backup, true
	}
	return from, to, false
}

func (l *Lane) movesText() string {
	moved := l.moved()
	if len(moved) == 0 {
		return ""
	}
	if len(moved) > 2 {
		rerouted := 0
		for _, request := range moved {
			if from, to, _ := l.move(request); !slices.Equal(from.nodes(), to.nodes()) {
				rerouted++
			}
		}
		return fmt.Sprintf("To make room, %s of the %s others moved: %s to other paths, and %s within their own. "+
			"Point at one to see where it was.",
			wording.Whole(len(moved)), wording.Whole(len(requestsOf(l.Lightpaths))-1), wording.Whole(rerouted),
			wording.Whole(len(moved)-rerouted))
	}
	return "To make room, " + wording.Joined(moved, ", and ", func(request int) string {
		from, to, isBackup := l.move(request)
		who := l.scene.connectionName(request)
		if isBackup {
			who = "the backup of " + who
		}
		if !slices.Equal(from.nodes(), to.nodes()) || from.converts() || to.converts() {
			return who + " moved to " + l.placeText(to)
		}
		return who + " moved from " + l.heldText(from[0].FirstSlot, from[0].WidthSlots) + " to " +
			l.heldText(to[0].FirstSlot, to[0].WidthSlots)
	}) + "."
}

func (l *Lane) moveStrokes() (strokes []figure.Stroke) {
	if moved := l.moved(); len(moved) <= fewMoves {
		for _, request := range moved {
			from, to, _ := l.move(request)
			strokes = append(strokes, figure.Stroke{Pen: figure.HitPen, Nodes: to.nodes(), Means: "Moved"})
			if !slices.Equal(from.nodes(), to.nodes()) {
				strokes = append(strokes,
					figure.Stroke{Pen: figure.WitnessPen, Nodes: from.nodes(), Means: "Moved from"})
			}
		}
	}
	return strokes
}
