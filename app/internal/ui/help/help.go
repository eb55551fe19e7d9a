// Package help is the Help view.
package help

import (
	"net/url"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/content/course"
	"eonlab/app/internal/content/study"
	"eonlab/app/internal/present/figure"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/glossary"
	"eonlab/app/internal/ui/kit"
)

// View is the introduction to the problem, the exercises, the manual's contents and the glossary.
type View struct {
	*kit.Kit
	contents course.Contents
	run      func(link string)
}

// New returns the view. Run opens a link's scenario and runs it.
func New(k *kit.Kit, contents course.Contents, run func(link string)) View {
	return View{Kit: k, contents: contents, run: run}
}

func (v View) Render() app.UI {
	return kit.Div("sheet stack help",
		app.H1().Text("Routing and spectrum allocation in two minutes"),
		app.P().Class("finding").Text("An elastic optical network cuts the spectrum of each fibre into narrow slots. "+
			"Requests for a connection "+
			"come and go at random, and a faster line rate takes more slots. An algorithm must find each request a "+
			"lightpath, or block it."),
		kit.Div("help-steps",
			helpStep("1. A path within reach", figure.StretchPrimer([]int{700, 600, 900}, 2),
				"A signal fades with distance, and a faster one fades sooner. With a reach of 1,500 km, A can call "+
					"D, 2,200 km away, "+
					"only because a regenerator at C renews the signal. Choosing the path is routing."),
			helpStep("2. The same slots all the way",
				figure.SlotPrimer("Three fibres, on all of which slots 5 to 7 are free and go to the new lightpath",
					"###..ooo.###", "####.ooo....", "..###ooo###."),
				"This request needs three slots. They must be side by side (contiguity), and the same on every fibre "+
					"of the path (continuity). "+
					"Choosing them is spectrum assignment."),
			helpStep("3. Room, and still blocked",
				figure.SlotPrimer("Three fibres that each have six free slots, but no three adjacent slots that are "+
					"free on all",
					"##....####..", "####...##...", "###...###..."),
				"As lightpaths come and go, they leave gaps. Each fibre here is half empty, yet no three adjacent "+
					"slots are free on all of them. "+
					"That is fragmentation. A good algorithm leaves less of it, and so blocks less.")),
		kit.Div("help-steps",
			helpLink("#watch/lesson/sliver", "See it happen", "Watch plays one request at a time, and says why each "+
				"is placed or blocked. Begin with a short lesson."),
			helpLink("#experiment", "Measure it", "Experiment serves millions of requests, on a network of your "+
				"choice, and draws blocking against load. Lower is better."),
			helpLink("#studies", "Test a claim",
				"Studies repeats the paper’s experiments, and gives each of its claims a verdict.")),
		kit.Div("help-course", v.exercises(), v.manual()),
		kit.Hint("“The paper” is "+study.Citation+"."),
		kit.Hint(offlineSentence()),
		kit.Hint("Everything runs on this computer. Results lists the runs that this browser keeps. "+
			"Share copies a link that holds your settings, and gives the same figures to whoever runs it."),
		glossary.Whole())
}

func (v View) exercises() app.UI {
	var items []app.UI
	for _, exercise := range v.contents.Exercises {
		// Other views have a button of their own to start with.
		address := route.Parse(exercise.Fragment)
		run := kit.When(address.View == "",
			v.Button("Run", func() { v.run(address.Link) }).Aria("label", "Run "+exercise.Title))
		items = append(items, app.Li().Class("row").Body(kit.Div("grow",
			app.A().Href(exercise.Fragment).Text(exercise.Title), kit.Hint(exercise.Summary)), run))
	}
	return app.Section().Class("card stack").Body(app.H2().Text("Exercises"), app.Ul().Body(items...))
}

func (v View) manual() app.UI {
	var items []app.UI
	for _, page := range v.contents.Pages {
		items = append(items, app.Li().Body(kit.ManualLink(page.Address, page.Title)))
	}
	return app.Section().Class("card stack").Body(app.H2().Text("Manual"), v.search(), app.Ul().Body(items...))
}

// search hands its words to the manual, which has the index.
func (v View) search() app.UI {
	const id, label = "manual-search", "Search the manual"
	submit := func(event app.Event) {
		event.PreventDefault()
		words := app.Window().GetElementByID(id).Get("value").String()
		_ = browser.Try(func() { app.Window().Call("open", tutorialAddress+"#search="+url.PathEscape(words)) })
	}
	return app.Form().Class("row").Role("search").OnSubmit(v.On(submit)).Body(
		app.Input().ID(id).Class("grow").Type("text").Placeholder(label).Aria("label", label),
		app.Button().Class("button").Type("submit").Text("Search"))
}

func helpStep(title, picture, text string) app.UI {
	return app.Section().Class("card stack").Body(app.H2().Text(title), app.Raw(picture), app.P().Text(text))
}

func helpLink(address, title, text string) app.UI {
	return app.A().Class("card").Href(address).Body(app.B().Text(title+" →"), app.Text(" "), app.Span().Text(text))
}
