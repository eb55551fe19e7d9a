package kit

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/browser"
)

// FigureDownloads are the buttons that save a figure, as SVG or as PNG.
func (k *Kit) FigureDownloads(name string, exported func() string) app.UI {
	noPNG := func() {
		const text = "This browser could not make a PNG. Download the SVG instead."
		k.Notices.Notify(notice.Notice{Topic: "download", Tone: notice.Bad, Text: text})
	}
	svg := k.Button("SVG", func() {
		browser.Download(browser.FileName(name, "svg"), "image/svg+xml", []byte(exported()))
	})
	png := k.Button("PNG", func() { browser.DownloadPNG(browser.FileName(name, "png"), exported(), noPNG) })
	return Div("row", svg.Title("Download the chart as SVG"), png.Title("Download the chart as PNG"))
}
