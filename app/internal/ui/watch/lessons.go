package watch

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/browser"
	"eonlab/app/internal/ui/kit"
)

func lessonLink(index int) app.HTMLA {
	return app.A().Href("#watch/lesson/" + watch.Lessons[index].Name)
}

func (v *View) lessonList() app.UI {
	var items []app.UI
	for i, lesson := range watch.Lessons {
		// it may be the present address
		link := lessonLink(i).Text(lesson.Title).OnClick(v.On(func(app.Event) { v.CloseDialog() }))
		items = append(items, app.Div().Body(link, kit.Hint(lesson.About)))
	}
	return kit.Div("stack", items...)
}

func (v *View) listLessons() {
	v.OpenDialog("Lessons", func() []app.UI {
		return []app.UI{
			app.P().Text("Each takes a minute, on a tiny network of its own. Your settings stay as they are."),
			v.lessonList(),
		}
	})
}

func (v *View) startLesson(index int) {
	session := watch.Lessons[index].Start(v.platform())
	v.lesson = &watchedLesson{Session: session, index: index, drawing: v.env.Drawings.Draw(session.Scenario, nil)}
	v.AfterDraw(func() { browser.Focus("watch-lesson-next") }) // first, because it may scroll
	v.turnLesson(0)
}

func (v *View) turnLesson(page int) {
	if pages := watch.Lessons[v.lesson.index].Pages; page >= 0 && page < len(pages) {
		v.lesson.page = page
		v.lesson.TurnTo(pages[page])
		v.AfterDraw(scrollToLesson)
	}
}

// scrollToLesson gives a narrow screen wholly to the text and its figures. A wide one has nowhere to scroll.
func scrollToLesson() {
	if head := app.Window().Get("document").Call("querySelector", ".watch-lesson-head"); head.Truthy() {
		app.Window().Call("scrollBy", 0, head.Call("getBoundingClientRect").Get("bottom"))
	}
}

// lessonClasses tells the stylesheet which figures a narrow screen keeps, so that they fit below the text.
func (v *View) lessonClasses() (classes string) {
	if v.lesson.showsAll {
		return ""
	}
	for _, figure := range watch.Lessons[v.lesson.index].Pages[v.lesson.page].Figures {
		classes += " watch-keeps-" + string(figure)
	}
	return " watch-brief" + classes
}

func (v *View) showAllButton() app.UI {
	toggle := v.Button("Show everything", func() { v.lesson.showsAll = !v.lesson.showsAll }).Aria("pressed",
		v.lesson.showsAll)
	return kit.Div("watch-show-all", toggle)
}

func (v *View) lessonHead() app.UI {
	return kit.Div("row spread watch-lesson-head",
		app.H1().Text(fmt.Sprintf("Lesson %d: %s", v.lesson.index+1, watch.Lessons[v.lesson.index].Title)),
		kit.Div("row", v.Button("Lessons", v.listLessons),
			app.A().Href("#watch").Class("button").Text("Leave the lesson")))
}

func (v *View) lessonBar() app.UI {
	index, page := v.lesson.index, v.lesson.page
	lesson := &watch.Lessons[index]
	last := page == len(lesson.Pages)-1
	onward := kit.Nothing()
	if last && index+1 < len(watch.Lessons) {
		onward = lessonLink(index + 1).Class("button primary").Text("Next lesson")
	} else if last {
		onward = app.A().Href("#watch").Class("button primary").Text("Watch your own settings")
	}
	return kit.Div("watch-bars watch-lesson",
		app.P().Class("watch-lesson-text").Aria("live", "polite").Text(lesson.Pages[page].Text),
		kit.Div("row",
			v.command("Back", "←", page > 0, func() { v.turn(-1) }),
			v.command("Next", "→", !last, func() { v.turn(1) }).ID("watch-lesson-next").Class("primary"),
			kit.Hint(fmt.Sprintf("%d of %d", page+1, len(lesson.Pages))), onward, v.status()))
}
