package ui

import (
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/topologies/netfile"
)

func callback(do func()) app.Func {
	return app.FuncOf(func(app.Value, []app.Value) any {
		do()
		return nil
	})
}

// await calls done with a promise's value, or with false if it is rejected.
func await(promise app.Value, done func(value app.Value, ok bool)) {
	var fulfilled, rejected app.Func
	settle := func(ok bool) app.Func {
		return app.FuncOf(func(_ app.Value, args []app.Value) any {
			fulfilled.Release()
			rejected.Release()
			done(args[0], ok)
			return nil
		})
	}
	fulfilled, rejected = settle(true), settle(false)
	promise.Call("then", fulfilled, rejected)
}

func focus(id string) {
	if element := app.Window().GetElementByID(id); element.Truthy() && !element.Call("matches", ":focus").Bool() {
		element.Call("focus")
	}
}

func blobOf(mediaType string, content []byte) app.Value {
	bytes := app.Window().Get("Uint8Array").New(len(content))
	app.CopyBytesToJS(bytes, content)
	return app.Window().Get("Blob").New(app.Window().Get("Array").Call("of", bytes), map[string]any{"type": mediaType})
}

func download(name, mediaType string, content []byte) { downloadBlob(name, blobOf(mediaType, content)) }

func downloadBlob(name string, blob app.Value) {
	urls := app.Window().Get("URL")
	address := urls.Call("createObjectURL", blob)
	anchor := app.Window().Get("document").Call("createElement", "a")
	anchor.Set("href", address)
	anchor.Set("download", name)
	anchor.Call("click")
	browserClock{}.After(time.Minute, func() { urls.Call("revokeObjectURL", address) })
}

// downloadPNG saves a figure at three times its size, which is sharp in print.
func (p *page) downloadPNG(name, svg string) {
	const scale = 3
	urls, image := app.Window().Get("URL"), app.Window().Get("Image").New()
	image.Set("src", urls.Call("createObjectURL", blobOf("image/svg+xml", []byte(svg))))
	await(image.Call("decode"), func(_ app.Value, ok bool) {
		defer urls.Call("revokeObjectURL", image.Get("src"))
		if !ok {
			p.tab.Notices.Notify(notice.Notice{Topic: "download", Tone: notice.Bad, Text: "This browser could not make a PNG. Download the SVG instead."})
			return
		}
		width, height := scale*image.Get("width").Int(), scale*image.Get("height").Int()
		canvas := app.Window().Get("OffscreenCanvas").New(width, height)
		canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, width, height)
		await(canvas.Call("convertToBlob"), func(blob app.Value, ok bool) {
			if ok {
				downloadBlob(name, blob)
			}
		})
	})
}

// fileName makes a safe name from a title.
func fileName(title, extension string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		words = []string{"eonlab"}
	}
	return fmt.Sprintf("%.60s.%s", strings.Join(words, "-"), extension)
}

// readFile reads a File that was picked or dropped. One that is too large or cannot be read gets a notice instead.
func (p *page) readFile(file app.Value, done func(name string, content []byte)) {
	name := file.Get("name").String()
	if file.Get("size").Float() > netfile.MaxBytes {
		p.tab.Uploads.RefuseFile(name, fmt.Errorf("it is larger than the limit of %d MB", netfile.MaxBytes>>20))
		return
	}
	await(file.Call("arrayBuffer"), func(value app.Value, ok bool) {
		if !ok {
			p.tab.Uploads.RefuseFile(name, fmt.Errorf("the browser could not read it (%s)", value.Get("name").String()))
			return
		}
		bytes := app.Window().Get("Uint8Array").New(value)
		content := make([]byte, bytes.Length())
		app.CopyBytesToGo(content, bytes)
		done(name, content)
		p.redraw()
	})
}

func copyText(text string, done func(copied bool)) {
	clipboard := app.Window().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		done(false)
		return
	}
	await(clipboard.Call("writeText", text), func(_ app.Value, ok bool) { done(ok) })
}

// scrollTo brings an element into view, if it is not.
func scrollTo(id string) {
	if element := app.Window().GetElementByID(id); element.Truthy() {
		element.Call("scrollIntoView", map[string]any{"block": "nearest"})
	}
}
