package watch

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// tellOfKeptWork warns that a session does not start as the experiment does.
func (v *View) tellOfKeptWork() {
	s := v.own
	if s == nil || s.DoneByHand() == 0 {
		return
	}
	played := len(s.Choice.Actions)
	text := "What you did by hand is kept (" + wording.Count(s.DoneByHand(), "action") + ")"
	switch played {
	case 0:
		text += ", but it does not fit these settings and is not played."
	case s.DoneByHand():
		text += ", so the figures here may differ from the experiment’s."
	default:
		text += ". These settings can play " + wording.Whole(played) +
			", so the figures may differ from the experiment’s."
	}
	v.Notices.Notify(notice.Notice{Topic: handTopic, Text: text, Action: "List or clear it", Act: v.listHandWork})
}

func (v *View) tellOfWorkSetAside() {
	if !v.own.SetAside {
		return
	}
	v.own.SetAside = false
	v.Notices.Notify(notice.Notice{
		Topic: handTopic, Text: "What you did by hand is set aside, so that you see just what this link holds.",
		Action: "Bring it back", Act: func() { v.latest.BringBackLast() },
	})
}

// listHandWork shows each thing done by hand, and the lists that were set aside.
func (v *View) listHandWork() {
	v.latest.Pause()
	v.Notices.Dismiss(handTopic)
	v.OpenDialog("Done by hand", func() []app.UI {
		s := v.latest
		present := kit.Hint("Nothing is done by hand now.")
		if s.DoneByHand() > 0 {
			present = v.handRows(s)
		}
		buttons := kit.Div("row",
			v.command("Undo", "Ctrl+Z", s.CanUndo(), s.Undo),
			v.command("Redo", "Ctrl+Y", s.CanRedo(), s.Redo),
			v.command("Clear all", "", s.DoneByHand() > 0, s.ClearHand))
		return []app.UI{buttons, present, v.earlierRows(s)}
	})
}

func (v *View) handRows(s *watch.Session) app.UI {
	var items []app.UI
	for i, row := range s.HandRows() {
		show := v.rowButton("Show", row.Text, func() {
			s.ShowAction(i)
			v.CloseDialog()
		})
		items = append(items, app.Li().Class("row").Body(
			kit.Div("grow", app.P().Text(row.Text), kit.Hint(row.LeftOut)),
			kit.When(row.LeftOut == "", show),
			v.rowButton("Remove", row.Text, func() { s.RemoveAction(i) })))
	}
	return app.Ol().Class("watch-done").Body(items...)
}

func (v *View) earlierRows(s *watch.Session) app.UI {
	var items []app.UI
	for i, text := range s.EarlierTexts() {
		bringBack := v.rowButton("Bring back", text, func() { s.BringBack(i) })
		items = append(items, app.Li().Class("row").Body(app.P().Class("grow").Text(text), bringBack))
	}
	return kit.When(len(items) > 0, kit.Div("stack",
		app.H3().Text("Set aside"),
		kit.Hint("These were cleared, replaced by a link, or made in another tab."),
		app.Ul().Class("watch-done").Body(items...)))
}

func (v *View) rowButton(label, about string, press func()) app.UI {
	return v.movingButton(label, press).Aria("label", label+": "+about)
}
