package e2e

import (
	"fmt"
	"testing"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// gridLink is a run of one algorithm on a square grid of 729 nodes.
func gridLink(t *testing.T, algorithm scenario.Algorithm) string {
	const side = 27 // so that its tables take many minutes on a fast machine too
	net := &network.Network{Name: "Grid"}
	for i := range side * side {
		net.Nodes = append(net.Nodes, network.Node{ID: fmt.Sprint(i), Place: network.Place{Kind: network.Planar, X: float64(i % side), Y: float64(i / side)}})
		if i%side > 0 {
			net.Links = append(net.Links, network.Link{From: i - 1, To: i, Metres: int64(20_000 + i)})
		}
		if i >= side {
			net.Links = append(net.Links, network.Link{From: i - side, To: i, Metres: int64(30_000 + i)})
		}
	}
	s := scenario.Default()
	s.Network, s.Algorithms = scenario.Network{Custom: net}, []scenario.Algorithm{algorithm}
	link, err := s.Link()
	must(t, err)
	return link
}

func TestALongRunIsAnnouncedAndSeenToMove(t *testing.T) {
	for name, algorithm := range map[string]scenario.Algorithm{
		"tables-first":      {Routing: "sfps", Cost: "mir", K: 100},
		"tables-on-the-way": {Routing: "ksp", K: 100},
	} {
		t.Run(name, func(t *testing.T) {
			tab := open(t, gridLink(t, algorithm))
			tab.WaitText("This run may take")
			tab.Screenshot(name + "-warning")
			tab.Click("Run")
			tab.Exec(`globalThis.shares = new Set()`)
			tab.WaitFor(`shares.add(document.querySelector(".run-bar .hint").textContent.match(/[\d.]+%/)?.[0]).size > 4`)
			tab.Screenshot(name)
			tab.Click("Stop")
		})
	}
}
