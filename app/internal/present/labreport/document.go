package labreport

import (
	"fmt"
	"slices"

	"eonlab/app/internal/storage/store"
)

// Document is a report in the order in which it is read.
type Document struct {
	Title, Author string
	Introduction  string
	// Sections are the questions, then any that the task has ceased to have, and last one with no number.
	Sections []Section
}

// Section is a question with its answer and figures.
type Section struct {
	Question
	Heading string // empty if the report has no other section
	Answer  string
	Figures []Figure
}

// Figure is one of a document's.
type Figure struct {
	store.Place
	Number  int
	Caption string
	// Content is nil while it is being read, or if Failure says why it cannot be. It is shared, and never changed.
	Content *store.Figure
	Failure error
}

// IsEmpty reports whether the student has put nothing in the section.
func (s Section) IsEmpty() bool { return s.Answer == "" && len(s.Figures) == 0 }

// Figures lists those of every section.
func (d Document) Figures() (figures []Figure) {
	for _, section := range d.Sections {
		figures = append(figures, section.Figures...)
	}
	return figures
}

// origins lists the different settings that the figures came from, in order of their first use.
func (d Document) origins() (distinct []store.Origin) {
	for _, figure := range d.Figures() {
		if figure.Content == nil {
			continue
		}
		for _, origin := range figure.Content.Origins {
			if positionOf(origin, distinct) < 0 {
				distinct = append(distinct, origin)
			}
		}
	}
	return distinct
}

func positionOf(origin store.Origin, distinct []store.Origin) int {
	return slices.IndexFunc(distinct, func(other store.Origin) bool { return slices.Equal(other.Settings, origin.Settings) })
}

// settingsName uses numbers, since the runs of an overlay have the letters.
func settingsName(position int) string { return fmt.Sprint("Settings ", position+1) }

// changesFrom lists the lines that are not as in the earlier settings. It reports whether that is a fair way to give
// them: they must be the fewer part.
func changesFrom(earlier, settings [][2]string) (changes [][2]string, brief bool) {
	for _, line := range settings {
		if !slices.Contains(earlier, line) {
			changes = append(changes, line)
		}
	}
	for _, line := range earlier {
		if !slices.ContainsFunc(settings, func(own [2]string) bool { return own[0] == line[0] }) {
			changes = append(changes, [2]string{line[0], "Not used"})
		}
	}
	return changes, len(changes) > 0 && 2*len(changes) <= len(settings)
}
