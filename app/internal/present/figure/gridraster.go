package figure

import (
	"fmt"
	"math"
	"slices"
)

// Paint is red, green, blue and opacity. Each one here suits both themes, so pixels need no repainting for that.
type Paint [4]byte

// The paints of a Grid. Slivers are darker and stronger than any rate, and hatched where there is room.
var (
	NoPaint     = Paint{}
	FreePaint   = Paint{128, 140, 155, 36}
	SliverPaint = Paint{214, 24, 40, 255}
	RoomPaint   = Paint{26, 150, 84, 255}   // a free run that is long enough
	ShortPaint  = Paint{128, 140, 155, 190} // one that is not

	// RatePaints are for a few rates, and RampPaints for ranges of many, in order.
	RatePaints = []Paint{
		{112, 170, 222, 255}, {232, 196, 104, 255}, {150, 126, 208, 255}, {122, 204, 190, 255}, {226, 164, 196, 255},
		{158, 164, 120, 255},
	}
	RampPaints = []Paint{
		{236, 218, 122, 255}, {176, 210, 134, 255}, {122, 198, 176, 255}, {104, 172, 208, 255}, {122, 142, 214, 255},
		{158, 122, 200, 255},
	}
)

// Pale is the paint of the part of a lightpath that nothing rides.
func (p Paint) Pale() Paint {
	p[3] = 95
	return p
}

// CSS writes the paint as a colour.
func (p Paint) CSS() string { return fmt.Sprintf("#%x", p[:]) }

// Swatch is a small square of the paint, for a legend.
func (p Paint) Swatch() string {
	return `<svg class="swatch" aria-hidden="true" width="12" height="12"><rect width="12" height="12" rx="2" fill="` + p.CSS() + `"/></svg>`
}

// Raster paints the blocks at ratio device pixels to one, as for an ImageData. It reuses buffer if that is large
// enough.
func (g Grid) Raster(ratio float64, buffer []byte) (pixels []byte, width, height int) {
	device := func(px float64) int { return int(math.Round(px * ratio)) }
	width = max(device(g.Width), 1)
	height = max(device(g.Height), 1)
	stride := 4 * width
	pixels = slices.Grow(buffer[:0], stride*height)[:stride*height]
	clear(pixels)

	edges := make([]int, g.Slots+1)
	for i := range edges {
		edges[i] = min(device(g.x(g.FirstSlot+i)), width)
	}
	edge := func(slot int) int { return edges[min(max(slot-g.FirstSlot, 0), g.Slots)] }
	gap := max(int(ratio), 1)
	empty := make([]byte, stride)
	for i := range g.Slots {
		if g.slotPx() >= 6 {
			fill(empty, edges[i], edges[i+1]-gap, FreePaint)
		} else {
			fill(empty, edges[i], edges[i+1], FreePaint)
		}
	}

	for i := 1; i < len(g.Ranges); i++ {
		fill(empty, edge(g.Ranges[i].First-1), edge(g.Ranges[i].First), NoPaint)
	}

	for i, row := range g.Rows {
		top := device(g.y(i))
		bottom := min(device(g.y(i+1)), height)
		if bottom-top >= 4*gap {
			bottom -= gap
		}
		if top >= bottom {
			continue
		}
		line := pixels[top*stride:][:stride]
		if !row.Summary {
			copy(line, empty)
		}
		for _, block := range row.Blocks {
			if block.Paint == NoPaint || block.Fill != Solid {
				continue
			}
			left := edge(block.First)
			right := edge(block.First + block.Count)
			fill(line, left, right, block.Paint)
			if block.Spare > 0 {
				fill(line, right-int(math.Round(block.Spare*float64(right-left))), right, block.Paint.Pale())
			}
			if right-left >= 4*gap { // so that neighbours of one rate stay apart
				fill(line, right-gap, right, NoPaint)
			}
		}
		for y := top + 1; y < bottom; y++ {
			copy(pixels[y*stride:], line)
		}
		for _, block := range row.Blocks {
			if block.Fill != Solid {
				block.Fill.draw(pixels[top*stride:bottom*stride], stride, edge(block.First),
					edge(block.First+block.Count), gap, block.Paint)
			} else if block.Paint == SliverPaint && g.slotPx() >= 6 {
				hatch(pixels[top*stride:bottom*stride], stride, edge(block.First), edge(block.First+block.Count)-gap,
					gap)
			}
		}
	}
	return pixels, width, height
}

func fill(line []byte, left, right int, paint Paint) {
	for x := left; x < right; x++ {
		*(*Paint)(line[4*x:]) = paint
	}
}

func hatch(lines []byte, stride, left, right, thickness int) {
	for y := 0; y*stride < len(lines); y++ {
		for x := left; x < right; x++ {
			if (x+y)/thickness%5 == 0 {
				fill(lines[y*stride:], x, x+1, Paint{255, 255, 255, 255})
			}
		}
	}
}
