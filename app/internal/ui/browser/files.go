package browser

import (
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/topologies/netfile"
)

func blobOf(mediaType string, content []byte) app.Value {
	bytes := app.Window().Get("Uint8Array").New(len(content))
	app.CopyBytesToJS(bytes, content)
	return app.Window().Get("Blob").New(app.Window().Get("Array").Call("of", bytes), map[string]any{"type": mediaType})
}

// Download has the browser save a file.
func Download(name, mediaType string, content []byte) { downloadBlob(name, blobOf(mediaType, content)) }

func downloadBlob(name string, blob app.Value) {
	urls := app.Window().Get("URL")
	address := urls.Call("createObjectURL", blob)
	anchor := app.Window().Get("document").Call("createElement", "a")
	anchor.Set("href", address)
	anchor.Set("download", name)
	anchor.Call("click")
	Clock{}.After(time.Minute, func() { urls.Call("revokeObjectURL", address) })
}

// DownloadPNG saves a figure at three times its size, which is sharp in print.
func DownloadPNG(name, svg string, failed func()) {
	urls, image := app.Window().Get("URL"), app.Window().Get("Image").New()
	image.Set("src", urls.Call("createObjectURL", blobOf("image/svg+xml", []byte(svg))))
	await(image.Call("decode"), func(_ app.Value, decoded bool) {
		defer urls.Call("revokeObjectURL", image.Get("src"))
		var save app.Func
		save = app.FuncOf(func(_ app.Value, args []app.Value) any {
			if save.Release(); args[0].Truthy() {
				downloadBlob(name, args[0])
			} else {
				failed()
			}
			return nil
		})
		if !decoded || Try(func() { enlarged(image).Call("toBlob", save) }) != nil {
			save.Release()
			failed()
		}
	})
}

// enlarged draws an image on a canvas element, which more browsers have than OffscreenCanvas.
func enlarged(image app.Value) app.Value {
	const scale = 3
	width, height := scale*image.Get("width").Int(), scale*image.Get("height").Int()
	canvas := app.Window().Get("document").Call("createElement", "canvas")
	canvas.Set("width", width)
	canvas.Set("height", height)
	canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, width, height)
	return canvas
}

// FileName makes a safe name from a title.
func FileName(title, extension string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		words = []string{"eonlab"}
	}
	return fmt.Sprintf("%.60s.%s", strings.Join(words, "-"), extension)
}

// ReadFile reads a File that was picked or dropped. One that is too large or cannot be read is refused.
func ReadFile(file app.Value, done func(name string, content []byte), refuse func(name string, cause error)) {
	name := file.Get("name").String()
	if file.Get("size").Float() > netfile.MaxBytes {
		refuse(name, fmt.Errorf("it is larger than the limit of %d MB", netfile.MaxBytes>>20))
		return
	}
	await(file.Call("arrayBuffer"), func(value app.Value, ok bool) {
		if !ok {
			refuse(name, fmt.Errorf("the browser could not read it (%s)", value.Get("name").String()))
			return
		}
		bytes := app.Window().Get("Uint8Array").New(value)
		content := make([]byte, bytes.Length())
		app.CopyBytesToGo(content, bytes)
		done(name, content)
	})
}
