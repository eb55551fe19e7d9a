package browser

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/route"
)

// ReplaceAddress changes the address without adding to the history or entering a view.
func ReplaceAddress(address route.Route) {
	app.Window().Get("history").Call("replaceState", nil, "", address.Fragment())
}

// Visit follows a route, as a click on a link to it would.
func Visit(address route.Route) { app.Window().Get("location").Set("hash", address.Fragment()) }

// Fragment is the address from its # on.
func Fragment() string { return app.Window().Get("location").Get("hash").String() }

// SiteAddress is the page's address without its fragment.
func SiteAddress() string {
	here, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	return here
}
