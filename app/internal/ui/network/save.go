package network

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/worker/protocol"
	"eonlab/internal/wording"
)

func (v *View) saveChoices() []app.UI {
	d := v.Draft
	choice := func(label, about string, problems int, save func()) app.UI {
		return kit.Div("network-save", v.Button(label, save).Disabled(problems > 0), kit.Hint(about))
	}
	networkAs := func(label, about string, format protocol.NetworkFormat, mediaType string) app.UI {
		return choice(label, about, len(d.Problems("network")), func() {
			name := browser.FileName(d.NetworkName(), string(format))
			v.Work.WriteNetwork(format, func(content []byte) { browser.Download(name, mediaType, content) })
		})
	}
	obstacle := kit.Nothing()
	if problems := append(d.Problems("network"), d.Problems()...); len(problems) > 0 {
		obstacle = kit.Notice(
			notice.Warn,
			"A file with a mistake would not open again. "+wording.Sentence(problems[0].Cause),
		)
	}
	return []app.UI{
		obstacle,
		networkAs("CSV", "Comma-separated values: a row for each link, for a spreadsheet.", protocol.CSV, "text/csv"),
		networkAs("GraphML", "For NetworkX, Gephi and other graph tools.", protocol.GraphML, "application/xml"),
		networkAs("Node-link JSON", "For NetworkX and XLRON.", protocol.NodeLink, "application/json"),
		choice("Scenario JSON", "The network with its regenerators, its traffic and all other settings.",
			len(d.Problems()), v.DownloadScenario),
		kit.Hint("Upload opens each of them again. The first three hold only the nodes and links."),
	}
}
