package figure

import (
	"slices"

	"eonlab/internal/wording"
)

type box struct{ left, top, right, bottom float64 }

func around(at Point, halfWidth, halfHeight float64) box {
	return box{at.X - halfWidth, at.Y - halfHeight, at.X + halfWidth, at.Y + halfHeight}
}

func (a box) overlaps(b box) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

// labeller writes on a map where there is room, and leaves out what has none. Zooming in makes more.
type labeller struct {
	Map
	canvas *canvas
	pixels []Point
	radius float64
	taken  []box
}

const labelHalfHeightPx = 5

func newLabeller(m Map, c *canvas, pixels []Point, radius float64) *labeller {
	l := &labeller{Map: m, canvas: c, pixels: pixels, radius: radius}
	for _, at := range pixels {
		if m.shows(at, at) {
			l.taken = append(l.taken, around(at, radius, radius))
		}
	}
	return l
}

func labelHalfWidthPx(words string) float64 { return textWidthPx(words) * 0.42 }

// claim takes the room if it is clear and within the map.
func (l *labeller) claim(room box) bool {
	width, height := l.size()
	if room.left < 0 || room.right > width || room.top < 0 || room.bottom > height-mapLegendPx || slices.ContainsFunc(l.taken, room.overlaps) {
		return false
	}
	l.taken = append(l.taken, room)
	return true
}

func haloed(class, colour string) string {
	return `class="` + class + ` halo" fill="` + colour + `" font-size="10" stroke="#fff" stroke-width="3" paint-order="stroke" stroke-linejoin="round" pointer-events="none"`
}

// writeNames puts each name on the first side of its node that is clear. Marked nodes choose first, then the best connected.
func (l *labeller) writeNames() {
	done := make([]bool, len(l.pixels))
	for _, i := range slices.Concat(l.MarkedNodes, l.Network.ByDegree()) {
		at := l.pixels[i]
		if done[i] || !l.shows(at, at) {
			continue
		}
		done[i] = true
		name, paint, gap := shorten(l.Network.Nodes[i].Label(), 16), haloed("ink", "#1b2430"), l.radius+2
		if slices.Contains(l.MarkedNodes, i) {
			gap = ringRadius(l.radius) + 3
		}
		if slices.Contains(l.FadedNodes, i) {
			paint += ` opacity=".45"`
		}
		half := labelHalfWidthPx(name)
		sides := []Point{
			{at.X, at.Y - gap - labelHalfHeightPx}, {at.X + gap + half, at.Y}, {at.X - gap - half, at.Y}, {at.X, at.Y + gap + labelHalfHeightPx},
		}
		side := slices.IndexFunc(sides, func(middle Point) bool { return l.claim(around(middle, half, labelHalfHeightPx)) })
		if side < 0 && slices.Equal(l.MarkedNodes, []int{i}) { // the one node that was picked is named, room or not
			side, l.taken = 0, append(l.taken, around(sides[0], half, labelHalfHeightPx))
		}
		if side >= 0 {
			l.canvas.text(Point{sides[side].X, sides[side].Y + 3.5}, "middle", paint, name)
		}
	}
}

// writeLengths puts each length in a gap in the middle of its link.
func (l *labeller) writeLengths() {
	for _, link := range l.Network.Links {
		from, to := l.pixels[link.From], l.pixels[link.To]
		middle := Point{(from.X + to.X) / 2, (from.Y + to.Y) / 2}
		if !l.shows(middle, middle) {
			continue
		}
		length := wording.Number(link.Km(), 3)
		half := labelHalfWidthPx(length)
		if Distance(from, to) < 2*(half+l.radius)+12 || !l.claim(around(middle, half+1, labelHalfHeightPx+1)) {
			continue
		}
		l.canvas.add(`<rect class="paper" x="%.1f" y="%.1f" width="%.1f" height="8" fill="#fff" pointer-events="none"/>`, middle.X-half+2, middle.Y-4, max(2*half-4, 0))
		l.canvas.text(Point{middle.X, middle.Y + 3.5}, "middle", haloed("soft", "#566170"), length)
	}
}
