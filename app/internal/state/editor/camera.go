package editor

import (
	"math"
	"slices"

	"eonlab/app/internal/present/figure"
)

// How far the map zooms, against the scale that fits the whole network.
const leastZoom, mostZoom = 0.1, 2000

// camera is the part of the layout that is in view. The zero value fits the whole network.
type camera struct {
	centre figure.Point
	scale  float64
}

func (e *Editor) middle() figure.Point { return figure.Point{X: e.width / 2, Y: e.height / 2} }

func (e *Editor) fit() figure.Frame {
	return figure.Map{Layout: e.document.Plan().Layout, Width: e.width, Height: e.height}.Fit()
}

// Frame maps the layout to the map's pixels.
func (e *Editor) Frame() figure.Frame {
	c := e.camera
	if c.scale == 0 {
		return e.fit()
	}
	return figure.Frame{
		Scale:  c.scale,
		Offset: figure.Point{X: e.width/2 - c.scale*c.centre.X, Y: e.height/2 - c.scale*c.centre.Y},
	}
}

// holdStill stops the map from fitting itself to the network, which would shift it under the pointer at each edit.
func (e *Editor) holdStill() {
	frame := e.Frame()
	e.camera = camera{frame.Point(e.middle()), frame.Scale}
}

// Fit shows the whole network.
func (e *Editor) Fit() { e.camera = camera{} }

// Pan moves the drawing by so many pixels.
func (e *Editor) Pan(right, down float64) {
	e.holdStill()
	e.camera.centre.X -= right / e.camera.scale
	e.camera.centre.Y -= down / e.camera.scale
}

// Zoom enlarges the drawing about the middle of the map.
func (e *Editor) Zoom(factor float64) { e.ZoomAt(e.middle(), factor) }

// ZoomAt enlarges the drawing, and keeps what is at the pixel there.
func (e *Editor) ZoomAt(pixel figure.Point, factor float64) {
	e.holdStill()
	anchor, whole, scale := e.Frame().Point(pixel), e.fit().Scale, e.camera.scale
	e.camera.scale = min(max(scale*factor, min(whole*leastZoom, scale)), max(whole*mostZoom, scale))
	moved := e.Frame().Pixel(anchor)
	e.Pan(pixel.X-moved.X, pixel.Y-moved.Y)
}

// Reveal pans to an item, if it is out of view.
func (e *Editor) Reveal(item Item) {
	plan := e.document.Plan()
	if !plan.Has(item) {
		return
	}
	from, to := item.Index, item.Index
	if item.Kind == Link {
		from, to = plan.Network.Links[item.Index].From, plan.Network.Links[item.Index].To
	}
	a, b := plan.Layout.Points[from], plan.Layout.Points[to]
	at := e.Frame().Pixel(figure.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2})
	if at.X < 0 || at.X > e.width || at.Y < 0 || at.Y > e.height {
		e.Pan(e.width/2-at.X, e.height/2-at.Y)
	}
}

// FreeSpot is a pixel near the middle of the map that is clear of the nodes, as far as there is room.
func (e *Editor) FreeSpot() figure.Point {
	const goldenAngle, tries = 2.39996, 100
	frame, points, radius := e.Frame(), e.document.Plan().Layout.Points, 0.42*min(e.width, e.height)
	for clearPx := radius / 2; ; clearPx /= 2 {
		for i := range tries {
			sin, cos := math.Sincos(goldenAngle * float64(i))
			out := radius * math.Sqrt(float64(i)/tries)
			spot := figure.Point{X: e.width/2 + out*cos, Y: e.height/2 + out*sin}
			if !slices.ContainsFunc(
				points,
				func(p figure.Point) bool { return figure.Distance(frame.Pixel(p), spot) < clearPx },
			) {
				return spot
			}
		}
	}
}
