package ui

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/share"
)

const logo = `<svg aria-hidden="true" viewBox="0 0 22 16" width="22" height="16">` +
	`<rect y="5" width="4" height="11" rx="1"/><rect x="5.500" width="9" height="16" rx="1"/>` +
	`<rect x="16" y="3" width="6" height="13" rx="1" opacity=".55"/></svg>`

func (p *page) topBar() app.UI {
	var links []app.UI
	for _, v := range views {
		if v.unlisted {
			continue
		}
		link := app.A().Href(
			"#" + v.route,
		).Text(
			v.title,
		).OnClick(
			p.kit.On(func(app.Event) { p.tab.Notices.DropPassing() }),
		)
		if p.current != nil && p.current.route == v.route {
			link.Aria("current", "page")
		}
		links = append(links, link)
	}
	return app.Header().Class("top-bar").Body(
		kit.Div("brand", app.Raw(logo), app.Text("EON Lab")),
		app.Nav().Aria("label", "Views").Body(links...),
		p.corner.Render(p.kit),
		p.undoButtons(),
		p.kit.Button("Share", p.shareDraft).Title("Copy a link to these settings"),
	)
}

func (p *page) shareDraft() {
	if view, ok := p.screen().(selfSharer); ok && view.ShareItself() {
		return
	}
	if problems := p.tab.Draft.Problems(); len(problems) > 0 {
		text := "Mend the settings before you share them: " + problems[0].Cause
		p.tab.Notices.Notify(notice.Notice{Topic: "share", Tone: notice.Warn, Brief: true, Text: text})
		return
	}
	var address route.Route
	if sharing, ok := p.screen().(sharer); ok {
		address = route.Route{View: p.current.route, Args: sharing.ShareArgs()}
	}
	d := p.tab.Draft
	// Other loads would change what Watch plays.
	if p.current.route == "watch" && d.NeedsLoads() {
		share.ScenarioSaying(p.kit, address, d.Scenario, "Link copied. It shows what you see here. "+
			"For a link that also gives the same run, share from Experiment.")
		return
	}
	shown := p.current
	p.tab.Work.Loads.BeforePassing(func() {
		switch {
		case !shown.showsDraft:
			share.ScenarioSaying(p.kit, address, d.Scenario,
				"Link copied. It holds your settings in Experiment, not what is shown here.")
		case shown == &views[0] && p.showsStaleRun():
			share.ScenarioSaying(p.kit, address, d.Scenario,
				"Link copied. It holds the settings as they are now, not those of the results shown.")
		default:
			share.Scenario(p.kit, address, d.Scenario)
		}
	})
}
