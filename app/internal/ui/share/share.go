// Package share passes a scenario on, as a link or a file.
package share

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// Scenario copies a link that opens the route with the scenario.
func Scenario(k *kit.Kit, address route.Route, s *scenario.Scenario) {
	ScenarioSaying(k, address, s, "Link copied. It holds all the settings, and gives the same figures on any computer.")
}

// ScenarioSaying is Scenario for when the figures on show are not the scenario's. The sentence says what was copied.
func ScenarioSaying(k *kit.Kit, address route.Route, s *scenario.Scenario, sentence string) {
	link, err := s.Link()
	if err != nil {
		k.Notices.Notify(notice.Notice{
			Topic:  "share",
			Tone:   notice.Warn,
			Text:   "This scenario is too large for a link. Send it as a file, which Upload opens.",
			Action: "Download scenario",
			Act:    func() { DownloadScenario(s) },
		})
		return
	}
	address.Link = strings.TrimPrefix(link, "#")
	CopyLink(k, address, sentence)
}

// CopyLink puts the route's whole address on the clipboard, and then says the sentence.
func CopyLink(k *kit.Kit, address route.Route, sentence string) {
	whole := browser.SiteAddress() + address.Fragment()
	browser.CopyText(whole, func(copied bool) {
		if copied {
			k.Notices.Notify(notice.Notice{Topic: "share", Brief: true, Text: sentence})
			return
		}
		k.OpenDialog("Share", func() []app.UI {
			input := k.TextInput("share-link", whole, func(string) {}).ReadOnly(true).
				OnFocus(k.On(func(event app.Event) { event.Get("target").Call("select") }))
			return []app.UI{
				kit.Labelled(
					"share-link",
					"Link",
					input,
					kit.Hint("The browser did not let the page copy it. Copy it from here."),
				),
			}
		})
	})
}

// DownloadScenario saves a scenario as JSON.
func DownloadScenario(s *scenario.Scenario) {
	browser.Download(browser.FileName(s.Title, "json"), "application/json", s.JSON())
}
