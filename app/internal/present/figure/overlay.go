package figure

import "slices"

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
	Alarm bool // it is red, and so is a frame round the node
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

// Layers draws the overlay for a map that is drawn Unlabelled.
func (o Overlay) Layers(p *Plot) (below, above string) {
	width, height := p.size()
	var under, over canvas
	under.openLayer(width, height)
	over.openLayer(width, height)
	l := p.newLabeller()
	for _, stroke := range o.Strokes {
		var line []Point
		for i := 1; i < len(stroke.Nodes); i++ {
			course := p.courseBetween(stroke.Nodes[i-1], stroke.Nodes[i])
			line = append(line, course[min(i-1, 1):]...)
			if stroke.Pen.crossed() {
				at := p.placeOfCross(course)
				over.cross(at)
				l.taken = append(l.taken, around(at, 5, 5))
			}
		}
		if len(line) > 0 {
			under.add(`%sclass="watch-pen-%s"/>`, lineStart(line), stroke.Pen)
			l.strokes = append(l.strokes, line)
		}
	}
	radii := map[int]float64{} // of the nodes that have a mark round them
	for _, node := range o.Regenerated {
		at, reach := p.pixels[node], 1.5*p.radius+3
		under.add(`<path class="watch-regenerated" d="M%.1f %.1fl%.1f %.1[3]f -%.1[3]f %.1[3]f -%.1[3]f -%.1[3]fz"/>`,
			at.X, at.Y-reach, reach)
		radii[node] = reach - 1
	}
	for _, node := range o.Ends {
		at := p.pixels[node]
		under.add(`<circle class="watch-end" cx="%.1f" cy="%.1f" r="%.1f"/>`, at.X, at.Y, p.radius+4)
		radii[node] = p.radius + 5
	}
	for _, note := range o.Notes {
		if note.Alarm { // in case its words find no room
			frame := around(p.pixels[note.Node], p.radius+2, p.radius+2)
			under.rect("watch-alarm", frame.left, frame.top, frame.right-frame.left, frame.bottom-frame.top)
		}
	}
	for node, radius := range radii {
		l.takeDisc(p.pixels[node], radius)
	}
	o.write(&over, l, func(node int) float64 { return max(radii[node], p.radius) })
	return under.close(), over.close()
}

// placeOfCross is off the middle if the link's length is written there.
func (p *Plot) placeOfCross(course []Point) Point {
	if p.Lengths {
		return pointAlong(course, 0.28)
	}
	return pointAlong(course, 0.5)
}

// write gives out room in order of need: to the request's ends, the notes, the nodes on the strokes, and the rest. A
// name stays where the plain map has it if it can, so that little moves from one step to the next.
func (o Overlay) write(c *canvas, l *labeller, radiusOf func(node int) float64) {
	own := l.ownLabels()
	placed := &labels{names: make([]box, len(own.names)), lengths: slices.Clone(own.lengths)}
	l.wanted = slices.DeleteFunc(slices.Concat(own.names, own.lengths), func(room box) bool { return room == box{} })
	tried := make([]bool, len(own.names))
	name := func(node int) {
		if l.namesInside || tried[node] || !l.shows(l.pixels[node]) {
			return
		}
		tried[node] = true
		placed.names[node] = own.names[node]
		if !l.claim(own.names[node]) {
			placed.names[node] = l.claimName(node, radiusOf(node))
		}
	}
	// near steps back from a crowded node, as far as a word still clearly belongs to it.
	near := func(node int, half Point) (room box) {
		for back := 0.0; back <= 8 && room == (box{}); back += 4 {
			room = l.claimBeside(node, radiusOf(node)+back, half)
		}
		return room
	}
	for _, node := range o.Ends {
		name(node)
	}
	for i, node := range o.Ends {
		word := []string{"from", "to"}[i%2]
		room := near(node, Point{1.25*labelHalfWidthPx(word) + 1, labelHalfHeightPx + 1})
		if room != (box{}) {
			c.label(room, `class="watch-end-word"`, word)
		}
	}
	for _, alarms := range []bool{true, false} {
		for _, note := range o.Notes {
			if note.Text != "" && note.Alarm == alarms && l.shows(l.pixels[note.Node]) {
				c.note(near(note.Node, Point{labelHalfWidthPx(note.Text) + 3, 7}), note)
			}
		}
	}
	for _, stroke := range o.Strokes {
		for _, node := range stroke.Nodes {
			name(node)
		}
	}
	for node, room := range own.names {
		if room != (box{}) {
			name(node)
		}
	}
	l.strokes = nil // a length stands in a gap of its link
	for link, room := range own.lengths {
		if !l.claim(room) {
			placed.lengths[link] = box{}
		}
	}
	l.drawLabels(c, placed)
}

func (c *canvas) note(room box, note Note) {
	if room == (box{}) {
		return
	}
	class := "watch-note"
	if note.Alarm {
		class = "watch-alarm"
	}
	c.rect(class, room.left+0.5, room.top+0.5, room.right-room.left-1, room.bottom-room.top-1)
	c.label(room, `class="`+class+`-word"`, note.Text)
}

// RegeneratedSwatch is the mark of a node at which a lightpath is regenerated, for a legend.
const RegeneratedSwatch = `<svg class="swatch" aria-hidden="true" width="12" height="12">` +
	`<path class="watch-regenerated" d="M6 1l5 5-5 5-5-5z"/></svg>`

// NoteSwatch is the frame of a Note, for a legend.
const NoteSwatch = `<svg class="swatch" aria-hidden="true" width="18" height="12">` +
	`<rect class="watch-note" x="1" y="1" width="16" height="10"/></svg>`

// AlarmSwatch is the frame round the node of a Note that is an alarm, for a legend.
const AlarmSwatch = `<svg class="swatch" aria-hidden="true" width="12" height="12">` +
	`<rect class="watch-alarm" x="1" y="1" width="10" height="10"/></svg>`

// BridgeSwatch is the hatching of a Map's Bridges, for a legend.
const BridgeSwatch = `<svg class="swatch" aria-hidden="true" width="20" height="12">` +
	`<path class="ring" d="M0 6h20" stroke="#d55e00" stroke-width="11" stroke-dasharray="2 4"/></svg>`
