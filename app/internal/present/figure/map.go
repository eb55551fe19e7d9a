package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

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
	Exact         bool    // no node is moved aside to give another room, as an editor needs
	Sketch        bool    // plain, straight links that cannot be pointed at, which are much quicker to draw
}

// ManyLinks is the most that are worth steering round nodes and drawing one by one, rather than as a Sketch.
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
	mapMarginPx = 22
	linkColour  = "#9aa4b1"

	estimatedStroke = `class="ring" stroke="#d55e00" stroke-width="1.5" stroke-dasharray="4 3"`
)

// useColours darken as use grows, so they keep their order in grey.
var useColours = [...]string{"#e2c463", "#eb9b3f", "#dc6437", "#b22f45", "#691a55"}

func (m Map) size() (width, height float64) { return cmp.Or(m.Width, 480), cmp.Or(m.Height, 360) }

// Fit is the frame that shows the whole network.
func (m Map) Fit() Frame {
	width, height := m.size()
	height -= mapLegendPx
	low, high := bounds(m.Layout.Points)
	scale := min((width-2*mapMarginPx)/(high.X-low.X), (height-2*mapMarginPx)/(high.Y-low.Y))
	if math.IsInf(scale, 0) || !(scale > 0) {
		scale = 1
	}
	return Frame{scale, Point{(width - scale*(low.X+high.X)) / 2, (height - scale*(low.Y+high.Y)) / 2}}
}

// SVG draws the map.
func (m Map) SVG() string {
	p := m.Plot()
	return p.draw(p.ownLabels())
}

// Unlabelled draws the map for an Overlay, which writes the labels where it leaves room for them.
func (p *Plot) Unlabelled() string { return p.draw(&labels{}) }

func (p *Plot) draw(placed *labels) string {
	width, height := p.size()
	about := fmt.Sprintf("Map of %s: %d nodes, %d links, %d regenerators",
		cmp.Or(p.Network.Name, "the network"), len(p.pixels), len(p.Network.Links), len(p.Regenerators))
	var c canvas
	c.open("map", "img", about, width, height, false)
	p.drawLinks(&c)
	if len(p.Guide) == 2 {
		c.line(p.Frame.Pixel(p.Guide[0]), p.Frame.Pixel(p.Guide[1]),
			`class="route" stroke="`+accent+`" stroke-width="2" stroke-dasharray="5 4"`)
	}
	for node, at := range p.pixels {
		if p.shows(at) {
			p.drawNode(&c, node)
		}
	}
	p.drawLabels(&c, placed)
	p.drawLegend(&c)
	return c.close()
}

// view is the map and a little more. What lies outside it is left out, to keep panning quick.
func (m Map) view() box {
	width, height := m.size()
	return box{0, 0, width, height}.widened(16)
}

func (m Map) shows(points ...Point) bool { return boxOf(points...).overlaps(m.view()) }

// useStep is the share of slots that one colour spans: the busiest link falls in the darkest colours.
func (m Map) useStep() float64 {
	return max(math.Ceil(slices.Max(m.LinkUse)*20), 1) / 20 / float64(len(useColours))
}

func (p *Plot) drawLinks(c *canvas) {
	thickness := min(1.6, 0.6+p.radius/5.5)
	step := 0.0
	if len(p.LinkUse) > 0 {
		step = p.useStep()
	}
	if p.Sketch {
		p.sketchLinks(c, thickness)
	}
	for i, link := range p.Network.Links {
		_, estimated := slices.BinarySearch(p.Estimated, i)
		_, bridge := slices.BinarySearch(p.Bridges, i)
		marked := slices.Contains(p.MarkedLinks, i)
		if p.Sketch && !estimated && !bridge && !marked || !p.mayCross(i, p.view()) || !p.shows(p.course(i)...) {
			continue
		}
		about := p.Network.Nodes[link.From].Label() + " – " + p.Network.Nodes[link.To].Label()
		if link.Metres > 0 {
			about += ": " + wording.Number(link.Km(), 5) + " km"
		}
		paint := fmt.Sprintf(`class="fibre" stroke="%s" stroke-width="%.1f"`, linkColour, thickness)
		if step > 0 {
			level := min(int(p.LinkUse[i]/step), len(useColours)-1)
			paint = useStroke(level, thickness)
			about += ", " + wording.Percent(p.LinkUse[i], 2) + " of slots in use"
		}
		if estimated {
			paint = estimatedStroke
			about += " (estimated)"
		}
		if bridge {
			about += " (no backup can avoid it)"
		}
		line := lineStart(p.course(i))
		c.add(`<g data-link="%d"><title>%s</title>`, i, escape(about))
		if bridge {
			c.WriteString(line + `class="ring bridge" stroke="#d55e00" stroke-width="11" stroke-dasharray="2 4"/>`)
		}
		if marked {
			c.WriteString(line + `class="route" stroke="` + accent + `" stroke-width="10" opacity=".4"/>`)
		} else {
			c.WriteString(line + `stroke="transparent" stroke-width="10"/>`)
		}
		c.WriteString(line + paint + `/></g>`)
	}
}

// lineStart is the element for a line through these points, up to where its paint goes.
func lineStart(points []Point) string {
	text := []byte(`<polyline fill="none" stroke-linejoin="round" points="`)
	for _, at := range points {
		text = append(strconv.AppendFloat(text, at.X, 'f', 1, 64), ',')
		text = append(strconv.AppendFloat(text, at.Y, 'f', 1, 64), ' ')
	}
	return string(text[:len(text)-1]) + `" `
}

// sketchLinks draws all the links as one element.
func (p *Plot) sketchLinks(c *canvas, thickness float64) {
	ends := make([]string, len(p.pixels))
	for i, at := range p.pixels {
		ends[i] = fmt.Sprintf("%.1f %.1f", at.X, at.Y)
	}
	c.add(`<path class="fibre" fill="none" stroke="%s" stroke-width="%.1f" d="`, linkColour, thickness)
	for _, link := range p.Network.Links {
		if p.shows(p.pixels[link.From], p.pixels[link.To]) {
			c.WriteString("M" + ends[link.From] + " " + ends[link.To])
		}
	}
	c.add(`"/>`)
}

func useStroke(level int, thickness float64) string {
	width := thickness * (1.1 + 0.45*float64(level))
	return fmt.Sprintf(`class="use-%d" stroke="%s" stroke-width="%.1f"`, level, useColours[level], width)
}

func (p *Plot) drawNode(c *canvas, node int) {
	at := p.pixels[node]
	name := p.Network.Nodes[node].Label()
	about, lettering, fade := name, ink, ""
	regenerates := slices.Contains(p.Regenerators, node)
	if regenerates {
		about += " (regenerator)"
		lettering = `class="paper" fill="#fff" font-weight="600"`
	}
	if slices.Contains(p.FadedNodes, node) {
		fade = ` opacity=".3"`
	}
	c.add(`<g data-node="%d"%s><title>%s</title>`, node, fade, escape(about))
	if slices.Contains(p.MarkedNodes, node) {
		c.add(`<circle class="ring" cx="%.1f" cy="%.1f" r="%.1f" fill="none" stroke="#d55e00" stroke-width="2.5"/>`,
			at.X, at.Y, ringRadius(p.radius))
	}
	drawSite(c, at, p.radius, regenerates)
	if p.namesInside {
		sizePx := min(1.25*p.radius, 10.5)
		c.text(Point{at.X, at.Y + 0.35*sizePx}, "middle", fmt.Sprintf(`%s font-size="%.1f"`, lettering, sizePx), name)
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
	c.add(`<circle class="paper site" cx="%.1f" cy="%.1f" r="%.1f" fill="#fff" stroke="#566170" stroke-width="1.2"/>`,
		at.X, at.Y, radius)
}

func (m Map) drawLegend(c *canvas) {
	width, height := m.size()
	y := height - mapLegendPx/2
	if len(m.Regenerators) > 0 {
		c.add(`<rect class="paper" y="%.1f" width="102" height="18" fill="#fff" pointer-events="none"/>`, y-9)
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
	label, swatchPx := "Slots in use: 0", 16.0
	if width < 330 && len(m.Regenerators) > 0 { // whose key would touch it
		label, swatchPx = "In use: 0", 12
	}
	left := width - 38 - swatchPx*float64(len(useColours))
	c.text(Point{left - 5, y + 4}, "end", muted, label)
	for level := range useColours {
		x := left + swatchPx*float64(level)
		c.line(Point{x, y}, Point{x + swatchPx, y}, useStroke(level, 2))
	}
	c.text(Point{width - 34, y + 4}, "start", muted, wording.Percent(m.useStep()*float64(len(useColours)), 3))
}
