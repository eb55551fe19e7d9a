// Package reports is the Report view, and the task that stands above the other views.
package reports

import (
	"fmt"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/labreport"
	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/reports"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
	"eonlab/app/internal/ui/panel"
)

// Route is the address of the draft's report, or of the one with an ID.
func Route(id ...string) route.Route { return route.Route{View: "report", Args: id} }

// Env is what the view and the task draw.
type Env struct {
	*kit.Kit
	Book  *reports.Book
	Draft *draft.Draft
}

// current is the report of the draft's task.
func (e Env) current() reports.Report {
	return e.Book.For(e.Draft.Scenario.Title, e.Draft.Scenario.Notes)
}

// Add puts a figure in the draft's report, and says so.
func (e Env) Add(figure store.Figure) {
	e.Notices.Notify(notice.Notice{
		Topic: reports.Topic, Brief: true, Text: e.Book.Add(e.current(), figure),
		Action: "Open the report", Act: func() { browser.Visit(Route()) },
	})
}

// notices say what the student must know before they write in a report.
func (e Env) notices(r reports.Report) app.UI {
	failure := e.Book.SaveFailure()
	reworded := kit.Notice("", "These answers were written for another wording of this task.",
		e.Button("It is another task: start afresh", func() { e.Book.Separate(r) }).Class("quiet"))
	unsaved := fmt.Sprintf("Your report will not survive a reload: %v. Save it as HTML before you leave.", failure)
	return kit.Div("stack run-notices screen-only", kit.When(r.Reworded, reworded), kit.When(failure != nil, kit.Notice(notice.Warn, unsaved)))
}

func (e Env) answer(r reports.Report, section labreport.Section) app.HTMLTextarea {
	label := "Your answers and notes"
	if section.Number != "" {
		label = "Your answer to question " + section.Number
	}
	field := e.Book.Answer(r, section.Number)
	return e.TextArea("answer-"+section.Number, field.Text, field.Type).Aria("label", label).Placeholder(label)
}

// View is a report, as it will print, with the controls that change it.
type View struct {
	Env
	id       string // that the address names, or empty
	contents map[*store.Figure]string
}

// New returns the view.
func New(env Env) *View { return &View{Env: env} }

func (v *View) Enter(args []string) {
	v.id, v.contents = "", map[*store.Figure]string{}
	if len(args) > 0 {
		v.id = args[0]
	}
	v.Book.Refresh()
}

// ShareItself says how a report is passed on, since no link can hold one.
func (v *View) ShareItself() bool {
	v.Notices.Notify(notice.Notice{
		Topic: "share", Brief: true,
		Text: "A report is passed on as a file: press Save as HTML, or print it to a PDF. Each of its figures has a link.",
	})
	return true
}

// choices lists the draft's report first, and gives the one to show.
func (v *View) choices() (all []reports.Report, shown reports.Report) {
	all = []reports.Report{v.current()}
	shown = all[0]
	for _, r := range v.Book.List() {
		if r.ID == all[0].ID {
			continue
		}
		all = append(all, r)
		if r.ID == v.id {
			shown = r
		}
	}
	return all, shown
}

func today() string { return browser.DateOf(time.Now().UnixMilli()) }

func (v *View) Render() app.UI {
	all, r := v.choices()
	document := v.Book.Document(r)
	footers := document.FootersHTML(browser.SiteAddress())
	parts := []app.UI{kit.Div("print-only", app.Raw(document.HeadHTML(today()))), v.head(r), app.Raw(document.IntroductionHTML())}
	for _, section := range document.Sections {
		parts = append(parts, v.section(r, document, section, footers))
	}
	help := "Add to report, beside any chart, table, plan or moment of Watch, keeps it here as it is then, with its settings and link."
	return kit.Div("sheet stack report", app.Raw("<style>"+labreport.Style+"</style>"),
		v.bar(all, r, document), v.notices(r),
		kit.When(len(footers) == 0, app.P().Class("hint", "screen-only").Text(help)),
		kit.Div("card paper", append(parts, app.Raw(document.SettingsHTML()))...))
}

func (v *View) bar(all []reports.Report, r reports.Report, document labreport.Document) app.UI {
	var options []kit.Option
	for _, other := range all {
		text := v.Book.Title(other)
		if other.Author != "" {
			text += ", by " + other.Author
		}
		options = append(options, kit.Option{Value: other.ID, Text: text})
	}
	choice := kit.Nothing()
	if len(all) > 1 {
		choice = v.DropDown("report-choice", r.ID, options, func(id string) { browser.Visit(Route(id)) }).Aria("label", "Report")
	}
	empty := !slices.ContainsFunc(document.Sections, func(s labreport.Section) bool { return !s.IsEmpty() })
	reading := slices.ContainsFunc(document.Figures(), func(f labreport.Figure) bool { return f.Content == nil && f.Failure == nil })
	save := func() {
		// Typing may have changed it since it was drawn.
		file := v.Book.Document(r).File(browser.SiteAddress(), today())
		browser.Download(browser.FileName(document.Title+" "+document.Author, "html"), "text/html", file)
	}
	return kit.Div("row spread screen-only",
		kit.Div("row", app.H1().ID("report-heading").TabIndex(-1).Text("Report"), choice),
		kit.Div("row",
			v.Button("Delete", func() { v.Book.Delete(r) }).Class("quiet").Disabled(empty).Title("Delete this report’s answers and figures"),
			v.Button("Save as HTML", save).Disabled(reading).Title("Save one file that opens in any browser, with nothing else"),
			panel.PrintButton(v.Kit)))
}

func (v *View) head(r reports.Report) app.UI {
	title := v.Book.OwnTitle(r)
	var author app.UI = app.P().Text("By " + r.Author)
	if r.Author == "" {
		name := v.Book.Name()
		author = kit.Labelled("student", "Your name", v.TextInput("student", name.Text, name.Type))
	}
	return kit.Div("report-names screen-only",
		kit.Labelled("report-title", "Title", v.TextInput("report-title", title.Text, title.Type).Placeholder(r.Title)), author)
}
