package kit

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/figure"
)

// Grid is a canvas under two layers of SVG, none of which takes the mouse. Showing must change whenever the paints do.
func (k *Kit) Grid(id, showing string, grid figure.Grid) app.HTMLDiv {
	ratio := min(app.Window().Get("devicePixelRatio").Float(), 3)
	content := fmt.Sprint(showing, grid.Width, grid.Height, ratio)
	k.AfterDraw(func() { k.paint(id, content, grid, ratio) })
	return Div(
		"watch-box",
		app.Raw(`<canvas class="watch-layer" aria-hidden="true"></canvas>`),
		app.Raw(grid.Names()),
		app.Raw(grid.Marks()),
	).ID(
		id,
	)
}

// paint fills a grid's canvas, unless it shows this content already. The canvas itself remembers that, since
// go-app may have put a new one in its place.
func (k *Kit) paint(id, content string, grid figure.Grid, ratio float64) {
	canvas := app.Window().Get("document").Call("querySelector", "#"+id+" canvas")
	if !canvas.Truthy() || canvas.Get("shownContent").String() == content {
		return
	}
	canvas.Set("shownContent", content)
	var width, height int
	k.pixels, width, height = grid.Raster(ratio, k.pixels)
	image := canvas.Get("image")
	if !image.Truthy() || image.Get("width").Int() != width || image.Get("height").Int() != height {
		image = app.Window().Get("ImageData").New(width, height)
		canvas.Set("image", image)
		canvas.Set("width", width)
		canvas.Set("height", height)
	}
	canvas.Get(
		"style",
	).Set(
		"cssText",
		fmt.Sprintf("width:%gpx;height:%gpx", float64(width)/ratio, float64(height)/ratio),
	)
	app.CopyBytesToJS(image.Get("data"), k.pixels)
	canvas.Call("getContext", "2d").Call("putImageData", image, 0, 0)
}
