package figure

import (
	"fmt"
	"math"
	"strconv"

	"eonlab/internal/wording"
)

// CrossSection is a drawing of a fibre's cores. It is for the screen only, and takes its colours from web/watch.css.
type CrossSection struct {
	Cores    []Core
	Adjacent [][]int // per core
	Shown    int     // the core that the grids show
}

// Core is one of a CrossSection.
type Core struct {
	Centre   Point   // the nearest two are 1 apart
	Use      float64 // the share of its slots
	Affected bool    // it has a lightpath that the step would harm
}

// SVG draws it in a square of that side. Each core has its number in data-core.
func (s CrossSection) SVG(sidePx float64) string {
	extent := 0.0
	label := "Cross-section of the fibre."
	for i, core := range s.Cores {
		extent = max(extent, math.Hypot(core.Centre.X, core.Centre.Y))
		label += fmt.Sprintf(" Core %d is %s%% in use.", i, wording.Fixed(100*core.Use, 0))
	}
	middle := sidePx / 2
	scale := (middle - 1) / (extent + 0.62)
	radius := 0.41 * scale
	at := func(core int) Point {
		return Point{X: middle + s.Cores[core].Centre.X*scale, Y: middle - s.Cores[core].Centre.Y*scale}
	}
	var c canvas
	c.open("watch-section", "img", label, sidePx, sidePx, false)
	c.add(`<circle class="watch-cladding" cx="%.1f" cy="%.1[1]f" r="%.1f"/>`, middle, middle-1)
	for core, adjacent := range s.Adjacent {
		for _, other := range adjacent {
			if other > core {
				c.line(at(core), at(other), `class="axis"`)
			}
		}
	}
	for i, core := range s.Cores {
		class := "watch-core"
		if core.Affected {
			class = "watch-affected"
		} else if i == s.Shown {
			class = "watch-taken"
		}
		circle := fmt.Sprintf(`cx="%.1f" cy="%.1f" r="%.1f"`, at(i).X, at(i).Y, radius)
		c.add(`<g data-core="%d"><circle class="paper" %s/>`, i, circle)
		c.add(`<circle fill="%s" fill-opacity="%.2f" %s/>`, RatePaints[0].CSS(), 0.85*min(core.Use, 1), circle)
		c.add(`<circle class="%s" %s/>`, class, circle)
		if radius >= 6 {
			size := min(1.2*radius, 13)
			attributes := `class="ink" font-size="` + wording.Fixed(size, 1) + `"`
			c.text(Point{X: at(i).X, Y: at(i).Y + 0.35*size}, "middle", attributes, strconv.Itoa(i))
		}
		c.add(`</g>`)
	}
	return c.close()
}
