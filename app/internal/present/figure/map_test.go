package figure

import (
	"strings"
	"testing"

	"eonlab/engine/network"
)

func TestZoomingInMakesRoomForLengthsAndDropsWhatIsOutOfView(t *testing.T) {
	net := grid(20, 10)
	m := Map{Network: net, Layout: Arrange(net), Lengths: true}
	whole := m.SVG()
	m.Frame = Frame{Scale: 80, Offset: Point{240, 180}}
	part := m.SVG()
	const length = `class="soft halo"`
	nodes := strings.Count(part, "data-node")
	if strings.Contains(whole, length) || !strings.Contains(part, length) || nodes == 0 || nodes > 50 {
		t.Errorf("%d lengths in the whole; %d lengths and %d nodes in the part",
			strings.Count(whole, length), strings.Count(part, length), nodes)
	}
}

func TestAnUnplacedNodeStaysByItsNeighboursAcrossAnOcean(t *testing.T) {
	net := grid(12, 1)
	for i := range net.Nodes {
		if i != 2 {
			net.Nodes[i].Place = network.Place{Kind: network.Planar, X: float64(i + i/6*500)}
		}
	}
	if at := Arrange(net).Points[2]; Distance(at, Point{2, 0}) > 1 {
		t.Errorf("it is drawn at %v", at)
	}
}
