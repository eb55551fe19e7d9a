package reports

import (
	"maps"
	"strings"

	"eonlab/app/internal/storage/store"
)

const nameNote = "student"

// texts are the notes of every report. An empty one counts as absent.
type texts struct {
	notes store.Notes
	known map[string]string
	// shown is what each field holds, which is behind known until the page is next drawn.
	shown   map[string]string
	unsaved map[string]error
}

func newTexts(notes store.Notes) texts {
	t := texts{notes: notes, known: map[string]string{}, shown: map[string]string{}, unsaved: map[string]error{}}
	t.read()
	return t
}

func isText(key string) bool {
	return key == nameNote || strings.HasPrefix(key, store.AnswersNotes) || strings.HasPrefix(key, store.ReportNotes)
}

func (t *texts) read() {
	maps.DeleteFunc(t.known, func(key, _ string) bool { return t.unsaved[key] == nil })
	for _, key := range t.notes.Keys("") {
		if isText(key) {
			t.known[key] = t.latest(key)
		}
	}
}

func (t *texts) latest(key string) string {
	if t.unsaved[key] != nil {
		return t.known[key]
	}
	return t.notes.Latest(key)
}

func (t *texts) set(key, text string) {
	t.known[key] = text
	delete(t.unsaved, key)
	if err := t.notes.Set(key, text); err != nil {
		t.unsaved[key] = err
	}
}

func (t *texts) failure() error {
	for _, err := range t.unsaved {
		return err
	}
	return nil
}

func (t *texts) saveAgain() {
	for key := range maps.Clone(t.unsaved) {
		t.set(key, t.known[key])
	}
}

// Field is a text that the student types. Ask for it in each drawing that shows it.
type Field struct {
	Text string
	// Type takes all that the field now holds. Whatever another tab has written meanwhile is kept too.
	Type func(text string)
}

func (t *texts) field(key string, typed func()) Field {
	t.shown[key] = t.known[key]
	return Field{t.known[key], func(text string) {
		t.set(key, merge(t.shown[key], text, t.latest(key)))
		t.shown[key] = text
		typed()
	}}
}

func (t *texts) header(report string) store.ReportHeader {
	return store.ReadNote[store.ReportHeader](t.known[store.ReportNotes+report])
}

func (t *texts) setHeader(header store.ReportHeader) {
	t.set(store.ReportNotes+header.ID, header.Note())
}

// reports has the ID of each that has a header or a text.
func (t *texts) reports() map[string]bool {
	ids := map[string]bool{}
	for key, text := range t.known {
		path := strings.Split(key, "/")
		if text != "" && len(path) > 1 {
			ids[path[1]] = true
		}
	}
	return ids
}

// of has a report's texts, by part.
func (t *texts) of(report string) map[string]string {
	parts := map[string]string{}
	for key, text := range t.known {
		part, own := strings.CutPrefix(key+"/", store.AnswersNotes+report+"/")
		if own && text != "" {
			parts[strings.TrimSuffix(part, "/")] = text
		}
	}
	return parts
}
