// Command ui is the page's WebAssembly program.
package main

import "github.com/maxence-charriere/go-app/v9/pkg/app"

type page struct{ app.Compo }

func (*page) Render() app.UI { return app.H1().Text("EON Lab") }

func main() {
	app.RouteWithRegexp(".*", &page{})
	app.RunWhenOnBrowser()
}
