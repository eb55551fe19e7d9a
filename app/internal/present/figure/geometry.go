package figure

import "math"

type box struct{ left, top, right, bottom float64 }

func around(at Point, halfWidth, halfHeight float64) box {
	return box{at.X - halfWidth, at.Y - halfHeight, at.X + halfWidth, at.Y + halfHeight}
}

func boxOf(points ...Point) box {
	low, high := bounds(points)
	return box{low.X, low.Y, high.X, high.Y}
}

func (a box) widened(by float64) box {
	return box{a.left - by, a.top - by, a.right + by, a.bottom + by}
}

func (a box) middle() Point { return Point{(a.left + a.right) / 2, (a.top + a.bottom) / 2} }

func (a box) overlaps(b box) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

func (a box) holds(p Point) bool {
	return a.left <= p.X && p.X <= a.right && a.top <= p.Y && p.Y <= a.bottom
}

// nearest is the point of the box that is nearest to p.
func (a box) nearest(p Point) Point {
	return Point{min(max(p.X, a.left), a.right), min(max(p.Y, a.top), a.bottom)}
}

// crossedBy reports whether a line through these points enters the box.
func (a box) crossedBy(line []Point) bool {
	middle := a.middle()
	halfWidth := (a.right - a.left) / 2
	halfHeight := (a.bottom - a.top) / 2
	for i, to := range line[1:] {
		from := line[i]
		if from.X < a.left && to.X < a.left || from.X > a.right && to.X > a.right ||
			from.Y < a.top && to.Y < a.top || from.Y > a.bottom && to.Y > a.bottom {
			continue
		}
		x, y := to.X-from.X, to.Y-from.Y
		if math.Abs(x*(middle.Y-from.Y)-y*(middle.X-from.X)) <= math.Abs(x)*halfHeight+math.Abs(y)*halfWidth {
			return true
		}
	}
	return false
}

func between(from, to Point, share float64) Point {
	return Point{from.X + (to.X-from.X)*share, from.Y + (to.Y-from.Y)*share}
}

// pointAlong is about that share of the way along a line whose points are evenly spread.
func pointAlong(line []Point, share float64) Point {
	at := share * float64(len(line)-1)
	i := min(int(at), len(line)-2)
	return between(line[i], line[i+1], at-float64(i))
}

func distanceToLine(p Point, line []Point) float64 {
	nearest := math.Inf(1)
	for i, to := range line[1:] {
		from := line[i]
		x, y := to.X-from.X, to.Y-from.Y
		share := ((p.X-from.X)*x + (p.Y-from.Y)*y) / max(x*x+y*y, 1e-9)
		nearest = min(nearest, Distance(p, between(from, to, min(max(share, 0), 1))))
	}
	return nearest
}
