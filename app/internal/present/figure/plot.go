package figure

import (
	"cmp"
	"math"
	"slices"

	"eonlab/engine/network"
)

// Plot is a Map whose nodes, links and labels have their places in pixels. All that is drawn on the map, and all that
// is pointed at, takes them from here. It works them out when first asked, so keep it while the Map stays the same.
type Plot struct {
	Map
	pixels      []Point
	radius      float64 // of a node
	namesInside bool
	room        box // that links keep within

	courses [][]Point      // by link
	links   map[[2]int]int // by its ends, from and to
	labels  *labels
}

// Plot places the map's nodes. The Map's slices must not change afterwards.
func (m Map) Plot() *Plot {
	m.Frame = cmp.Or(m.Frame, m.Fit())
	p := &Plot{Map: m, pixels: make([]Point, len(m.Layout.Points)), courses: make([][]Point, len(m.Network.Links))}
	for i, point := range m.Layout.Points {
		p.pixels[i] = m.Frame.Pixel(point)
	}
	p.sizeNodes()

	// This is the map itself when it shows the whole network. It moves with the nodes, so panning bends nothing anew.
	const edgePx = 4
	width, height := m.size()
	low, high := bounds(p.pixels)
	p.room = around(between(low, high, 0.5),
		max(width/2, (high.X-low.X)/2+mapMarginPx)-edgePx,
		max((height-mapLegendPx)/2, (high.Y-low.Y)/2+mapMarginPx)-edgePx)
	if !m.Exact {
		p.spreadNodes()
	}
	return p
}

// spreadNodes eases apart nodes that stand so close that no link could pass between them, or be seen to join them.
func (p *Plot) spreadNodes() {
	const mostNodes, rounds = 200, 20
	apartPx := 2*p.radius + 9
	within := p.room.widened(-p.radius - 4)
	for round, moved := 0, len(p.pixels) <= mostNodes; moved && round < rounds; round++ {
		moved = false
		for i := range p.pixels {
			for j := range i {
				a, b := p.pixels[i], p.pixels[j]
				if math.Abs(a.X-b.X) > apartPx || math.Abs(a.Y-b.Y) > apartPx {
					continue
				}
				now := Distance(a, b)
				if now > 0 && now < apartPx-0.5 {
					share := (now - apartPx) / now / 2
					p.pixels[i], p.pixels[j] = within.nearest(between(a, b, share)), within.nearest(between(b, a,
						share))
					moved = true
				}
			}
		}
	}
}

// sizeNodes suits the room that most nodes have.
func (p *Plot) sizeNodes() {
	const largestPx, letteredPx, smallLetteredPx, plainPx, smallestPx = 10, 8, 7, 5.5, 2.2
	nearest := slices.Repeat([]float64{math.Inf(1)}, max(len(p.pixels), 1)) // squared
	for i, a := range p.pixels {
		for j, b := range p.pixels[:i] {
			apart := (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)
			if apart < nearest[i] {
				nearest[i] = apart
			}
			if apart < nearest[j] {
				nearest[j] = apart
			}
		}
	}
	slices.Sort(nearest)
	p.radius = min(max(math.Sqrt(nearest[len(nearest)/4])*0.33, smallestPx), largestPx)
	short := !slices.ContainsFunc(p.Network.Nodes, func(n network.Node) bool { return len(n.Label()) > 2 })
	p.namesInside = short && (p.radius >= letteredPx || math.Sqrt(nearest[0]) >= 2*smallLetteredPx+2)
	if p.namesInside {
		p.radius = max(p.radius, smallLetteredPx)
	} else {
		p.radius = min(p.radius, plainPx)
	}
}

// course is the line that a link takes, from its From to its To. The caller must not change it.
func (p *Plot) course(link int) []Point {
	if p.courses[link] == nil {
		ends := p.Network.Links[link]
		p.courses[link] = []Point{p.pixels[ends.From], p.pixels[ends.To]}
		if !p.Sketch && len(p.Network.Links) <= ManyLinks {
			p.courses[link] = p.steer(ends.From, ends.To)
		}
	}
	return p.courses[link]
}

// clearancePx is how far links keep from the middle of other nodes. It allows for a regenerator's corners.
func (p *Plot) clearancePx() float64 { return 1.3*p.radius + 3 }

// courseBetween is the course of the link between two nodes, in that direction.
func (p *Plot) courseBetween(from, to int) []Point {
	if p.links == nil {
		p.links = make(map[[2]int]int, len(p.Network.Links))
		for i, link := range p.Network.Links {
			p.links[[2]int{link.From, link.To}] = i
		}
	}
	if link, found := p.links[[2]int{from, to}]; found {
		return p.course(link)
	}
	if link, found := p.links[[2]int{to, from}]; found {
		course := slices.Clone(p.course(link))
		slices.Reverse(course)
		return course
	}
	return []Point{p.pixels[from], p.pixels[to]}
}

// mayCross is a quick test of whether any course of a link could enter a box.
func (p *Plot) mayCross(link int, b box) bool {
	ends := p.Network.Links[link]
	return boxOf(p.pixels[ends.From], p.pixels[ends.To]).widened(widestSwervePx).overlaps(b)
}

// LinkAt is the link that is drawn nearest to a pixel, or -1 if none is within reach.
func (p *Plot) LinkAt(pixel Point, reachPx float64) int {
	found := -1
	near := around(pixel, reachPx, reachPx)
	for link := range p.Network.Links {
		if !p.mayCross(link, near) {
			continue
		}
		apart := distanceToLine(pixel, p.course(link))
		if apart < reachPx {
			found, reachPx = link, apart
		}
	}
	return found
}
