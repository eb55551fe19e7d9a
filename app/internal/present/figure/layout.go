package figure

import (
	"math"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// Layout says where a network's nodes are drawn, in true proportions and in no particular unit.
type Layout struct {
	Points []Point
	Kind   network.PlaceKind // of the places that Points came from; Planar if there were none
	// Stretch shrinks longitudes to their true width at the network's middle latitude.
	Stretch float64
}

// MaxCoordinate is the furthest from the origin that a valid network has a node.
const MaxCoordinate = 1e15

// Place is the valid place that would be drawn nearest to p.
func (l Layout) Place(p Point) network.Place {
	if l.Kind == network.Geographic {
		return network.Place{Kind: l.Kind, X: math.Remainder(p.X/l.Stretch, 360), Y: min(max(-p.Y, -90), 90)}
	}
	return network.Place{
		Kind: l.Kind,
		X:    min(max(p.X, -MaxCoordinate), MaxCoordinate),
		Y:    min(max(-p.Y, -MaxCoordinate), MaxCoordinate),
	}
}

// Point undoes Place. A longitude is drawn at the turn of the globe that is nearest to near.
func (l Layout) Point(place network.Place, near Point) Point {
	if l.Kind == network.Geographic {
		place.X += 360 * math.Round((near.X/l.Stretch-place.X)/360)
	}
	return Point{place.X * l.Stretch, -place.Y}
}

// Decimals is how many decimal places put a node to within a thousandth of the drawing. More would lengthen links
// to a scenario, and files keep no more than five.
func (l Layout) Decimals() int {
	low, high := bounds(l.Points)
	if l.Kind == network.Geographic {
		return min(max(wording.Decimals(Distance(low, high), 4), 2), 5)
	}
	return min(wording.Decimals(Distance(low, high), 4), 5)
}

// IsSlowToArrange reports whether Arrange has so much to work out that it belongs in a worker.
func IsSlowToArrange(net *network.Network) bool {
	_, placed := project(net)
	return len(net.Nodes) > 40 && slices.Contains(placed, false)
}

// Arrange keeps the nodes that have places where they are, and finds tidy places for the rest. The same network
// always gets the same layout.
func Arrange(net *network.Network) Layout {
	layout, placed := project(net)
	if slices.Contains(placed, false) {
		relax(net, layout.Points, placed)
	}
	return layout
}

// project uses the commoner kind of place, since degrees and pixels cannot share a drawing.
func project(net *network.Network) (layout Layout, placed []bool) {
	layout = Layout{Points: make([]Point, len(net.Nodes)), Kind: network.Planar, Stretch: 1}
	var longitudes, latitudes []float64
	planar := 0
	for _, node := range net.Nodes {
		switch node.Place.Kind {
		case network.Geographic:
			longitudes = append(longitudes, node.Place.X)
			latitudes = append(latitudes, node.Place.Y)
		case network.Planar:
			planar++
		case network.Unplaced:
		}
	}
	west := math.Inf(-1)
	if len(longitudes) > planar {
		layout.Kind = network.Geographic
		layout.Stretch = max(0.1, math.Cos((slices.Min(latitudes)+slices.Max(latitudes))/2*math.Pi/180))
		west = westEdge(longitudes)
	}
	placed = make([]bool, len(net.Nodes))
	seen := map[Point]bool{}
	for i, node := range net.Nodes {
		if node.Place.Kind != layout.Kind {
			continue
		}
		x := node.Place.X
		if x < west {
			x += 360
		}
		layout.Points[i] = Point{x * layout.Stretch, -node.Place.Y}
		// A node on top of another would be hidden, so it is placed afresh.
		placed[i] = !seen[layout.Points[i]]
		seen[layout.Points[i]] = true
	}
	return layout, placed
}

// westEdge is the longitude just east of the widest empty span, so that a Pacific network is drawn in one piece.
func westEdge(longitudes []float64) float64 {
	slices.Sort(longitudes)
	west := longitudes[0]
	widest := longitudes[0] + 360 - longitudes[len(longitudes)-1]
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest && gap > 180 {
			west, widest = longitudes[i], gap
		}
	}
	return west
}

// Distance is how far apart two points are.
func Distance(a, b Point) float64 { return math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) }

func bounds(points []Point) (low, high Point) {
	if len(points) == 0 {
		return low, high
	}
	low, high = points[0], points[0]
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}
