package course

import (
	"fmt"
	"hash/fnv"
	"io"

	"eonlab/app/internal/storage/store"
)

// Worksheet keeps a student's name, and their answers to each task. They stay in this browser: no link or export has them.
type Worksheet struct {
	// SaveFailure is why the latest text would not survive a reload, or nil.
	SaveFailure error

	notes   store.Notes
	unsaved map[string]string
}

// NewWorksheet returns the worksheet that is kept in these notes.
func NewWorksheet(notes store.Notes) *Worksheet {
	return &Worksheet{notes: notes, unsaved: map[string]string{}}
}

const nameKey = "student"

// answersKey goes by the task's text, which stays the same while the student changes the settings.
func answersKey(task string) string {
	hash := fnv.New64a()
	_, _ = io.WriteString(hash, task) // a hash takes all that it is given
	return fmt.Sprintf("answers/%x", hash.Sum64())
}

// Name is the student's.
func (w *Worksheet) Name() string { return w.get(nameKey) }

// SetName stores the name at once.
func (w *Worksheet) SetName(name string) { w.set(nameKey, name) }

// Answers are those to the task with this text.
func (w *Worksheet) Answers(task string) string { return w.get(answersKey(task)) }

// SetAnswers stores the answers at once.
func (w *Worksheet) SetAnswers(task, answers string) { w.set(answersKey(task), answers) }

// get takes the latest of any tab, so that typing in an old tab does not write over newer answers.
func (w *Worksheet) get(key string) string {
	if text, found := w.unsaved[key]; found {
		return text
	}
	return w.notes.Latest(key)
}

func (w *Worksheet) set(key, text string) {
	delete(w.unsaved, key)
	if w.SaveFailure = w.notes.Set(key, text); w.SaveFailure != nil {
		w.unsaved[key] = text
	}
}
