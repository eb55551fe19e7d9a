package figure

import (
	"cmp"
	"math"
)

// Overlay is what happens on a Map at one moment. It is two layers of its own, one below the nodes and one above, so
// that the map itself need not be drawn again. It is for the screen only, and takes its colours from web/watch.css.
type Overlay struct {
	Strokes     []Stroke // later ones lie on top
	Ends        []int    // a request's source and destination
	Regenerated []int
	Notes       []Note
}

// Note is a word or two beside a node.
type Note struct {
	Node  int
	Text  string
	Alarm bool // it is in a frame, and red
}

// Stroke is a line through some nodes.
type Stroke struct {
	Pen   Pen
	Nodes []int
	Means string // for the legend
}

// Pen is a kind of line, named as in the stylesheet. No two differ by colour alone.
type Pen string

// The pens.
const (
	RoutePen     Pen = "route"
	MissedPen    Pen = "missed"
	WitnessPen   Pen = "witness"
	WaitingPen   Pen = "waiting"
	KeptPen      Pen = "kept"
	BarredPen    Pen = "barred" // with a cross on each link
	LitPen       Pen = "lit"
	BackupPen    Pen = "backup"
	LitBackupPen Pen = "lit-backup"
	HitPen       Pen = "hit" // a glow, under other pens
	CutPen       Pen = "cut" // a broken line, with a cross
)

// Swatch is a short line of the pen, for a legend.
func (p Pen) Swatch() string {
	var c canvas
	c.add(`<svg class="swatch" aria-hidden="true" width="24" height="12">`)
	c.line(Point{1, 6}, Point{23, 6}, `class="watch-pen-`+string(p)+`"`)
	if p.crossed() {
		c.cross(Point{12, 6})
	}
	return c.close()
}

func (p Pen) crossed() bool { return p == BarredPen || p == CutPen }

func (c *canvas) cross(at Point) {
	for _, class := range []string{"watch-cross-halo", "watch-cross"} {
		c.add(`<path class="%s" d="M%.1f %.1fl8 8m0-8l-8 8"/>`, class, at.X-4, at.Y-4)
	}
}

// Layers draws the overlay for a map.
func (o Overlay) Layers(m Map) (below, above string) {
	width, height := m.size()
	frame := cmp.Or(m.Frame, m.Fit())
	pixel := func(node int) Point { return frame.Pixel(m.Layout.Points[node]) }
	var under, over canvas
	under.openLayer(width, height)
	over.openLayer(width, height)
	for _, stroke := range o.Strokes {
		under.add(`<polyline class="watch-pen-%s" points="`, stroke.Pen)
		for i, node := range stroke.Nodes {
			at := pixel(node)
			under.add("%.1f,%.1f ", at.X, at.Y)
			if i > 0 && stroke.Pen.crossed() {
				// Off the middle if the link's length is written there.
				from, share := pixel(stroke.Nodes[i-1]), 0.5
				if m.Lengths {
					share = 0.28
				}
				over.cross(Point{from.X + (at.X-from.X)*share, from.Y + (at.Y-from.Y)*share})
			}
		}
		under.add(`"/>`)
	}
	// About the radius of a node, without the cost of measuring the room that each has.
	radius := min(max(0.16*min(width, height)*frame.Scale/m.Fit().Scale/math.Sqrt(float64(len(m.Layout.Points))), 4), 10)
	if m.Frame != (Frame{}) && len(m.Network.Nodes[0].Label()) > 2 { // a node with its name beside it stays small
		radius = min(radius, 5.5)
	}
	for _, node := range o.Regenerated {
		at, reach := pixel(node), 1.5*radius+3
		under.add(`<path class="watch-regenerated" d="M%.1f %.1fl%.1f %.1[3]f -%.1[3]f %.1[3]f -%.1[3]f -%.1[3]fz"/>`, at.X, at.Y-reach, reach)
	}
	words := map[int][]Point{}
	for i, node := range o.Ends {
		at, word := pixel(node), []string{"from", "to"}[i%2]
		under.add(`<circle class="watch-end" cx="%.1f" cy="%.1f" r="%.1f"/>`, at.X, at.Y, radius+4)
		place := clearSide(m, frame, node, Point{radius + 7 + textWidthPx(word)/2, radius + 12})
		over.text(Point{place.X, place.Y + 4}, "middle", `class="watch-end-word"`, word)
		words[node] = []Point{place}
	}
	for _, note := range o.Notes {
		if at := pixel(note.Node); m.shows(at, at) {
			over.note(clearSide(m, frame, note.Node, Point{radius + 8 + labelHalfWidthPx(note.Text), radius + 14}, words[note.Node]...), note)
		}
	}
	return under.close(), over.close()
}

func (c *canvas) note(at Point, note Note) {
	class, half := "watch-note", labelHalfWidthPx(note.Text)+2
	if note.Alarm {
		class = "watch-alarm"
	}
	c.rect(class, at.X-half, at.Y-7, 2*half, 14)
	c.text(Point{at.X, at.Y + 3.5}, "middle", `class="`+class+`-word"`, note.Text)
}

// clearSide is the place, that far from a node across or up or down, that is furthest from its links, its name,
// its near neighbours and any other words.
func clearSide(m Map, frame Frame, node int, away Point, words ...Point) Point {
	width, height := m.size()
	at := frame.Pixel(m.Layout.Points[node])
	var bearings []float64
	if len(m.Network.Nodes[node].Label()) > 2 { // such a name stands above its node, if it has room
		bearings = []float64{-math.Pi / 4, -math.Pi / 2, -3 * math.Pi / 4}
	}
	for _, word := range words {
		bearings = append(bearings, math.Atan2(word.Y-at.Y, word.X-at.X))
	}
	for i, point := range m.Layout.Points {
		if other := frame.Pixel(point); i != node && Distance(at, other) < 1.5*away.X {
			bearings = append(bearings, math.Atan2(other.Y-at.Y, other.X-at.X))
		}
	}
	for _, link := range m.Network.Links {
		if link.From == node || link.To == node {
			other := frame.Pixel(m.Layout.Points[link.From+link.To-node])
			bearings = append(bearings, math.Atan2(other.Y-at.Y, other.X-at.X))
		}
	}
	best, widest := Point{at.X, at.Y - away.Y}, -1.0
	for eighth := range 8 {
		bearing := float64(eighth-2) * math.Pi / 4
		place, gap := Point{at.X + away.X*math.Cos(bearing), at.Y + away.Y*math.Sin(bearing)}, math.Pi/2
		for _, taken := range bearings {
			gap = min(gap, math.Abs(math.Remainder(bearing-taken, 2*math.Pi)))
		}
		if gap > widest+0.01 && place.X > 16 && place.X < width-16 && place.Y > 6 && place.Y < height-mapLegendPx {
			best, widest = place, gap
		}
	}
	return best
}

// RegeneratedSwatch is the mark of a node at which a lightpath is regenerated, for a legend.
const RegeneratedSwatch = `<svg class="swatch" aria-hidden="true" width="12" height="12"><path class="watch-regenerated" d="M6 1l5 5-5 5-5-5z"/></svg>`

// NoteSwatch is the frame of a Note, for a legend.
const NoteSwatch = `<svg class="swatch" aria-hidden="true" width="18" height="12"><rect class="watch-note" x="1" y="1" width="16" height="10"/></svg>`

// BridgeSwatch is the hatching of a Map's Bridges, for a legend.
const BridgeSwatch = `<svg class="swatch" aria-hidden="true" width="20" height="12"><path class="ring" d="M0 6h20" stroke="#d55e00" stroke-width="11" stroke-dasharray="2 4"/></svg>`
