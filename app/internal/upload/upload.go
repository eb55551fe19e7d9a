// Package upload opens the links, files and pasted text that the user brings. A bad one changes nothing.
package upload

import (
	"fmt"
	"path"
	"strings"

	"eonlab/app/internal/draft"
	"eonlab/app/internal/drawing"
	"eonlab/app/internal/notice"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Opener opens what the user brings, into a draft.
type Opener struct {
	// Preview is a network that has been read and not yet accepted, or nil.
	Preview *Preview

	draft         *draft.Draft
	notices       *notice.Board
	workers       *pool.Pool
	drawings      drawing.Maker
	changed       func()
	cancelReading func()
}

// NewOpener returns an opener that reads files in these workers.
func NewOpener(d *draft.Draft, notices *notice.Board, workers *pool.Pool, changed func()) *Opener {
	drawings := drawing.Maker{Workers: workers, Changed: changed}
	return &Opener{draft: d, notices: notices, workers: workers, drawings: drawings, changed: changed, cancelReading: func() {}}
}

// OpenLink makes a link's scenario the draft. A bad link changes nothing.
func (o *Opener) OpenLink(link string) {
	o.cancelReading()
	s, err := scenario.FromLink("#" + link)
	if err != nil {
		// The error says that it is about the link, and what became of it.
		o.notices.Notify(notice.Notice{Topic: draft.OpenTopic, Tone: notice.Bad, Text: wording.Sentence(err.Error()) + " Your settings are as they were."})
		return
	}
	o.draft.Open(s, "Opened the scenario in the link.")
}

// ReadFile reads a network or a scenario in a worker, in place of any file still being read. A file that cannot be
// read gets a notice, and done is not called.
func (o *Opener) ReadFile(name string, content []byte, done func(protocol.File)) {
	o.cancelReading()
	o.notices.Notify(notice.Notice{Topic: draft.OpenTopic, Text: name + " is being read…", Action: "Cancel", Act: func() { o.cancelReading() }})
	o.cancelReading = pool.Call(o.workers, protocol.ReadFile, content, nil, func(file protocol.File, err error) {
		o.notices.Dismiss(draft.OpenTopic)
		if err != nil {
			o.RefuseFile(name, err)
			return
		}
		done(file)
	})
}

// RefuseFile says why a file was not opened.
func (o *Opener) RefuseFile(name string, cause error) {
	o.notices.Notify(notice.Notice{Topic: draft.OpenTopic, Tone: notice.Bad, Text: fmt.Sprintf("%s cannot be opened: %v. Your settings are as they were.", name, cause)})
}

// Pasted stands for a file's name when the content was pasted.
const Pasted = "The pasted text"

// Upload opens a scenario file, or makes a network file the Preview. A bad file changes nothing.
func (o *Opener) Upload(name string, content []byte) {
	o.ReadFile(name, content, func(file protocol.File) { o.Offer(name, file) })
}

// Offer is Upload for a file that has been read.
func (o *Opener) Offer(name string, file protocol.File) {
	o.ClosePreview()
	title := strings.TrimSuffix(name, path.Ext(name))
	if name == Pasted {
		name, title = "the pasted text", "Pasted network"
	}
	if file.Scenario != nil {
		o.draft.Open(file.Scenario, strings.TrimSpace("Opened the scenario in "+name+". "+file.Note))
		return
	}
	if file.Import.Network.Name == "" {
		file.Import.Network.Name = title
	}
	p := &Preview{Source: name, read: *file.Import}
	p.Drawing = o.drawings.Draw(&scenario.Scenario{Network: scenario.Network{Custom: p.read.Network}}, nil)
	p.SetLengths(false, "")
	o.Preview = p
}
