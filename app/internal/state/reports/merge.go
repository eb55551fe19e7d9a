package reports

import (
	"cmp"
	"strings"

	"eonlab/app/internal/present/labreport"
)

// edit puts text in place of the bytes from start to end.
type edit struct {
	start, end int
	text       string
}

func editOf(before, after string) edit {
	start, end := labreport.CommonEnds(before, after)
	return edit{start, len(before) - end, after[start : len(after)-end]}
}

// merge makes our edit of a text in what another tab has since made of it. Where the two edits meet, all that either
// typed is kept, and we delete nothing.
func merge(base, ours, theirs string) string {
	if theirs == base || theirs == ours {
		return ours
	}
	our, their := editOf(base, ours), editOf(base, theirs)
	grown := len(theirs) - len(base)
	switch {
	case our.start >= their.end:
		return theirs[:our.start+grown] + our.text + theirs[our.end+grown:]
	case our.end <= their.start:
		return theirs[:our.start] + our.text + theirs[our.end:]
	}
	return theirs[:their.end+grown] + our.text + theirs[their.end+grown:]
}

const importedMark = "[From an imported copy:]"

// join adds an imported text to ours, unless one holds the other. Joining it again changes nothing.
func join(ours, imported string) string {
	switch {
	case holds(ours, imported):
		return ours
	case holds(imported, ours):
		return imported
	}
	return ours + "\n\n" + importedMark + "\n" + imported
}

// joinLine is join for a field of one line.
func joinLine(ours, imported string) string {
	const between = " / "
	if ours == "" || strings.Contains(between+ours+between, between+imported+between) {
		return cmp.Or(ours, imported)
	}
	return ours + between + imported
}

// holds takes only whole lines or the first words, since 14 does not hold 4.
func holds(text, part string) bool {
	return part == "" || strings.Contains("\n"+text+"\n", "\n"+part+"\n") || strings.HasPrefix(text, part+" ")
}
