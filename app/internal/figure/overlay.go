package figure

import "cmp"

// Overlay is what happens on a Map at one moment. It is two layers of its own, one below the map and one above, so
// that the map itself is drawn only once. It is for the screen only, and takes its colours from web/watch.css.
type Overlay struct {
	Strokes     []Stroke // later ones lie on top
	Ends        []int    // a request's source and destination
	Regenerated []int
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
	RoutePen   Pen = "route"
	MissedPen  Pen = "missed"
	WitnessPen Pen = "witness"
	WaitingPen Pen = "waiting"
	KeptPen    Pen = "kept"
	BarredPen  Pen = "barred" // with a cross on each link
	LitPen     Pen = "lit"
)

// Swatch is a short line of the pen, for a legend.
func (p Pen) Swatch() string {
	var c canvas
	c.add(`<svg class="swatch" aria-hidden="true" width="24" height="12">`)
	c.line(Point{1, 6}, Point{23, 6}, `class="watch-pen-`+string(p)+`"`)
	if p == BarredPen {
		c.cross(Point{12, 6})
	}
	return c.close()
}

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
			if i > 0 && stroke.Pen == BarredPen {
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
	for _, node := range o.Regenerated {
		at := pixel(node)
		under.add(`<path class="watch-regenerated" d="M%.1f %.1fl18 18-18 18-18-18z"/>`, at.X, at.Y-18)
	}
	for i, node := range o.Ends {
		at, word := pixel(node), []string{"from", "to"}[i%2]
		under.add(`<circle class="watch-end" cx="%.1f" cy="%.1f" r="14"/>`, at.X, at.Y)
		// Away from the other end, where the path is least likely to run.
		y := at.Y - 18
		if y < 10 || pixel(o.Ends[len(o.Ends)-1-i]).Y < at.Y && at.Y+28 < height-mapLegendPx {
			y = at.Y + 26
		}
		over.text(Point{at.X, y}, "middle", `class="watch-end-word"`, word)
	}
	return under.close(), over.close()
}

// RegeneratedSwatch is the mark of a node at which a lightpath is regenerated, for a legend.
const RegeneratedSwatch = `<svg class="swatch" aria-hidden="true" width="12" height="12"><path class="watch-regenerated" d="M6 1l5 5-5 5-5-5z"/></svg>`
