package figure

import (
	"math"
	"math/rand/v2"
	"slices"

	"eonlab/engine/network"
)

// relax moves the nodes that are not fixed until distances in the drawing resemble distances in hops. It lowers the
// stress one pair at a time, in a seeded order and with shrinking steps, which escapes the tangles that plain
// force-directed layouts settle in.
func relax(net *network.Network, points []Point, fixed []bool) {
	hops := hopCounts(net)
	centre, hopLength := fixedScale(points, fixed, hops)
	heeds := neighbourhood(fixed, hops)
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // The layout must be the same each time.
	var pairs [][2]int32
	longest := 1.0
	for i := range points {
		if !fixed[i] {
			points[i] = Point{centre.X + hopLength*random.Float64(), centre.Y + hopLength*random.Float64()}
		}
		for j := range i {
			if (!fixed[i] || !fixed[j]) && heeds(i, j) {
				pairs = append(pairs, [2]int32{int32(i), int32(j)})
				longest = max(longest, float64(hops[i][j]))
			}
		}
	}
	const rounds, lastStep = 40, 0.02
	for round := range rounds {
		step := longest * longest * math.Pow(lastStep/(longest*longest), float64(round)/(rounds-1))
		random.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
		for _, pair := range pairs {
			i, j := pair[0], pair[1]
			apart := float64(hops[i][j])
			now := max(Distance(points[i], points[j]), 1e-9*hopLength)
			pull := min(step/(apart*apart), 1) * (now - apart*hopLength) / (2 * now)
			move := Point{pull * (points[j].X - points[i].X), pull * (points[j].Y - points[i].Y)}
			if !fixed[i] {
				points[i] = Point{points[i].X + move.X, points[i].Y + move.Y}
			}
			if !fixed[j] {
				points[j] = Point{points[j].X - move.X, points[j].Y - move.Y}
			}
		}
	}
	if !slices.Contains(fixed, true) {
		layFlat(points)
	}
}

// neighbourhood says which pairs bear on the layout. Where most nodes have true places, hops say little about long
// distances, so a node heeds only the nearest of those.
func neighbourhood(fixed []bool, hops [][]int16) (heeds func(i, j int) bool) {
	depth := slices.Repeat([]int16{math.MaxInt16}, len(fixed))
	anchors := 0
	for anchor, isFixed := range fixed {
		if isFixed {
			anchors++
			for i := range depth {
				depth[i] = min(depth[i], hops[anchor][i])
			}
		}
	}
	return func(i, j int) bool { return 2*anchors <= len(fixed) || hops[i][j] <= depth[i]+depth[j]+1 }
}

// hopCounts puts nodes with no path between them a little further apart than any that have one.
func hopCounts(net *network.Network) [][]int16 {
	neighbours := make([][]int, len(net.Nodes))
	for _, link := range net.Links {
		neighbours[link.From] = append(neighbours[link.From], link.To)
		neighbours[link.To] = append(neighbours[link.To], link.From)
	}
	hops := make([][]int16, len(net.Nodes))
	var longest int16
	for source := range hops {
		row := slices.Repeat([]int16{-1}, len(hops))
		row[source] = 0
		for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if row[next] < 0 {
					row[next] = row[queue[0]] + 1
					queue = append(queue, next)
				}
			}
		}
		hops[source], longest = row, max(longest, slices.Max(row))
	}
	for _, row := range hops {
		for i := range row {
			if row[i] < 0 {
				row[i] = longest + 1
			}
		}
	}
	return hops
}

// fixedScale finds the middle of the fixed nodes, and the length that one hop has among them.
func fixedScale(points []Point, fixed []bool, hops [][]int16) (centre Point, hopLength float64) {
	var anchors []Point
	var lengths, counts float64
	var links []float64
	for i := range points {
		if !fixed[i] {
			continue
		}
		anchors = append(anchors, points[i])
		for j := range i {
			if fixed[j] {
				lengths += Distance(points[i], points[j])
				counts += float64(hops[i][j])
			}
			if fixed[j] && hops[i][j] == 1 {
				links = append(links, Distance(points[i], points[j]))
			}
		}
	}
	low, high := bounds(anchors)
	centre = Point{(low.X + high.X) / 2, (low.Y + high.Y) / 2}
	slices.Sort(links)
	if 2*len(anchors) > len(points) && len(links) > 0 {
		return centre, links[len(links)/2] // a mean would be swayed by an ocean
	}
	if lengths == 0 {
		return centre, 1
	}
	return centre, lengths / counts
}

// layFlat turns the drawing so that its long axis is level, as screens are wide.
func layFlat(points []Point) {
	var mean Point
	for _, p := range points {
		mean = Point{mean.X + p.X/float64(len(points)), mean.Y + p.Y/float64(len(points))}
	}
	var spread, skew float64
	for _, p := range points {
		x, y := p.X-mean.X, p.Y-mean.Y
		spread, skew = spread+x*x-y*y, skew+2*x*y
	}
	sin, cos := math.Sincos(math.Atan2(skew, spread) / 2)
	for i, p := range points {
		points[i] = Point{p.X*cos + p.Y*sin, p.Y*cos - p.X*sin}
	}
}
