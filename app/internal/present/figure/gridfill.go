package figure

// Fill is how a block's paint covers it. The fills tell kinds of block apart without colour.
type Fill uint8

// The fills.
const (
	Solid     Fill = iota
	Hollow         // only its rim
	Chequered      // every other square
	Sunken         // only its foot
)

// Swatch is a small grey block with the fill, for a legend.
func (f Fill) Swatch() string {
	shape := [...]string{
		Solid: "M0 0h12v12H0z", Hollow: "M0 0h12v12H0zM2 2v8h8V2z", Sunken: "M0 8h12v4H0z",
		Chequered: "M0 0h3v12H0zM6 0h3v12H6zM0 3h12v3H0zM0 9h12v3H0z",
	}[f]
	return `<svg class="swatch" aria-hidden="true" width="12" height="12"><path class="soft" fill-rule="evenodd" d="` + shape + `"/></svg>`
}

// draw fills a block in some lines of pixels, of which unit make one pixel of the page.
func (f Fill) draw(lines []byte, stride, left, right, unit int, paint Paint) {
	height := len(lines) / stride
	if right-left >= 4*unit {
		right -= unit
	}
	rim, square := unit, 2*unit
	if min(height, right-left) >= 12*unit {
		rim = 2 * unit
	}
	if height >= 18*unit {
		square = 4 * unit
	} else if height < 4*unit {
		square = unit
	}
	for y := range height {
		for x := left; x < right; x++ {
			covered := false
			switch f {
			case Hollow:
				covered = min(x-left, right-1-x) < rim || min(y, height-1-y) < rim && height > 2*rim
			case Chequered:
				covered = (x/square+y/square)%2 == 0
			case Sunken:
				covered = 3*(y+1) > 2*height
			case Solid:
			}
			if covered {
				fill(lines[y*stride:], x, x+1, paint)
			}
		}
	}
}
