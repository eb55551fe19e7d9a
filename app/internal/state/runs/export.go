package runs

import (
	"fmt"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/storage/archive"
	"eonlab/app/internal/storage/store"
	"eonlab/internal/wording"
)

// Export hands save the file of every run and plan in the list, or several files if one would be too large to import.
func (l *Library) Export(save func(files [][]byte)) {
	if l.Busy != "" {
		return
	}
	l.Busy = "Exporting…"
	var writer archive.Writer
	written := 0
	write := func(entry Listed, next func()) {
		if r := l.runs.open[entry.ID]; entry.Unsaved {
			writer.Add(store.Run{Header: r.Header, Results: r.Results})
			written++
			next()
			return
		}
		l.env.Store.Load(entry.ID, func(run store.Run, err error) {
			if err == nil && entry.Failure == nil {
				writer.Add(run)
				written++
			}
			next()
		})
	}
	plans, plansListed := 0, 0
	writePlans := func(then func()) func() {
		return func() {
			plansListed = len(l.Plans) + l.UnreadablePlans
			inTurn(l.Plans, func(header store.PlanHeader, next func()) {
				l.env.Store.LoadPlan(header.ID, func(p store.Plan, err error) {
					if err == nil && writer.AddPlan(p) {
						plans++
					}
					next()
				})
			}, then)
		}
	}
	l.RefreshThen(func() {
		listed := len(l.Entries) + l.Unreadable
		inTurn(l.Entries, write, writePlans(func() {
			files := writer.Files()
			message := notice.Notice{Topic: libraryTopic, Brief: true, Text: "Exported " + countKinds(written, plans) + "."}
			if len(files) > 1 {
				message.Brief = false
				message.Text += fmt.Sprintf(" They need %d files, since one can hold %d MB: import each of them.", len(files), archive.MaxBytes>>20)
			}
			if written < listed {
				message.Brief, message.Tone = false, notice.Warn
				message.Text += " " + wording.Count(listed-written, "run") + " could not be read."
			}
			if plans < plansListed {
				message.Brief, message.Tone = false, notice.Warn
				message.Text += " " + wording.Count(plansListed-plans, "plan") + " could not be read, or would not fit in a file."
			}
			l.Busy = ""
			save(files)
			l.notices.Notify(message)
		}))
	})
}
