package figure

import (
	"strings"
	"testing"
)

func TestAGridsPixelsAreWhereThePointerFindsThem(t *testing.T) {
	for _, ratio := range []float64{1, 1.25, 2} {
		g := Grid{FirstSlot: 100, Slots: 200, Width: 777, Height: 131, LabelPx: 72, TallestRowPx: 20, Rows: make([]GridRow, 12)}
		g.Rows[7].Blocks = []GridBlock{{First: 0, Count: 90, Paint: RoomPaint}, {First: 250, Count: 3, Paint: SliverPaint}, {First: 299, Count: 50, Paint: RatePaints[0]}}
		pixels, width, height := g.Raster(ratio, make([]byte, 7))
		painted := map[Paint]int{}
		for i := range width * height {
			paint := Paint(pixels[4*i:])
			painted[paint]++
			row, slot := g.At(Point{(float64(i%width) + 0.49) / ratio, (float64(i/width) + 0.51) / ratio})
			if paint == SliverPaint && (row != 7 || slot < 250 || slot > 252) {
				t.Fatalf("ratio %g: the sliver has a pixel in row %d, slot %d", ratio, row, slot)
			}
		}
		if painted[SliverPaint] == 0 || painted[RatePaints[0]] == 0 || painted[RoomPaint] > 0 {
			t.Errorf("ratio %g: painted %v", ratio, painted)
		}
	}
}

func TestAGridsNamesStayText(t *testing.T) {
	g := Grid{Slots: 8, Width: 400, Height: 100, LabelPx: 130, TallestRowPx: 20, Rows: []GridRow{{Name: "<b>&", Lit: true}}}
	for _, svg := range []string{g.Names(), g.Marks()} {
		if !strings.Contains(svg, "&lt;b&gt;&amp;") {
			t.Errorf("got %s", svg)
		}
	}
}
