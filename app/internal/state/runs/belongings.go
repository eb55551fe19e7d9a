package runs

import (
	"eonlab/app/internal/storage/archive"
	"eonlab/internal/wording"
)

// Belongings is all that a student made besides runs and plans, as an export holds it.
type Belongings interface {
	// Gather also counts the figures of reports that could not be read.
	Gather(done func(all archive.Belongings, unreadable int))
	// TakeIn adds what is new, and takes nothing away.
	TakeIn(all archive.Belongings, done func(Intake))
}

// Intake is what became of imported belongings.
type Intake struct {
	Added    []string // such as "2 reports (in Report)"
	Refusals []string // sentences
}

// countBelongings has a phrase for each kind that there is any of.
func countBelongings(b archive.Belongings) (phrases []string) {
	add := func(n int, noun, of string) {
		if n > 0 {
			phrases = append(phrases, wording.Count(n, noun)+of)
		}
	}
	add(len(b.Reports), "report", "")
	add(len(b.Drafts), "draft", " of settings")
	add(len(b.Demands), "list", " of demands")
	add(len(b.Entrants), "algorithm", " for the leaderboard")
	return phrases
}
