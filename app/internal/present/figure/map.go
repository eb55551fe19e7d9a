package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// Map is a drawing of a network. Nodes and links are given by their positions in the network. Each is drawn as a
// group with a data-node or data-link attribute, for one delegated event handler.
type Map struct {
	Network       *network.Network
	Layout        Layout
	Regenerators  []int
	LinkUse       []float64 // share of each link's slots in use; nil leaves the links plain
	MarkedNodes   []int
	MarkedLinks   []int
	FadedNodes    []int
	Bridges       []int   // links that no backup can avoid, ascending; they are hatched
	Estimated     []int   // links whose lengths are guesses, ascending; they are dashed
	Guide         []Point // the two ends of a link that is being drawn, in the layout
	Lengths       bool    // write each link's length on it
	Frame         Frame   // to pan and zoom; the zero value fits the whole network
	Width, Height float64 // in pixels, the legend included
	Sketch        bool    // plain links that cannot be pointed at, which are much quicker to draw
}

// ManyLinks is the most that are worth drawing one by one, rather than as a Sketch.
const ManyLinks = 2000

// Frame maps a layout's points to a map's pixels.
type Frame struct {
	Scale  float64
	Offset Point
}

// Pixel is where a point of the layout is drawn.
func (f Frame) Pixel(p Point) Point { return Point{p.X*f.Scale + f.Offset.X, p.Y*f.Scale + f.Offset.Y} }

// Point undoes Pixel.
func (f Frame) Point(pixel Point) Point {
	return Point{(pixel.X - f.Offset.X) / f.Scale, (pixel.Y - f.Offset.Y) / f.Scale}
}

const (
	mapLegendPx = 24
	linkColour  = "#9aa4b1"

	estimatedStroke = `class="ring" stroke="#d55e00" stroke-width="1.5" stroke-dasharray="4 3"`
)

// useColours darken as use grows, so they keep their order in grey.
var useColours = [...]string{"#e2c463", "#eb9b3f", "#dc6437", "#b22f45", "#691a55"}

func (m Map) size() (width, height float64) { return cmp.Or(m.Width, 480), cmp.Or(m.Height, 360) }

// Fit is the frame that shows the whole network.
func (m Map) Fit() Frame {
	const marginPx = 22
	width, height := m.size()
	height -= mapLegendPx
	low, high := bounds(m.Layout.Points)
	scale := min((width-2*marginPx)/(high.X-low.X), (height-2*marginPx)/(high.Y-low.Y))
	if math.IsInf(scale, 0) || !(scale > 0) {
		scale = 1
	}
	return Frame{scale, Point{(width - scale*(low.X+high.X)) / 2, (height - scale*(low.Y+high.Y)) / 2}}
}

// SVG draws the map.
func (m Map) SVG() string {
	width, height := m.size()
	frame := cmp.Or(m.Frame, m.Fit())
	pixels := make([]Point, len(m.Layout.Points))
	for i, p := range m.Layout.Points {
		pixels[i] = frame.Pixel(p)
	}
	radius := nodeRadius(pixels)

	var c canvas
	c.open("map", "img", fmt.Sprintf("Map of %s: %d nodes, %d links, %d regenerators",
		cmp.Or(m.Network.Name, "the network"), len(pixels), len(m.Network.Links), len(m.Regenerators)), width, height, false)
	m.drawLinks(&c, pixels, radius)
	if len(m.Guide) == 2 {
		c.line(frame.Pixel(m.Guide[0]), frame.Pixel(m.Guide[1]), `class="route" stroke="`+accent+`" stroke-width="2" stroke-dasharray="5 4"`)
	}
	inside := radius >= 8 && !slices.ContainsFunc(m.Network.Nodes, func(n network.Node) bool { return len(n.Label()) > 2 })
	if !inside {
		radius = min(radius, 5.5)
	}
	for i, at := range pixels {
		if m.shows(at, at) {
			m.drawNode(&c, i, at, radius, inside)
		}
	}
	labels := newLabeller(m, &c, pixels, radius)
	if !inside {
		labels.writeNames()
	}
	if m.Lengths {
		labels.writeLengths()
	}
	m.drawLegend(&c)
	return c.close()
}

// shows reports whether any of the box between two pixels is in view. The rest is left out, to keep panning quick.
func (m Map) shows(a, b Point) bool {
	const marginPx = 16
	width, height := m.size()
	return box{min(a.X, b.X), min(a.Y, b.Y), max(a.X, b.X), max(a.Y, b.Y)}.overlaps(box{-marginPx, -marginPx, width + marginPx, height + marginPx})
}

// nodeRadius suits the room that most nodes have.
func nodeRadius(pixels []Point) float64 {
	if len(pixels) < 2 {
		return 10
	}
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(pixels))
	for i := range pixels {
		for j := range i {
			apart := Distance(pixels[i], pixels[j])
			nearest[i], nearest[j] = min(nearest[i], apart), min(nearest[j], apart)
		}
	}
	slices.Sort(nearest)
	return min(max(nearest[len(nearest)/4]*0.33, 2.2), 10)
}

// useStep is the share of slots that one colour spans: the busiest link falls in the darkest colours.
func (m Map) useStep() float64 {
	return max(math.Ceil(slices.Max(m.LinkUse)*20), 1) / 20 / float64(len(useColours))
}

func (m Map) drawLinks(c *canvas, pixels []Point, radius float64) {
	thickness, step := min(1.6, 0.6+radius/6), 0.0
	if len(m.LinkUse) > 0 {
		step = m.useStep()
	}
	if m.Sketch {
		m.sketchLinks(c, pixels, thickness)
	}
	for i, link := range m.Network.Links {
		from, to := pixels[link.From], pixels[link.To]
		_, estimated := slices.BinarySearch(m.Estimated, i)
		_, bridge := slices.BinarySearch(m.Bridges, i)
		if !m.shows(from, to) || m.Sketch && !estimated && !bridge && !slices.Contains(m.MarkedLinks, i) {
			continue
		}
		about := m.Network.Nodes[link.From].Label() + " – " + m.Network.Nodes[link.To].Label()
		if link.Metres > 0 {
			about += ": " + wording.Number(link.Km(), 5) + " km"
		}
		paint := fmt.Sprintf(`class="fibre" stroke="%s" stroke-width="%.1f"`, linkColour, thickness)
		if step > 0 {
			level := min(int(m.LinkUse[i]/step), len(useColours)-1)
			paint = useStroke(level, thickness)
			about += ", " + wording.Percent(m.LinkUse[i], 2) + " of slots in use"
		}
		if estimated {
			paint, about = estimatedStroke, about+" (estimated)"
		}
		if bridge {
			about += " (no backup can avoid it)"
		}
		c.add(`<g data-link="%d"><title>%s</title>`, i, escape(about))
		if bridge {
			c.line(from, to, `class="ring bridge" stroke="#d55e00" stroke-width="11" stroke-dasharray="2 4"`)
		}
		if slices.Contains(m.MarkedLinks, i) {
			c.line(from, to, `class="route" stroke="`+accent+`" stroke-width="10" opacity=".4"`)
		} else {
			c.line(from, to, `stroke="transparent" stroke-width="10"`)
		}
		c.line(from, to, paint)
		c.add(`</g>`)
	}
}

// sketchLinks draws all the links as one element.
func (m Map) sketchLinks(c *canvas, pixels []Point, thickness float64) {
	ends := make([]string, len(pixels))
	for i, at := range pixels {
		ends[i] = fmt.Sprintf("%.1f %.1f", at.X, at.Y)
	}
	c.add(`<path class="fibre" fill="none" stroke="%s" stroke-width="%.1f" d="`, linkColour, thickness)
	for _, link := range m.Network.Links {
		if m.shows(pixels[link.From], pixels[link.To]) {
			c.WriteString("M" + ends[link.From] + " " + ends[link.To])
		}
	}
	c.add(`"/>`)
}

func useStroke(level int, thickness float64) string {
	return fmt.Sprintf(`class="use-%d" stroke="%s" stroke-width="%.1f"`, level, useColours[level], thickness*(1.1+0.45*float64(level)))
}

func (m Map) drawNode(c *canvas, i int, at Point, radius float64, labelInside bool) {
	about, lettering, fade := m.Network.Nodes[i].Label(), ink, ""
	regenerates := slices.Contains(m.Regenerators, i)
	if regenerates {
		about, lettering = about+" (regenerator)", `class="paper" fill="#fff" font-weight="600"`
	}
	if slices.Contains(m.FadedNodes, i) {
		fade = ` opacity=".3"`
	}
	c.add(`<g data-node="%d"%s><title>%s</title>`, i, fade, escape(about))
	if slices.Contains(m.MarkedNodes, i) {
		c.add(`<circle class="ring" cx="%.1f" cy="%.1f" r="%.1f" fill="none" stroke="#d55e00" stroke-width="2.5"/>`, at.X, at.Y, ringRadius(radius))
	}
	drawSite(c, at, radius, regenerates)
	if labelInside {
		c.text(Point{at.X, at.Y + 3.6}, "middle", lettering+` font-size="10.5"`, m.Network.Nodes[i].Label())
	}
	c.add(`</g>`)
}

func ringRadius(nodeRadius float64) float64 { return nodeRadius*1.2 + 3.5 }

func drawSite(c *canvas, at Point, radius float64, regenerates bool) {
	if regenerates {
		c.add(`<rect class="regenerator" x="%.1f" y="%.1f" width="%.1f" height="%.1[3]f" rx="%.1f" fill="%s"/>`,
			at.X-radius, at.Y-radius, 2*radius, radius/4, accent)
		return
	}
	c.add(`<circle class="paper site" cx="%.1f" cy="%.1f" r="%.1f" fill="#fff" stroke="#566170" stroke-width="1.2"/>`, at.X, at.Y, radius)
}

func (m Map) drawLegend(c *canvas) {
	width, height := m.size()
	y := height - mapLegendPx/2
	if len(m.Regenerators) > 0 {
		drawSite(c, Point{12, y}, 5.5, true)
		c.text(Point{23, y + 4}, "start", muted, "Regenerator")
	}
	if len(m.Estimated) > 0 {
		c.line(Point{width - 142, y}, Point{width - 122, y}, estimatedStroke)
		c.text(Point{width - 116, y + 4}, "start", muted, "Estimated length")
	}
	if len(m.LinkUse) == 0 {
		return
	}
	const swatchPx = 16
	left := width - 38 - swatchPx*float64(len(useColours))
	c.text(Point{left - 5, y + 4}, "end", muted, "Slots in use: 0")
	for level := range useColours {
		x := left + swatchPx*float64(level)
		c.line(Point{x, y}, Point{x + swatchPx, y}, useStroke(level, 2))
	}
	c.text(Point{width - 34, y + 4}, "start", muted, wording.Percent(m.useStep()*float64(len(useColours)), 3))
}
