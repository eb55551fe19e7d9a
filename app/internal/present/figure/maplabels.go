package figure

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"eonlab/internal/wording"
)

// labels are where a map's own words stand, when nothing is drawn over it. One that has no room has the zero box.
type labels struct {
	names   []box // by node
	lengths []box // by link
}

// labeller writes on a map where there is room, and leaves out what has none. Zooming in makes more.
type labeller struct {
	*Plot
	taken []box
	// wanted is room that it keeps out of if it can, since other labels would like it.
	wanted []box
	// strokes are lines that it must leave in sight.
	strokes [][]Point
}

const (
	labelHalfHeightPx = 5.5
	cornerShare       = 0.72 // of its radius, how far a disc reaches along each axis at 45°
)

func (p *Plot) newLabeller() *labeller {
	l := &labeller{Plot: p}
	for _, at := range p.pixels {
		if p.shows(at) {
			l.taken = append(l.taken, around(at, p.radius, p.radius))
		}
	}
	return l
}

// labelHalfWidthPx is for a font of 10 pixels, as wide as any that systems use.
func labelHalfWidthPx(words string) float64 {
	width := 0.0
	for _, letter := range words {
		switch {
		case strings.ContainsRune("iljI.,'/- ", letter):
			width += 3.4
		case strings.ContainsRune("mwMW…", letter) || letter >= 0x2e80: // from there on are the scripts of East Asia
			width += 10
		case unicode.IsUpper(letter):
			width += 7.3
		default:
			width += 6.3
		}
	}
	return width / 2
}

func (l *labeller) isClear(room box) bool {
	width, height := l.size()
	within := room.left >= 0 && room.right <= width && room.top >= 0 && room.bottom <= height-mapLegendPx
	return within && room != box{} && !slices.ContainsFunc(l.taken, room.overlaps) &&
		!slices.ContainsFunc(l.strokes, room.crossedBy)
}

// takeDisc keeps labels off a round mark.
func (l *labeller) takeDisc(at Point, radius float64) {
	l.taken = append(l.taken, around(at, radius, cornerShare*radius), around(at, cornerShare*radius, radius))
}

// claim takes the room if it is clear.
func (l *labeller) claim(room box) bool {
	isClear := l.isClear(room)
	if isClear {
		l.taken = append(l.taken, room)
	}
	return isClear
}

// sides are those of a node, in the order in which a label tries them.
var sides = [...]Point{{0, -1}, {1, 0}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}

func besideNode(at, side Point, gap float64, half Point) box {
	return around(Point{at.X + side.X*(gap+half.X), at.Y + side.Y*(gap+half.Y)}, half.X, half.Y)
}

// claimBeside takes the best clear room for a label of twice that size, just outside the node's own room of that
// radius. It returns the zero box if there is none.
func (l *labeller) claimBeside(node int, radius float64, half Point) (best box) {
	least := math.Inf(1)
	for _, side := range sides {
		gap := radius + 1.5
		if side.X != 0 && side.Y != 0 {
			gap = max(cornerShare*radius, l.radius) + 0.1
		}
		room := besideNode(l.pixels[node], side, gap, half)
		if !l.isClear(room) {
			continue
		}
		faults := l.faultsOf(room, node)
		if faults < least {
			best, least = room, faults
		}
		if faults == 0 {
			break
		}
	}
	l.claim(best)
	return best
}

// claimName is claimBeside for a node's name, which would rather lie on a stroke than be left out.
func (l *labeller) claimName(node int, radius float64) box {
	room := l.claimBeside(node, radius, l.halfOfName(node))
	strokes := l.strokes
	if room == (box{}) && strokes != nil {
		l.strokes = nil
		room = l.claimBeside(node, radius, l.halfOfName(node))
		l.strokes = strokes
	}
	return room
}

// faultsOf counts what makes a label hard to read: links through it, and other nodes that it could be taken to name. It
// is infinite if another node is clearly nearer than its own.
func (l *labeller) faultsOf(room box, node int) (faults float64) {
	const mostLinks = 300 // with more, few places are free of them
	own := Distance(l.pixels[node], room.nearest(l.pixels[node]))
	near := room.widened(own + 2)
	for other, at := range l.pixels {
		if other == node || !near.holds(at) {
			continue
		}
		apart := Distance(at, room.nearest(at))
		if apart < own-4 {
			return math.Inf(1)
		}
		if apart < own+2 {
			faults += 2.5
		}
	}
	for _, other := range l.wanted {
		if room.overlaps(other) {
			faults += 1.5
		}
	}
	for link := 0; link < len(l.Network.Links) && len(l.Network.Links) <= mostLinks; link++ {
		if l.mayCross(link, room) && room.crossedBy(l.course(link)) {
			faults++
		}
	}
	return faults
}

func (p *Plot) name(node int) string { return shorten(p.Network.Nodes[node].Label(), 16) }

func (p *Plot) halfOfName(node int) Point {
	return Point{labelHalfWidthPx(p.name(node)) + 1, labelHalfHeightPx}
}

func (p *Plot) length(link int) string { return wording.Number(p.Network.Links[link].Km(), 3) }

// ownLabels lets marked nodes choose first, then the best connected, and then the lengths.
func (p *Plot) ownLabels() *labels {
	if p.labels != nil {
		return p.labels
	}
	p.labels = &labels{names: make([]box, len(p.pixels)), lengths: make([]box, len(p.Network.Links))}
	l := p.newLabeller()
	if !p.namesInside {
		l.placeNames(p.labels.names)
	}
	for link := 0; p.Lengths && link < len(p.Network.Links); link++ {
		p.labels.lengths[link] = l.claimLength(link)
	}
	return p.labels
}

func (l *labeller) placeNames(names []box) {
	for _, node := range slices.Concat(l.MarkedNodes, l.Network.ByDegree()) {
		if names[node] != (box{}) || !l.shows(l.pixels[node]) {
			continue
		}
		radius := l.radius
		if slices.Contains(l.MarkedNodes, node) {
			radius = ringRadius(l.radius) + 1
		}
		names[node] = l.claimName(node, radius)
		// the one that was picked is always named
		if names[node] == (box{}) && slices.Equal(l.MarkedNodes, []int{node}) {
			names[node] = besideNode(l.pixels[node], sides[0], radius+1.5, l.halfOfName(node))
			l.taken = append(l.taken, names[node])
		}
	}
}

// claimLength takes a gap in the middle of a link.
func (l *labeller) claimLength(link int) box {
	if !l.mayCross(link, l.view()) {
		return box{}
	}
	course := l.course(link)
	middle := pointAlong(course, 0.5)
	if !l.shows(middle) {
		return box{}
	}
	half := labelHalfWidthPx(l.length(link))
	room := around(middle, half+1, labelHalfHeightPx+0.5)
	if Distance(course[0], course[len(course)-1]) < 2*(half+l.radius)+12 || !l.claim(room) {
		return box{}
	}
	return room
}

func haloed(class, colour string) string {
	return `class="` + class + ` halo" fill="` + colour + `" font-size="10" stroke="#fff" stroke-width="3"` +
		` paint-order="stroke" stroke-linejoin="round" pointer-events="none"`
}

func (c *canvas) label(room box, attributes, words string) {
	middle := room.middle()
	c.text(Point{middle.X, middle.Y + 3.5}, "middle", attributes, words)
}

func (p *Plot) drawLabels(c *canvas, placed *labels) {
	for node, room := range placed.names {
		if room == (box{}) {
			continue
		}
		paint := haloed("ink", "#1b2430")
		if slices.Contains(p.FadedNodes, node) {
			paint += ` opacity=".45"`
		}
		c.label(room, paint, p.name(node))
	}
	for link, room := range placed.lengths {
		if room == (box{}) {
			continue
		}
		c.add(`<rect class="paper" x="%.1f" y="%.1f" width="%.1f" height="8" fill="#fff" pointer-events="none"/>`,
			room.left+3, room.top+2, max(room.right-room.left-6, 0))
		c.label(room, haloed("soft", "#566170"), p.length(link))
	}
}
