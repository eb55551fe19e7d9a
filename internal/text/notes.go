package text

import (
	"fmt"
	"strings"

	"eonlab/internal/wording"
)

// Notes are what a reader tells the user: whatever it merged, dropped, converted or guessed.
type Notes struct{ list []*note }

// A note is one sentence and, if it is about single things, a count and the first few of them.
type note struct {
	sentence string
	count    int
	examples []string
}

const (
	maxExamples = 5
	maxNotes    = 40
)

// Notef tells the user something, once.
func (all *Notes) Notef(format string, args ...any) { all.note(fmt.Sprintf(format, args...)) }

// Tally adds one example to a sentence, given without its full stop, that lists the first few.
func (all *Notes) Tally(sentence, example string) {
	n := all.note(sentence)
	if n.count++; n.count <= maxExamples {
		n.examples = append(n.examples, example)
	}
}

func (all *Notes) note(sentence string) *note {
	for _, n := range all.list {
		if n.sentence == sentence {
			return n
		}
	}
	n := &note{sentence: sentence}
	if len(all.list) < maxNotes {
		all.list = append(all.list, n)
	}
	return n
}

// Sentences returns everything that the user is told, as sentences.
func (all *Notes) Sentences() []string {
	var sentences []string
	for _, n := range all.list {
		sentence := n.sentence
		if n.count > 0 {
			sentence += ": " + strings.Join(n.examples, ", ")
			if n.count > maxExamples {
				sentence += fmt.Sprintf(" and %s more", wording.Whole(n.count-maxExamples))
			}
			sentence += "."
		}
		sentences = append(sentences, sentence)
	}
	return sentences
}
