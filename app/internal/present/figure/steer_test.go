package figure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/topologies"
)

// mapSizes are those of Watch side by side, a phone, a card and the Network view.
var mapSizes = []Point{{280, 250}, {340, 256}, {480, 360}, {900, 560}}

func builtinMaps() (maps []Map) {
	for _, builtin := range topologies.Builtins() {
		net, _ := topologies.Load(builtin.Name)
		for _, size := range mapSizes {
			maps = append(maps, Map{Network: net, Layout: Arrange(net), Width: size.X, Height: size.Y})
		}
	}
	return maps
}

// randomMap has its nodes anywhere, on a grid or in one row, where many links would run through others.
func randomMap(seed uint64) Map {
	random := rand.New(rand.NewPCG(seed, 0))
	net := &network.Network{Name: fmt.Sprint("seed ", seed)}
	nodes := 3 + random.IntN([]int{45, 30, 10, 20}[seed%4])
	for i := range nodes {
		place := network.Place{Kind: network.Planar, X: random.Float64(), Y: random.Float64()}
		switch seed % 4 {
		case 1:
			place.X = float64(i % 6)
			place.Y = float64(i / 6)
		case 2:
			place.X, place.Y = float64(i), 0
		case 3:
			place = network.Place{}
		}
		net.Nodes = append(net.Nodes,
			network.Node{ID: strings.Repeat("N", int(seed%3)) + strconv.Itoa(i), Place: place})
		for range min(i, 2) {
			link := network.Link{From: random.IntN(i), To: i, Metres: 100_000}
			if !slices.Contains(net.Links, link) {
				net.Links = append(net.Links, link)
			}
		}
	}
	size := mapSizes[random.IntN(len(mapSizes))]
	return Map{Network: net, Layout: Arrange(net), Width: size.X, Height: size.Y}
}

func manyMaps() []Map {
	maps := builtinMaps()
	for seed := range uint64(120) {
		maps = append(maps, randomMap(seed))
	}
	return maps
}

var (
	drawnLine = regexp.MustCompile(`points="([^"]*)" class="(?:fibre|watch-pen)`)
	drawnNode = regexp.MustCompile(`class="paper site" cx="([^"]*)" cy="([^"]*)" r="([^"]*)"`)
)

func numberIn(text string) float64 {
	number, _ := strconv.ParseFloat(text, 64)
	return number
}

func linesIn(svg string) (lines [][]Point) {
	for _, match := range drawnLine.FindAllStringSubmatch(svg, -1) {
		var line []Point
		for pair := range strings.FieldsSeq(match[1]) {
			x, y, _ := strings.Cut(pair, ",")
			line = append(line, Point{numberIn(x), numberIn(y)})
		}
		lines = append(lines, line)
	}
	return lines
}

// This reads the drawing itself. A link must show daylight between itself and a node's disc, unless that node
// has to stay where it touches one of the link's ends.
func TestNoLinkPassesThroughANodeThatItDoesNotTouch(t *testing.T) {
	const daylightPx = 2
	maps := manyMaps()
	for _, m := range maps {
		if m.Width == mapSizes[len(mapSizes)-1].X { // as the Network view has it
			m.Exact = true
			maps = append(maps, m)
		}
	}
	for _, m := range maps {
		svg := m.SVG()
		var nodes []Point
		radius := 0.0
		for _, match := range drawnNode.FindAllStringSubmatch(svg, -1) {
			nodes = append(nodes, Point{numberIn(match[1]), numberIn(match[2])})
			radius = numberIn(match[3])
		}
		lines := linesIn(svg)
		if len(nodes) != len(m.Network.Nodes) || len(lines) != len(m.Network.Links) {
			t.Fatalf("%s: %d nodes and %d links are drawn", m.Network.Name, len(nodes), len(lines))
		}
		for i, line := range lines {
			link := m.Network.Links[i]
			name := fmt.Sprintf("%s at %v px, link %d–%d", m.Network.Name, m.Width, link.From, link.To)
			if Distance(line[0], nodes[link.From]) > 0.2 || Distance(line[len(line)-1], nodes[link.To]) > 0.2 {
				t.Errorf("%s does not join its ends", name)
			}
			if slices.ContainsFunc(line, func(at Point) bool {
				return !(box{0, 0, m.Width, m.Height - mapLegendPx}).holds(at)
			}) {
				t.Errorf("%s leaves the map", name)
			}
			inTheWay := false
			for node, at := range nodes {
				if node == link.From || node == link.To {
					continue
				}
				apart := distanceToLine(at, line)
				fromEnd := min(Distance(at, line[0]), Distance(at, line[len(line)-1]))
				inTheWay = inTheWay || distanceToLine(at, []Point{line[0], line[len(line)-1]}) < 1.5*radius+4
				if apart < radius+daylightPx && (!m.Exact || fromEnd > 2*radius+daylightPx) {
					t.Errorf("%s is %.1f px from node %d, of radius %.1f", name, apart, node, radius)
				}
			}
			if len(line) > 2 && !inTheWay {
				t.Errorf("%s bends round nothing", name)
			}
		}
	}
}

func TestPathsLengthsAndClicksFollowTheCurve(t *testing.T) {
	net, _ := topologies.Load("nsfnet")
	m := Map{Network: net, Layout: Arrange(net), Lengths: true, Width: 900, Height: 560}
	index := slices.IndexFunc(net.Links, func(l network.Link) bool {
		return net.Nodes[l.From].Label() == "UT" && net.Nodes[l.To].Label() == "MI"
	})
	link := net.Links[index]
	plot := m.Plot()
	curve := linesIn(m.SVG())[index]
	middle := pointAlong(curve, 0.5)
	straight := between(curve[0], curve[len(curve)-1], 0.5)
	if Distance(middle, straight) < 10 {
		t.Fatalf("UT–MI is drawn along %v", curve)
	}
	if plot.LinkAt(middle, 8) != index || plot.LinkAt(straight, 8) == index {
		t.Errorf("a click on the curve finds link %d, and one off it %d",
			plot.LinkAt(middle, 8), plot.LinkAt(straight, 8))
	}
	if length := plot.ownLabels().lengths[index].middle(); distanceToLine(length, curve) > 0.2 {
		t.Errorf("its length is written at %v", length)
	}
	below, above := Overlay{Strokes: []Stroke{{Pen: CutPen, Nodes: []int{link.To, link.From}}}}.Layers(plot)
	stroke := linesIn(below)[0]
	slices.Reverse(stroke)
	cross := regexp.MustCompile(`"watch-cross" d="M(\S+) (\S+?)l`).FindStringSubmatch(above)
	if !slices.Equal(stroke, curve) ||
		distanceToLine(Point{numberIn(cross[1]) + 4, numberIn(cross[2]) + 4}, curve) > 0.2 {
		t.Errorf("a cut is drawn along %v, and crossed at %v", stroke, cross[1:])
	}

	m.Frame = m.Fit()
	m.Frame.Offset.Y -= 150
	if panned := pointAlong(m.Plot().course(index), 0.5); math.Abs(panned.Y+150-middle.Y) > 0.2 {
		t.Errorf("panning moved its middle from %v to %v", middle, panned)
	}
}

func TestAnOverlaysLabelsCoverNoNodeAndNoOtherLabel(t *testing.T) {
	drawnWord := regexp.MustCompile(`<text x="([^"]*)" y="([^"]*)"[^>]*>([^<]*)<`)
	ends, written := 0, 0
	for i, m := range manyMaps() {
		m.Lengths = len(m.Network.Links) <= 12
		link := m.Network.Links[i%len(m.Network.Links)]
		overlay := Overlay{
			Ends: []int{link.From, link.To}, Strokes: []Stroke{{Pen: RoutePen, Nodes: []int{link.From, link.To}}},
		}
		for node := 0; node < len(m.Network.Nodes); node += 3 {
			overlay.Notes = append(overlay.Notes, Note{Node: node, Text: "12/20"})
		}
		plot := m.Plot()
		_, above := overlay.Layers(plot)
		taken := plot.newLabeller().taken
		for _, match := range drawnWord.FindAllStringSubmatch(above, -1) {
			room := around(Point{numberIn(match[1]), numberIn(match[2]) - 3.5}, labelHalfWidthPx(match[3]), 5)
			if slices.ContainsFunc(taken, room.overlaps) || room.left < 0 || room.right > m.Width || room.top < 0 {
				t.Errorf("%s at %v px: %q is covered or cut", m.Network.Name, m.Width, match[3])
			}
			taken = append(taken, room)
		}
		ends += 2
		written += strings.Count(above, "watch-end-word")
	}
	if written*100 < ends*95 {
		t.Errorf("only %d of %d ends are marked in words", written, ends)
	}
}

// The tangle, with 300 links across a grid of 500 nodes, is far worse than any real network.
func BenchmarkMap(b *testing.B) {
	coronet, _ := topologies.Load("coronet75")
	tangle := grid(25, 20)
	layout := Arrange(tangle)
	for i := range 300 {
		tangle.Links = append(tangle.Links, network.Link{From: i, To: 499 - i*7%150, Metres: 1000})
	}
	for name, m := range map[string]Map{
		"coronet": {Network: coronet, Layout: Arrange(coronet)}, "tangle": {Network: tangle, Layout: layout},
	} {
		m.Width, m.Height, m.Lengths = 900, 560, true
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				m.SVG()
			}
		})
	}
}
