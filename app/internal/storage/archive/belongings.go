package archive

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

// Belongings is what a student made besides runs and plans.
type Belongings struct {
	Reports []store.Report
	// Drafts are settings that were edited, whether or not they were run. They may have problems.
	Drafts [][]byte // from Scenario.MarshalBinary
	// Demands are texts that were typed in Plan, whether or not they were placed.
	Demands []store.TypedDemands
	// Entrants are the student's own algorithms on the leaderboard.
	Entrants []scenario.Algorithm
}

// Count is the number of things, of all kinds.
func (b Belongings) Count() int {
	return len(b.Reports) + len(b.Drafts) + len(b.Demands) + len(b.Entrants)
}

// belongingLine has one field set. A report's figures follow it, a line each.
type belongingLine struct {
	Report  *reportLine         `json:"report,omitempty"`
	Figure  *store.PlacedFigure `json:"figure,omitempty"`
	Draft   []byte              `json:"draft,omitempty"`
	Demands *store.TypedDemands `json:"demands,omitempty"`
	Entrant *scenario.Algorithm `json:"entrant,omitempty"`
}

type reportLine struct {
	store.ReportHeader
	Texts map[string]string `json:"texts"`
}

// AddBelongings counts the things and figures that it left out, each being too large for a file of its own.
func (w *Writer) AddBelongings(b Belongings) (leftOut int) {
	add := func(l belongingLine) (text []byte) {
		text = encode(line{belongingLine: l})
		if !w.addAlone(text) {
			leftOut++
		}
		return text
	}
	for _, report := range b.Reports {
		head := add(belongingLine{Report: &reportLine{report.ReportHeader, report.Texts}})
		for _, figure := range report.Figures {
			text := encode(line{belongingLine: belongingLine{Figure: &figure}})
			if w.fits(text) && w.runs > 0 {
				w.current = append(w.current, text...)
			} else if !w.addAlone(slices.Concat(head, text)) { // the next file must name the report again
				leftOut++
			}
		}
	}
	for _, draft := range b.Drafts {
		add(belongingLine{Draft: draft})
	}
	for _, demands := range b.Demands {
		add(belongingLine{Demands: &demands})
	}
	for _, entrant := range b.Entrants {
		add(belongingLine{Entrant: &entrant})
	}
	return leftOut
}

func (r *reader) takeBelonging(l belongingLine) error {
	switch {
	case l.Report != nil:
		return r.takeReport(l.Report)
	case l.Figure != nil:
		return r.takeFigure(*l.Figure)
	case l.Draft != nil:
		if err := new(scenario.Scenario).UnmarshalBinary(l.Draft); err != nil {
			return fmt.Errorf("the settings: %w", err)
		}
		r.Drafts = append(r.Drafts, l.Draft)
	case l.Demands != nil:
		r.Demands = append(r.Demands, *l.Demands)
	case l.Entrant != nil:
		r.Entrants = append(r.Entrants, *l.Entrant)
	default:
		return errors.New("it is neither a run nor a result")
	}
	return nil
}

func isNumber(text string) bool { return len(text) <= 2 && strings.Trim(text, "0123456789") == "" }

// isPart accepts the answer to a question or to none, the title, and a figure's caption.
func isPart(part string) bool {
	figure, isCaption := strings.CutPrefix(part, "figure/")
	return isNumber(part) || part == "title" || isCaption && isID(figure)
}

func (r *reader) takeReport(l *reportLine) error {
	// Texts share the little room that the browser gives the student's own answers and settings.
	const mostTextBytes, mostTaskBytes = 1 << 20, 100_000
	textBytes := 0
	for _, text := range l.Texts {
		textBytes += len(text)
	}
	switch {
	case l.ID == "" || len(l.ID) > maxIDBytes || strings.Trim(l.ID, "0123456789abcdef-") != "":
		return errors.New("a report’s id must be 1 to 64 hexadecimal digits and hyphens")
	case slices.ContainsFunc(r.Reports, func(other store.Report) bool { return other.ID == l.ID }):
		return errors.New("the report is listed twice")
	case utf8.RuneCountInString(l.Title) > MaxTitleLetters:
		return errors.New("the report’s title passes the limit of 300 characters")
	case textBytes > mostTextBytes || len(l.Task)+len(l.Author) > mostTaskBytes:
		return errors.New("the report’s answers pass the limit of 1 MB, or its task that of 100 kB")
	case slices.ContainsFunc(slices.Collect(maps.Keys(l.Texts)), func(part string) bool { return !isPart(part) }):
		return errors.New("the report has a text that is no answer, title or caption")
	}
	r.Reports = append(r.Reports, store.Report{ReportHeader: l.ReportHeader, Texts: l.Texts})
	return nil
}

// takeFigure leaves a figure's content as it is: package labreport takes any for a stranger's.
func (r *reader) takeFigure(figure store.PlacedFigure) error {
	const mostFigures = 1000
	at := slices.IndexFunc(r.Reports, func(report store.Report) bool { return report.ID == figure.Report })
	switch {
	case at < 0:
		return errors.New("the figure belongs to no report that could be read")
	case !isID(figure.ID) || !isNumber(figure.Question):
		return errors.New("the figure’s id or question is impossible")
	case slices.ContainsFunc(r.Reports[at].Figures, func(other store.PlacedFigure) bool { return other.ID == figure.ID }):
		return errors.New("the figure is listed twice")
	case len(r.Reports[at].Figures) == mostFigures:
		return errors.New("the report passes the limit of 1,000 figures")
	}
	r.Reports[at].Figures = append(r.Reports[at].Figures, figure)
	return nil
}
