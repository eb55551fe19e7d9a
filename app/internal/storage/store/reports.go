package store

import (
	"cmp"
	"errors"
	"strings"
)

// A report's words are notes, so that they are stored at each keystroke: its header under "report/ID", and its texts
// under "answers/ID" and "answers/ID/PART". Each of its figures is a record under "figure/ID/FIGURE/" that never changes,
// and one under "place/ID/FIGURE/". So two tabs that work on different parts never write the same key.

// ReportHeader says what a report is about.
type ReportHeader struct {
	ID    string `json:"id"    msgpack:"id"`
	Title string `json:"title" msgpack:"title"`
	Task  string `json:"task"  msgpack:"task"` // as it was worded when the report was last written in
	// Author is set only for an imported report that somebody else wrote.
	Author string `json:"author,omitempty" msgpack:"author,omitempty"`
}

// Place is where a figure stands.
type Place struct {
	Report   string `json:"report"   msgpack:"report"`
	ID       string `json:"id"       msgpack:"id"`
	Question string `json:"question" msgpack:"question"` // its number, or empty for none
	Order    int64  `json:"order"    msgpack:"order"`
}

// Figure is a part of the page as it was when it was added to a report.
type Figure struct {
	Title       string   `json:"title"       msgpack:"title"`
	AddedUnixMs int64    `json:"addedUnixMs" msgpack:"added"`
	Blocks      []Block  `json:"blocks"      msgpack:"blocks"`
	Cautions    []string `json:"cautions"    msgpack:"cautions"`
	Origins     []Origin `json:"origins"     msgpack:"origins"`
}

// BlockKind says which of a block's fields count.
type BlockKind string

// The kinds of block. web/snapshot.js writes the same names.
const (
	HeadingBlock BlockKind = "heading" // Text
	TextBlock    BlockKind = "text"    // Text
	HintBlock    BlockKind = "hint"    // Text
	PictureBlock BlockKind = "picture" // SVG, and Text for those who cannot see it
	TableBlock   BlockKind = "table"   // Rows, the first HeadRows of which are headings
	PairsBlock   BlockKind = "pairs"   // Rows of a name and a value
	LegendBlock  BlockKind = "legend"  // one row, whose cells have an SVG
)

// Block is a piece of a figure. Its texts are plain, and its SVG may be a stranger's.
type Block struct {
	Kind     BlockKind `json:"kind"               msgpack:"kind"`
	Text     string    `json:"text,omitempty"     msgpack:"text,omitempty"`
	SVG      string    `json:"svg,omitempty"      msgpack:"svg,omitempty"`
	Rows     [][]Cell  `json:"rows,omitempty"     msgpack:"rows,omitempty"`
	HeadRows int       `json:"headRows,omitempty" msgpack:"headRows,omitempty"`
}

// Cell is one of a block's rows.
type Cell struct {
	Text    string `json:"text"              msgpack:"text"`
	SVG     string `json:"svg,omitempty"     msgpack:"svg,omitempty"`
	Columns int    `json:"columns,omitempty" msgpack:"columns,omitempty"` // that it spans, if more than one
	Strong  bool   `json:"strong,omitempty"  msgpack:"strong,omitempty"`
	Detail  string `json:"detail,omitempty"  msgpack:"detail,omitempty"` // stands under the text
}

// Origin is the settings that gave a figure, or one run of an overlay.
type Origin struct {
	Name     string      `json:"name,omitempty" msgpack:"name,omitempty"` // tells it from the figure's others
	Settings [][2]string `json:"settings"       msgpack:"settings"`       // names and values, in words
	// Fragment opens it on the site. If that would be too long, File is a scenario or an export that Upload opens.
	Fragment string `json:"fragment,omitempty" msgpack:"fragment,omitempty"`
	File     string `json:"file,omitempty"     msgpack:"file,omitempty"`
}

// PlacedFigure is a figure with its place.
type PlacedFigure struct {
	Place
	Figure Figure `json:"content" msgpack:"content"`
}

// Report is a whole report, as it is exported.
type Report struct {
	ReportHeader
	Texts   map[string]string // by part
	Figures []PlacedFigure
}

// The prefixes of the keys of a report's notes.
const (
	ReportNotes  = "report/"
	AnswersNotes = "answers/"
)

// TextKey is the note of a part of a report. That of the empty part is where the second release kept a task's answers.
func TextKey(report, part string) string {
	return strings.TrimSuffix(AnswersNotes+report+"/"+part, "/")
}

// ErrFigureMissing means that a figure is not stored, or cannot be read.
var ErrFigureMissing = errors.New("it is no longer stored, or is damaged")

func (p Place) key() string       { return "place/" + p.Report + "/" + p.ID + "/" }
func (p Place) figureKey() string { return "figure/" + p.Report + "/" + p.ID + "/" }

// SaveFigures writes figures with their places.
func (s Store) SaveFigures(figures []PlacedFigure, done func(error)) {
	var records []Record
	var failure error
	for _, f := range figures {
		records = append(records, sealed(f.key(), f.Place, &failure), sealed(f.figureKey(), f.Figure, &failure))
	}
	s.putUnless(failure, records, done)
}

// MoveFigures writes only places.
func (s Store) MoveFigures(places []Place, done func(error)) {
	var records []Record
	var failure error
	for _, place := range places {
		records = append(records, sealed(place.key(), place, &failure))
	}
	s.putUnless(failure, records, done)
}

func (s Store) putUnless(failure error, records []Record, done func(error)) {
	if failure != nil {
		done(failure)
		return
	}
	s.Database.Put(records, done)
}

// ListPlaces reads the places of every report's figures.
func (s Store) ListPlaces(done func([]Place, error)) {
	s.Database.Scan("place/", func(records []Record, err error) {
		places, _ := unsealAll[Place](records)
		done(places, err)
	})
}

// LoadFigure reads the figure that stands at a place.
func (s Store) LoadFigure(place Place, done func(Figure, error)) {
	s.Database.Scan(place.figureKey(), func(records []Record, err error) {
		figures, _ := unsealAll[Figure](records)
		if len(figures) == 0 {
			done(Figure{}, cmp.Or(err, ErrFigureMissing))
			return
		}
		done(figures[0], nil)
	})
}

// DeleteFigures removes figures with their places.
func (s Store) DeleteFigures(places []Place, done func(error)) {
	var keys []string
	for _, place := range places {
		keys = append(keys, place.key(), place.figureKey())
	}
	s.Database.Delete(keys, done)
}
