package watch

import (
	"fmt"
	"math"
	"strings"

	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Search is how one lane dealt with the step's request, in stages: each step of the router, and then each set of
// slots that was tried, or the cause of blocking.
type Search struct {
	Lane        *Lane
	Stage       int // from 0
	explanation sim.Explanation
}

// OpenSearch shows a lane's search, for this request and for any that is stepped to.
func (s *Session) OpenSearch(lane int) {
	if !s.looking() && lane < len(s.Choice.Algorithms) {
		s.goal.searchLane = lane
		s.Pointer = Pointer{}
		s.goTo(s.goal.step, protocol.Nothing)
	}
}

// CloseSearch goes back to the whole spectrum.
func (s *Session) CloseSearch() {
	s.goal.searchLane = none
	s.TurnSearchTo(0)
}

// TurnSearchTo shows a stage of the open search, or the nearer end.
func (s *Session) TurnSearchTo(stage int) {
	s.Pointer.Considered = nil
	if s.Scene == nil || s.Scene.Search == nil {
		return
	}
	if s.goal.searchLane == none {
		s.Scene.Search = nil
		return
	}
	s.goal.searchStage = min(max(stage, 0), s.Scene.Search.Stages()-1)
	s.Scene.Search.Stage = s.goal.searchStage
}

// routingStages is how many of the stages, the first ones, are the router's.
func (s *Search) routingStages() int { return len(s.explanation.Steps) }

// Stages is how many there are.
func (s *Search) Stages() int { return s.routingStages() + max(len(s.explanation.Assignment), 1) }

func (s *Search) step() *sim.SearchStep {
	if s.Stage < s.routingStages() {
		return &s.explanation.Steps[s.Stage]
	}
	return nil
}

func (s *Search) attempt() *sim.Attempt {
	if i := s.Stage - s.routingStages(); i >= 0 && i < len(s.explanation.Assignment) {
		return &s.explanation.Assignment[i]
	}
	return nil
}

// Title names the stage.
func (s *Search) Title() string {
	switch {
	case s.step() != nil && s.explanation.Capped:
		return fmt.Sprintf("Routing: step %d of the first %d", s.Stage+1, s.routingStages())
	case s.step() != nil:
		return fmt.Sprintf("Routing: step %d of %d", s.Stage+1, s.routingStages())
	case s.attempt() != nil && s.byStretch():
		return fmt.Sprintf("Assignment: stretch %d of %d", s.Stage-s.routingStages()+1, len(s.explanation.Assignment))
	case s.attempt() != nil && len(s.Lane.Parts) == 0:
		return "Assignment"
	case s.attempt() != nil:
		return fmt.Sprintf("Assignment: try %d of %d", s.Stage-s.routingStages()+1, len(s.explanation.Assignment))
	case s.Lane.Request.Why == nil || s.Lane.lacksTransponder():
		return "No search is made"
	case s.lacksBackup():
		return "No backup is found"
	}
	return "No path is found"
}

// byStretch reports whether each stage of the assignment is that of one stretch.
func (s *Search) byStretch() bool { return len(s.Lane.focusOnStep().stretches) > 1 }

func (s *Search) lacksBackup() bool {
	why := s.Lane.Request.Why
	return why != nil && (why.Cause == sim.NoBackup || why.Cause == sim.Bridge)
}

// Note says what the stages do not show. It may be empty.
func (s *Search) Note() string { return s.explanation.Note }

// Sentence tells the stage.
func (s *Search) Sentence() string {
	scene := s.Lane.scene
	if step := s.step(); step != nil {
		path := &step.Taken
		needs := wording.Count(path.WidthSlots, "slot")
		if path.Format != "" {
			needs += " in format " + path.Format
		}
		if path.ReachKm > 0 {
			needs += ", with a reach of " + wording.Km(path.ReachKm)
		} else if scene.Scenario.Signal != nil {
			needs += ", with a GSNR of at least " + dbText(path.ThresholdDb)
		}
		if len(path.Path) == 1 {
			if scene.Scenario.Regenerators.Convert {
				needs = "stretches of up to " + needs
			}
			return fmt.Sprintf("The search starts at %s, for %s. %s", scene.pathName(path.Path), needs, path.Sentence)
		}
		if len(step.Extensions) == 0 {
			return fmt.Sprintf("Next is %s, for %s. %s", scene.pathName(path.Path), needs, path.Sentence)
		}
		return fmt.Sprintf("Next is %s. %s", scene.pathName(path.Path), path.Sentence)
	}
	skipped := ""
	if s.explanation.Capped {
		skipped = fmt.Sprintf("The search went on beyond the %d steps shown. ", s.routingStages())
	}
	if attempt := s.attempt(); attempt != nil {
		working, _ := s.Lane.ownRoutes()
		route := fmt.Sprintf("%sThe route is %s. ", skipped, scene.pathName(working.nodes()))
		if s.byStretch() {
			return route + attempt.Name + " has a block of its own. " + attempt.Sentence
		}
		if len(s.Lane.Parts) == 0 {
			return route + attempt.Sentence
		}
		return fmt.Sprintf("%sIt tries %s%s. %s",
			route, strings.ToLower(attempt.Name[:1]), attempt.Name[1:], attempt.Sentence)
	}
	if s.Lane.Request.Why == nil || s.Lane.lacksTransponder() {
		return s.Lane.Story().Sentence
	}
	if s.lacksBackup() {
		return skipped + "No working path was found that has a backup, so the request is blocked."
	}
	return skipped + "No path is left to try, so the request is blocked."
}

// Tables lists what the stage tried, and then what was waiting.
func (s *Search) Tables() (tables []Table) {
	step := s.step()
	if step == nil {
		tried := Table{Caption: "The sets of slots tried so far, in order", Headings: []string{"Set", "Outcome"}}
		for _, attempt := range s.explanation.Assignment[:min(s.Stage-s.routingStages()+1,
			len(s.explanation.Assignment))] {
			tried.Rows = append(tried.Rows, TableRow{Cells: []string{attempt.Name, attempt.Sentence}})
		}
		if len(tried.Rows) == 0 || len(s.Lane.Parts) == 0 || s.byStretch() {
			return nil
		}
		return []Table{tried}
	}
	if len(step.Extensions) > 0 {
		tables = append(tables, s.extensions(step))
	}
	if len(step.Queue) > 0 {
		tables = append(tables, s.queue(step))
	}
	return tables
}

func (s *Search) extensions(step *sim.SearchStep) Table {
	table := Table{Caption: "Each link from its end", Headings: []string{"On to", "Outcome"}}
	for i := range step.Extensions {
		path := &step.Extensions[i]
		table.Rows = append(table.Rows,
			TableRow{[]string{s.Lane.scene.nodeName(path.Path[len(path.Path)-1]), path.Sentence}, path})
	}
	return table
}

func (s *Search) queue(step *sim.SearchStep) Table {
	table := Table{Caption: "The queue held " + wording.Count(step.Queued, "path"), Headings: []string{"Path", "Cost"}}
	if step.Queued > len(step.Queue) {
		table.Caption += fmt.Sprintf(", of which these are the first %d", len(step.Queue))
	}
	if s.explanation.Estimates {
		table.Caption += ". An estimate adds the least that the rest can cost"
		table.Headings = append(table.Headings, "Estimate")
	}
	table.Caption += ". A stretch has no regenerator within it."
	stretch, stretchText := s.stretchColumn()
	table.Headings = append(table.Headings, "Length (km)", stretch)
	decimals := 0
	for _, path := range step.Queue {
		for _, cost := range []float64{path.Cost, path.Estimate} {
			if cost > 0 && math.Abs(cost-math.Round(cost)) > 1e-9*cost {
				decimals = max(decimals, wording.Decimals(cost, 4))
			}
		}
	}
	costText := func(cost float64) string {
		if cost < 0 {
			return "∞"
		}
		return wording.Fixed(cost, decimals)
	}
	for i := range step.Queue {
		path := &step.Queue[i]
		cells := []string{s.Lane.scene.pathName(path.Path), costText(path.Cost)}
		if s.explanation.Estimates {
			cells = append(cells, costText(path.Estimate))
		}
		table.Rows = append(table.Rows, TableRow{append(cells, wording.Number(path.Km, 5), stretchText(path)), path})
	}
	return table
}

// stretchColumn is how far a path's signal has got since it was new: in km, or as its quality.
func (s *Search) stretchColumn() (heading string, text func(*sim.PartialPath) string) {
	heading = "Last stretch"
	signal := s.Lane.scene.Scenario.Signal
	whole := len(s.explanation.Steps[0].Taken.Path) > 1 // it tries whole paths
	if signal == nil {
		if whole {
			heading = "Longest stretch"
		}
		return heading + " (km)", func(path *sim.PartialPath) string { return wording.Number(path.StretchKm, 5) }
	}
	if whole {
		heading = "Weakest stretch"
	}
	heading += ": GSNR"
	if signal.Neighbours == scenario.ActualNeighbours {
		heading += " at best"
	}
	return heading + " (dB)", func(path *sim.PartialPath) string {
		if path.GsnrDb == 0 {
			return "no noise yet"
		}
		return wording.Fixed(path.GsnrDb, 1)
	}
}

// Refused reports whether the row is a path that the search gave up.
func (r TableRow) Refused() bool { return r.Path != nil && refused(r.Path) }

func refused(path *sim.PartialPath) bool {
	switch path.Fate {
	case "", sim.FateExtended, sim.FateArrived, sim.FateKept, sim.FateBest:
		return false
	}
	return true
}

// strokes draws a step of the router.
func (s *Search) strokes(step *sim.SearchStep) (strokes []figure.Stroke) {
	for _, waiting := range step.Queue[min(1, len(step.Queue)):] {
		strokes = append(strokes, figure.Stroke{Pen: figure.WaitingPen, Nodes: waiting.Path, Means: "Waiting"})
	}
	if refused(&step.Taken) {
		return append(strokes,
			figure.Stroke{Pen: figure.WitnessPen, Nodes: step.Taken.Path, Means: "Taken and refused"})
	}
	if len(step.Taken.Path) > 1 {
		strokes = append(strokes, figure.Stroke{Pen: figure.RoutePen, Nodes: step.Taken.Path, Means: "Taken"})
	}
	for i := range step.Extensions {
		path := &step.Extensions[i]
		link := path.Path[len(path.Path)-2:]
		switch {
		case path.Fate == sim.FateLoop && len(path.Path) > 2 &&
			link[1] == path.Path[len(path.Path)-3]: // it would cross out the path itself
		case refused(path):
			strokes = append(strokes, figure.Stroke{Pen: figure.BarredPen, Nodes: link, Means: "Refused"})
		default:
			strokes = append(strokes, figure.Stroke{Pen: figure.KeptPen, Nodes: link, Means: "Kept"})
		}
	}
	return strokes
}
