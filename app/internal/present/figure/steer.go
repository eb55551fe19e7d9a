package figure

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"eonlab/internal/sorting"
)

// widestSwervePx is the furthest that a link is drawn from the straight line between its ends.
const widestSwervePx = 96

// passage is the space that one link has to cross, in the link's own coordinates: X runs along the straight line from
// 0 to length, and Y across it.
type passage struct {
	start, direction Point
	length           float64
	clearance        float64
	obstacles        []obstacle
	room             box // in pixels
}

// obstacle is a node that the link does not touch.
type obstacle struct {
	Point
	// most is the clearance that it can be given, which is little if it stands close to one of the link's ends.
	most float64
}

// steer is the line of a link, clear of all other nodes. It is straight if that is clear, else the gentlest curve that
// is, and else it winds between the nodes. Where they stand too close for that, it keeps as far from them as it can.
func (p *Plot) steer(from, to int) []Point {
	pixels := p.pixels
	clearance := p.clearancePx()
	straight := []Point{pixels[from], pixels[to]}
	length := Distance(pixels[from], pixels[to])
	if length < 1 {
		return straight
	}
	direction := Point{(pixels[to].X - pixels[from].X) / length, (pixels[to].Y - pixels[from].Y) / length}
	way := passage{start: pixels[from], direction: direction, length: length, clearance: clearance, room: p.room}
	way.findObstacles(pixels, from, to, clearance)
	if way.isClear([]Point{{}, {X: length}}, clearance) {
		return straight
	}
	way.findObstacles(pixels, from, to, widestSwervePx+2*clearance)
	line := way.curve()
	if line == nil {
		line = way.wind(columnsPerMap / len(p.Network.Links))
	}
	if line == nil {
		return straight
	}
	for i, point := range line {
		line[i] = way.pixel(point)
	}
	return line
}

func (p *passage) pixel(own Point) Point {
	d := p.direction
	return Point{p.start.X + own.X*d.X - own.Y*d.Y, p.start.Y + own.X*d.Y + own.Y*d.X}
}

// findObstacles lists the nodes within so many pixels of the straight line, nearest first.
func (p *passage) findObstacles(pixels []Point, from, to int, within float64) {
	p.obstacles = p.obstacles[:0]
	for i, at := range pixels {
		x, y := at.X-p.start.X, at.Y-p.start.Y
		own := Point{x*p.direction.X + y*p.direction.Y, y*p.direction.X - x*p.direction.Y}
		if own.Y > within || own.Y < -within || own.X < -p.clearance || own.X > p.length+p.clearance || i == from ||
			i == to {
			continue
		}
		p.obstacles = append(p.obstacles,
			obstacle{own, 0.85 * min(Distance(at, pixels[from]), Distance(at, pixels[to]))})
	}
	sorting.By(p.obstacles, func(a, b obstacle) int { return cmp.Compare(math.Abs(a.Y), math.Abs(b.Y)) })
}

// isClear needs a line whose points are evenly spread along X.
func (p *passage) isClear(line []Point, clearance float64) bool {
	pieces := len(line) - 1
	pieceAt := func(x float64) int { return min(max(int(x/p.length*float64(pieces)), 0), pieces-1) }
	for _, o := range p.obstacles {
		near := line[pieceAt(o.X-clearance) : pieceAt(o.X+clearance)+2]
		if distanceToLine(o.Point, near) < min(clearance, o.most) {
			return false
		}
	}
	return true
}

// bend is a cubic Bézier curve, by how far its two control points lie to the side, from −1 to 1.
type bend struct{ first, second, cost float64 }

// bends lists them from the gentlest on. An even arc costs less than a lopsided one or an S.
var bends = sync.OnceValue(func() (all []bend) {
	const steps = 12
	for i := -steps; i <= steps; i++ {
		for j := -steps; j <= steps; j++ {
			a, b := float64(i)/steps, float64(j)/steps
			all = append(all, bend{a, b, float64(i*i + j*j + (i-j)*(i-j))})
		}
	}
	sorting.StablyBy(all, func(a, b bend) int { return cmp.Compare(a.cost, b.cost) })
	return all
})

// at is the curve's offset at a share of the way.
func (b bend) at(share float64) float64 {
	rest := 1 - share
	return 3 * share * rest * (rest*b.first + share*b.second)
}

// curve is the best of the bends that is clear, or nil. It bends somewhat more, if that leaves room to spare.
func (p *passage) curve() (best []Point) {
	const pieces, sparePx, costOfNoSpare = 24, 5, 5
	scale := min(max(0.4*p.length, 3*p.clearance), widestSwervePx/0.75)
	bestCost := math.Inf(1)
	line := make([]Point, pieces+1)
	for _, b := range bends() {
		if b.cost >= bestCost {
			break
		}
		if p.runsInto(b, scale) {
			continue
		}
		for i := range line {
			share := float64(i) / pieces
			line[i] = Point{share * p.length, scale * b.at(share)}
		}
		strays := slices.ContainsFunc(line, func(own Point) bool { return !p.room.holds(p.pixel(own)) })
		if strays || !p.isClear(line, p.clearance) {
			continue
		}
		if p.isClear(line, p.clearance+sparePx) {
			return line
		}
		if best == nil {
			best = slices.Clone(line)
			bestCost = b.cost * costOfNoSpare
		}
	}
	return best
}

// runsInto is a quick test that rules out most bends.
func (p *passage) runsInto(b bend, scale float64) bool {
	for _, o := range p.obstacles {
		off := math.Abs(scale*b.at(o.X/p.length) - o.Y)
		if off < p.clearance && off < o.most && o.X > 0 && o.X < p.length {
			return true
		}
	}
	return false
}

// The lattice on which a link winds has columns along it, and rows to either side.
const (
	rowsAside   = 22
	latticeRows = 2*rowsAside + 1
	steepest    = 5 // rows from one column to the next
	// columnsPerMap bounds the work. In a tangle of many hundreds of links, the long ones do not wind.
	columnsPerMap = 60_000
)

type column [latticeRows]float64

// wind is the cheapest way across a lattice whose points cost more, the nearer they are to a node. It is nil if that
// needs too many columns.
func (p *passage) wind(mostColumns int) []Point {
	rowPx := p.clearance / 4
	if p.length/(2*rowPx) > float64(mostColumns) {
		return nil
	}
	last := int(p.length/(2*rowPx)) + 4
	columnPx := p.length / float64(last)
	costs := p.latticeCosts(last, columnPx, rowPx)
	rows := cheapestRows(costs)

	// Each point moves towards its neighbours, unless that costs more, which rounds off the lattice's corners.
	const passes = 12
	for range passes {
		for i := 1; i < last; i++ {
			eased := (rows[i-1] + 2*rows[i] + rows[i+1]) / 4
			if costs[i].at(eased) <= max(costs[i].at(rows[i]), 1) {
				rows[i] = eased
			}
		}
	}
	line := make([]Point, last+1)
	for i, row := range rows {
		line[i] = Point{float64(i) * columnPx, (row - rowsAside) * rowPx}
	}
	return line
}

// at is the cost between two rows.
func (c *column) at(row float64) float64 {
	below := min(int(row), latticeRows-2)
	return c[below] + (c[below+1]-c[below])*(row-float64(below))
}

func (p *passage) latticeCosts(last int, columnPx, rowPx float64) []column {
	const costOfAHit, costOutside = 1e5, 1e7
	costs := make([]column, last+1)
	for i := range costs {
		for row := range latticeRows {
			if !p.room.holds(p.pixel(Point{float64(i) * columnPx, float64(row-rowsAside) * rowPx})) {
				costs[i][row] = costOutside
			}
		}
	}
	for _, o := range p.obstacles {
		reach := min(p.clearance, o.most) + rowPx // the line between two points may be nearer than either
		lowRow := max(int((o.Y-reach)/rowPx+rowsAside), 0)
		highRow := min(int((o.Y+reach)/rowPx+rowsAside), latticeRows-1)
		for i := max(int((o.X-reach)/columnPx), 0); i <= min(int((o.X+reach)/columnPx), last); i++ {
			for row := lowRow; row <= highRow; row++ {
				depth := 1 - Distance(o.Point, Point{float64(i) * columnPx, float64(row-rowsAside) * rowPx})/reach
				if depth > 0 {
					costs[i][row] += costOfAHit * depth * depth * depth * depth
				}
			}
		}
	}
	return costs
}

// cheapestRows is a row for each column. It starts and ends in the middle one, and pays for each step aside.
func cheapestRows(costs []column) []float64 {
	cameFrom := make([][latticeRows]int8, len(costs))
	var total column
	for row := range total {
		total[row] = math.Inf(1)
	}
	total[rowsAside] = 0
	for i := 1; i < len(costs); i++ {
		before := total
		for row := range latticeRows {
			least, from := math.Inf(1), row
			for other := max(row-steepest, 0); other <= min(row+steepest, latticeRows-1); other++ {
				cost := before[other] + float64((row-other)*(row-other))
				if cost < least {
					least, from = cost, other
				}
			}
			total[row], cameFrom[i][row] = least+costs[i][row], int8(from)
		}
	}
	rows := make([]float64, len(costs))
	row := rowsAside
	for i := len(costs) - 1; i >= 0; i-- {
		rows[i] = float64(row)
		row = int(cameFrom[i][row])
	}
	return rows
}
