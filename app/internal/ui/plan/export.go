package plan

import (
	"fmt"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/plans"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
	"eonlab/app/internal/ui/share"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

func (v *View) exports(p *plans.Plan) app.UI {
	download := func(extension, mediaType string, content []byte) {
		browser.Download(browser.FileName(p.Name(), extension), mediaType, content)
	}
	return kit.Div("row screen-only",
		v.Button("Download CSV", func() { download("csv", "text/csv", p.Report.CSV()) }).
			Title("A row for each lightpath, and for whatever is left out"),
		v.Button("Download model", func() { p.WriteModel(func(model []byte) { download("lp", "text/plain", model) }) }).
			Disabled(p.Busy()).Title("The integer program in LP format, for a solver such as CBC or GLPK"),
		v.Button("Export", func() { v.export(p) }).
			Title("Save this plan in a file, which Import, under Results, opens on any computer"),
		v.Button("Copy link", func() { v.sharePlan(p) }).Title("Copy a link that makes this plan again"),
		panel.PrintButton(v.Kit), v.toReport("its figures"))
}

func (v *View) export(p *plans.Plan) {
	var writer archive.Writer
	if writer.AddPlan(p.Stored()) {
		browser.Download(browser.FileName(p.Name(), "jsonl"), "application/jsonl", writer.Files()[0])
		return
	}
	text := fmt.Sprintf("This plan is over the %d MB that an export can hold. Download its CSV instead.",
		archive.MaxBytes>>20)
	v.Notices.Notify(notice.Notice{Topic: "share", Tone: notice.Warn, Text: text})
}

func addressOf(p *plans.Plan) (route.Route, error) {
	args, err := p.LinkArgs()
	if err != nil {
		return route.Route{}, err
	}
	link, err := p.Scenario.Link()
	return route.Route{View: "plan", Args: args, Link: strings.TrimPrefix(link, "#")}, err
}

func (v *View) sharePlan(p *plans.Plan) {
	address, err := addressOf(p)
	if err == nil {
		share.CopyLink(v.Kit, address, "Link copied. It holds the settings, the demands and the steps, "+
			"and makes this same plan on any computer.")
		return
	}
	v.Notices.Notify(notice.Notice{
		Topic: "share", Tone: notice.Warn,
		Text:   "This plan is too large for a link. Send it as a file, which Import, under Results, opens.",
		Action: "Export the plan", Act: func() { v.export(p) },
	})
}

// ShareItself links to the plan on show, or else to the settings and demands as they are now.
func (v *View) ShareItself() bool {
	p := v.Plans.Current
	if p != nil && p.Report != nil && !v.Plans.Stale() {
		v.sharePlan(p)
		return true
	} else if len(v.Draft.Problems()) > 0 {
		return false
	}
	var args []string
	problem, err := v.Plans.Problem(v.Draft.Scenario)
	if err == nil {
		args, err = plans.LinkArgs(problem, v.Draft.Network())
	}
	if err != nil {
		text := fmt.Sprintf("No link was made: %v.", err)
		v.Notices.Notify(notice.Notice{Topic: "share", Tone: notice.Warn, Passing: true, Text: text})
		return true
	}
	share.ScenarioSaying(v.Kit, route.Route{View: "plan", Args: args}, v.Draft.Scenario,
		"Link copied. It holds the settings and demands as they are now, and no plan.")
	return true
}

type printoutKey struct {
	report   *planreport.Report
	busy     bool
	compared int
}

// printout is what a printed plan needs besides its figures.
type printout struct {
	settings []report.Setting
	link     string // empty if there is none
}

// printoutOf makes no link during a search, whose every round would need another.
func (v *View) printoutOf(p *plans.Plan) printout {
	return v.printout.Get(printoutKey{p.Report, p.Busy(), len(p.Compared)}, func() (made printout) {
		demands := planreport.DemandsInShort(p.Demands, p.Factor)
		if p.AllPairs {
			demands = "All pairs at " + planreport.Gbps(p.Factor) + ": " + demands
		} else if p.Factor != 1 {
			demands += ", after a factor of " + wording.Exact(p.Factor)
		}
		made.settings = []report.Setting{{Name: "Demands", Value: demands}}
		if p.Options.Minimise == plan.LeastCost {
			made.settings = append(made.settings, report.Setting{Name: "Aim", Value: "Least cost"})
		}
		made.settings = append(made.settings, report.DescribeWithout(p.Scenario, unused...)...)
		if p.Busy() {
			return made
		}
		address, err := addressOf(p)
		if err == nil {
			made.link = browser.SiteAddress() + address.Fragment()
		}
		return made
	})
}

func (v *View) printedHead(p *plans.Plan) app.UI {
	return kit.Div("print-only report-head", app.P().Class("report-title").Text(p.Name()),
		kit.Hint("EON Lab · planned on "+browser.DateOf(p.CreatedUnixMs)), panel.SettingsList(v.printoutOf(p).settings))
}

func (v *View) printedLink(p *plans.Plan) app.UI {
	const longest = 6000 // about a page
	link := v.printoutOf(p).link
	if link != "" && len(link) <= longest {
		return panel.PrintedLink("This link makes the same plan again:", link)
	}
	return kit.Div("print-only", kit.Hint("Copy link or Export passes this plan on."))
}
