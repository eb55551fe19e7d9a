package ui

import "github.com/maxence-charriere/go-app/v9/pkg/app"

// views drives the navigation and the routes. The first is shown when the address names none.
var views = []view{
	{route: "experiment", title: "Experiment", showsDraft: true, create: newExperiment},
	{route: "network", title: "Network", unlisted: true, showsDraft: true, create: newNetworkEditor},
	{route: "watch", title: "Watch", showsDraft: true, create: newWatch},
	{route: "studies", title: "Studies", create: newStudies},
	{route: "results", title: "Results", create: newStoredRuns},
	{route: "help", title: "Help", create: newHelp},
}

type view struct {
	route      string // what follows the # in the address
	title      string
	unlisted   bool // reached from another view, not from the top bar
	showsDraft bool // so a scenario that is opened shows in it
	create     func(*page) screen
}

// screen is a view's state. It may also be an enterer, a leaver, a sharer, a selfSharer or a taker.
type screen interface{ render() app.UI }

// enterer is told the route's arguments each time that the address comes to name its view.
type enterer interface{ enter(args []string) }

// leaver is told when another view takes its place.
type leaver interface{ leave() }

// sharer makes Share link to its view, with these arguments.
type sharer interface{ shareArgs() []string }

// selfSharer may answer Share itself, when what it shows is not the draft's. It reports whether it did.
type selfSharer interface{ shareItself() bool }
