package figure

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
	"eonlab/internal/wording"
	"eonlab/topologies"
)

// words parses a figure as XML and returns its text.
func words(t *testing.T, svg string) string {
	t.Helper()
	if strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || strings.Contains(svg, "%!") {
		t.Fatalf("a bad number in %s", svg)
	}
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatalf("%v in %s", err, svg)
		}
		if data, ok := token.(xml.CharData); ok {
			text.WriteString(string(data) + "\n")
		}
	}
}

func grid(columns, rows int) *network.Network {
	net := &network.Network{}
	for i := range columns * rows {
		net.Nodes = append(net.Nodes, network.Node{ID: strconv.Itoa(i)})
		if i%columns > 0 {
			net.Links = append(net.Links, network.Link{From: i - 1, To: i, Metres: 1000})
		}
		if i >= columns {
			net.Links = append(net.Links, network.Link{From: i - columns, To: i, Metres: 1000})
		}
	}
	return net
}

func TestNamesStayText(t *testing.T) {
	const name = `<b x="1">&'%s`
	net := grid(2, 1)
	net.Name, net.Nodes[0].Name = name+"\x00", name
	chart := Chart{Title: name, Series: []Series{{Name: name, Samples: []Sample{{X: 1, Y: 1, Text: name}}}}}
	for _, svg := range []string{chart.SVG(), Map{Network: net, Layout: Arrange(net), LinkUse: []float64{0}}.SVG()} {
		if !strings.Contains(words(t, svg), name) || strings.Contains(svg, "<b ") {
			t.Errorf("the name did not stay text in %s", svg)
		}
	}
}

func TestZeroOnALogAxisIsShownApartFromItsCurve(t *testing.T) {
	samples := []Sample{{X: 1, Text: "none in 500"}, {X: 2, Y: 0.01, HalfWidth: 0.02}, {X: 3, Y: 0.1}}
	for log, wantedSegments := range map[bool]int{true: 1, false: 2} {
		svg := Chart{Log: log, ZeroLabel: "nought", Series: []Series{{Samples: samples}}}.SVG()
		_, curve, _ := strings.Cut(svg, `class="curve" d="`)
		curve, _, _ = strings.Cut(curve, `"`)
		text := words(t, svg)
		if strings.Count(curve, "L") != wantedSegments || strings.Contains(text, "nought") != log || !strings.Contains(text, "none in 500") {
			t.Errorf("log %v: curve %q, text %q", log, curve, text)
		}
	}
}

func TestEmptyAndFlatChartsHaveAxes(t *testing.T) {
	for _, series := range [][]Series{nil, {{Samples: []Sample{{X: 5}}}}, {{Samples: []Sample{{X: 5, Y: 1}}}}} {
		for _, log := range []bool{true, false} {
			if text := words(t, Chart{Log: log, Percent: true, Series: series}.SVG()); strings.Count(text, "%") < 2 {
				t.Errorf("too few ticks in %q", text)
			}
		}
	}
}

func TestStylesFollowTheAlgorithmAndNeverClash(t *testing.T) {
	if a, b := Styles([]string{"mine", usual[2]}), Styles([]string{usual[2], usual[0], "mine"}); a[0] != b[2] || a[1] != b[0] {
		t.Errorf("styles moved with the order: %v, %v", a, b)
	}
	used := map[string]bool{}
	for _, style := range Styles([]string{"a", "b", "c", "d", "e", usual[0], usual[1], usual[2]}) {
		used[colours[int(style)%len(colours)]] = true
	}
	if len(used) != len(colours) {
		t.Errorf("eight curves have only %d colours", len(used))
	}
	styles := Styles(slices.Repeat([]string{usual[0]}, StyleCount))
	slices.Sort(styles)
	if len(slices.Compact(styles)) != StyleCount {
		t.Errorf("styles clash: %v", styles)
	}
}

func TestNumber(t *testing.T) {
	for value, want := range map[float64]string{0: "0", 1234567.8: "1,234,568", 0.00012345: "0.000123", 100: "100", -2.5: "−2.5", 0.9999: "1"} {
		if got := wording.Number(value, 3); got != want {
			t.Errorf("wording.Number(%v) = %q, want %q", value, got, want)
		}
	}
}

func TestLayoutUnfoldsAGridTheSameWayEachTime(t *testing.T) {
	net := grid(20, 10)
	points := Arrange(net).Points
	if !reflect.DeepEqual(points, Arrange(net).Points) {
		t.Error("two layouts differ")
	}
	for i := range points {
		for j := range i {
			if apart := Distance(points[i], points[j]); apart < 0.6 {
				t.Fatalf("nodes %d and %d are %.2f hops apart", i, j, apart)
			}
		}
	}
}

func TestLayoutKeepsPlacesAndFillsTheGaps(t *testing.T) {
	net := grid(3, 1)
	net.Nodes[0].Place = network.Place{Kind: network.Geographic, X: 170, Y: 60}
	net.Nodes[2].Place = network.Place{Kind: network.Geographic, X: -170, Y: 60}
	layout := Arrange(net)
	if width := layout.Points[2].X - layout.Points[0].X; math.Abs(width-10) > 1e-9 {
		t.Errorf("20° across the date line at 60° N is drawn %v wide, want 10", width)
	}
	if place := layout.Place(layout.Points[2]); math.Abs(place.X+170) > 1e-9 || place.Y != 60 {
		t.Errorf("the place came back as %v", place)
	}
	if off := Distance(layout.Points[1], Point{90, -60}); off > 1.5 {
		t.Errorf("the unplaced node is %v from the middle of its neighbours", off)
	}
}

func TestMapsOfTheBuiltinsShowEveryNodeAndLink(t *testing.T) {
	for _, builtin := range topologies.Builtins() {
		net, _ := topologies.Load(builtin.Name)
		m := Map{Network: net, Layout: Arrange(net), Regenerators: []int{0}, Lengths: true}
		svg := m.SVG()
		words(t, svg)
		if strings.Count(svg, "data-node=") != len(net.Nodes) || strings.Count(svg, "data-link=") != len(net.Links) {
			t.Errorf("%s: nodes or links are missing", builtin.Name)
		}
		for _, p := range m.Layout.Points {
			if at := m.Fit().Pixel(p); at.X < 0 || at.X > 480 || at.Y < 0 || at.Y > 360 || Distance(m.Fit().Point(at), p) > 1e-6 {
				t.Errorf("%s: %v is drawn at %v", builtin.Name, p, at)
			}
		}
	}
}
