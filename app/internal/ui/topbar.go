package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/lab"
	"eonlab/engine/scenario"
)

const logo = `<svg aria-hidden="true" viewBox="0 0 22 16" width="22" height="16"><rect y="5" width="4" height="11" rx="1"/>` +
	`<rect x="5.500" width="9" height="16" rx="1"/><rect x="16" y="3" width="6" height="13" rx="1" opacity=".55"/></svg>`

func (p *page) topBar() app.UI {
	var links []app.UI
	for _, v := range views {
		if v.unlisted {
			continue
		}
		link := app.A().Href("#" + v.route).Text(v.title).OnClick(p.on(func(app.Event) { p.lab.MoveOn() }))
		if p.current != nil && p.current.route == v.route {
			link.Aria("current", "page")
		}
		links = append(links, link)
	}
	return app.Header().Class("top-bar").Body(
		div("brand", app.Raw(logo), app.Text("EON Lab")),
		app.Nav().Aria("label", "Views").Body(links...),
		p.button("Share", p.shareDraft).Title("Copy a link to these settings"),
	)
}

func (p *page) shareDraft() {
	if view, ok := p.screen().(selfSharer); ok && view.shareItself() {
		return
	}
	if problems := p.lab.Draft.Problems(); len(problems) > 0 {
		p.lab.Notify(lab.Notice{Topic: "share", Tone: lab.Warn, Brief: true, Text: "Mend the settings before you share them: " + problems[0].Cause})
		return
	}
	var route lab.Route
	if sharing, ok := p.screen().(sharer); ok {
		route = lab.Route{View: p.current.route, Args: sharing.shareArgs()}
	}
	p.share(route, p.lab.Draft.Scenario)
}

// share copies a link that opens the route with the scenario.
func (p *page) share(route lab.Route, s *scenario.Scenario) {
	link, err := s.Link()
	if err != nil {
		p.lab.Notify(lab.Notice{
			Topic: "share", Tone: lab.Warn, Text: "This scenario is too large for a link. Send it as a file, which Upload opens.",
			Action: "Download scenario", Act: func() { downloadScenario(s) },
		})
		return
	}
	route.Link = strings.TrimPrefix(link, "#")
	p.copyLink(route, "Link copied. It holds all the settings, and gives the same figures on any computer.")
}

// copyLink puts the route's whole address on the clipboard, and then says the sentence.
func (p *page) copyLink(route lab.Route, sentence string) {
	here, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	address := here + route.Fragment()
	copyText(address, func(copied bool) {
		if copied {
			p.lab.Notify(lab.Notice{Topic: "share", Brief: true, Text: sentence})
			return
		}
		p.openDialog("Share", func() []app.UI {
			field := p.textInput("share-link", address, func(string) {}).ReadOnly(true).
				OnFocus(p.on(func(event app.Event) { event.Get("target").Call("select") }))
			return []app.UI{labelled("share-link", "Link", field, hint("The browser did not let the page copy it. Copy it from here."))}
		})
	})
}

func downloadScenario(s *scenario.Scenario) {
	download(fileName(s.Title, "json"), "application/json", s.JSON())
}
