package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/notice"
	"eonlab/app/internal/route"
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
		link := app.A().Href("#" + v.route).Text(v.title).OnClick(p.on(func(app.Event) { p.tab.Notices.DropPassing() }))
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
	if problems := p.tab.Draft.Problems(); len(problems) > 0 {
		p.tab.Notices.Notify(notice.Notice{Topic: "share", Tone: notice.Warn, Brief: true, Text: "Mend the settings before you share them: " + problems[0].Cause})
		return
	}
	var address route.Route
	if sharing, ok := p.screen().(sharer); ok {
		address = route.Route{View: p.current.route, Args: sharing.shareArgs()}
	}
	p.share(address, p.tab.Draft.Scenario)
}

// share copies a link that opens the route with the scenario.
func (p *page) share(address route.Route, s *scenario.Scenario) {
	link, err := s.Link()
	if err != nil {
		p.tab.Notices.Notify(notice.Notice{
			Topic: "share", Tone: notice.Warn, Text: "This scenario is too large for a link. Send it as a file, which Upload opens.",
			Action: "Download scenario", Act: func() { downloadScenario(s) },
		})
		return
	}
	address.Link = strings.TrimPrefix(link, "#")
	p.copyLink(address, "Link copied. It holds all the settings, and gives the same figures on any computer.")
}

// copyLink puts the route's whole address on the clipboard, and then says the sentence.
func (p *page) copyLink(address route.Route, sentence string) {
	here, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	whole := here + address.Fragment()
	copyText(whole, func(copied bool) {
		if copied {
			p.tab.Notices.Notify(notice.Notice{Topic: "share", Brief: true, Text: sentence})
			return
		}
		p.openDialog("Share", func() []app.UI {
			input := p.textInput("share-link", whole, func(string) {}).ReadOnly(true).
				OnFocus(p.on(func(event app.Event) { event.Get("target").Call("select") }))
			return []app.UI{labelled("share-link", "Link", input, hint("The browser did not let the page copy it. Copy it from here."))}
		})
	})
}

func downloadScenario(s *scenario.Scenario) {
	download(fileName(s.Title, "json"), "application/json", s.JSON())
}
