// Package upload opens the links, files and pasted text that the user brings. A bad one changes nothing.
package upload

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"strings"

	"eonlab/app/internal/state/draft"
	"eonlab/app/internal/state/drawing"
	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// Opener opens what the user brings, into a draft.
type Opener struct {
	// Preview is a network that has been read and not yet accepted, or nil.
	Preview *Preview
	// Table is likewise demands, a matrix or a trace.
	Table *TablePreview
	// PlanDemands takes the demands of a file whose network has just become the draft's.
	PlanDemands func(name string, content []byte)
	// Replaced, if it is set, is told that a scenario has been opened, and given the notes of the draft before it.
	Replaced func(notes string)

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
	return &Opener{draft: d, notices: notices, workers: workers, drawings: drawings, changed: changed,
		cancelReading: func() {}}
}

// OpenLink makes a link's scenario the draft. A bad link changes nothing.
func (o *Opener) OpenLink(link string) (opened bool) {
	o.cancelReading()
	s, err := scenario.FromLink("#" + link)
	if err != nil {
		// The error says that it is about the link, and what became of it.
		o.notices.Notify(notice.Notice{Topic: draft.OpenTopic, Tone: notice.Bad,
			Text: wording.Sentence(err.Error()) + " Your settings are as they were."})
		return false
	}
	o.open(s, "Opened the scenario in the link.")
	return true
}

func (o *Opener) open(s *scenario.Scenario, sentence string) {
	notes := o.draft.Scenario.Notes
	o.draft.Open(s, sentence)
	if o.Replaced != nil {
		o.Replaced(notes)
	}
}

// Upload opens a scenario file, or makes a network file the Preview. It takes the place of any file still being read.
// A bad file gets a notice, and changes nothing.
func (o *Opener) Upload(name string, content []byte) { o.UploadThen(name, content, func() {}) }

// UploadForPlan is Upload for a file that was brought as demands, which then come with its network.
func (o *Opener) UploadForPlan(name string, content []byte) { o.upload(name, content, true, func() {}) }

// UploadThen is Upload, and calls opened if the file was a scenario.
func (o *Opener) UploadThen(name string, content []byte, opened func()) {
	o.upload(name, content, false, opened)
}

func (o *Opener) upload(name string, content []byte, forPlan bool, opened func()) {
	o.cancelReading()
	o.notices.Notify(notice.Notice{Topic: draft.OpenTopic, Text: name + " is being read…", Action: "Cancel",
		Act: func() { o.cancelReading() }})
	o.cancelReading = pool.Call(o.workers, protocol.ReadFile, content, nil, func(file protocol.File, err error) {
		o.notices.Dismiss(draft.OpenTopic)
		err = cmp.Or(err, refusalOf(file))
		switch {
		case err == nil:
			o.offer(name, content, file)
			if file.Scenario != nil {
				opened()
			} else if forPlan && len(o.Preview.Demands) > 0 {
				o.Preview.PlanDemands = true
			}
		case len(file.Reading.Tables) > 0:
			refusal := refusalNotice(name, err)
			refusal.Action, refusal.Act = PointAction, func() {
				o.notices.Dismiss(draft.OpenTopic)
				o.offer(name, content, file)
			}
			o.notices.Notify(refusal)
		default:
			o.RefuseFile(name, err)
		}
	})
}

// refusalOf is nil if the file was read, or if some way to read it can be offered.
func refusalOf(file protocol.File) error {
	if file.Reading.Refusal == "" || len(file.Reading.Choices) > 0 {
		return nil
	}
	return errors.New(file.Reading.Refusal)
}

// RefuseFile says why a file was not opened.
func (o *Opener) RefuseFile(name string, cause error) { o.notices.Notify(refusalNotice(name, cause)) }

func refusalNotice(name string, cause error) notice.Notice {
	return notice.Notice{Topic: draft.OpenTopic, Tone: notice.Bad,
		Text: fmt.Sprintf("%s cannot be opened: %v. Your settings are as they were.", name, cause)}
}

// Pasted stands for a file's name when the content was pasted.
const Pasted = "The pasted text"

// PointAction names the button that shows a file's table.
const PointAction = "Choose the columns"

func (o *Opener) offer(name string, content []byte, file protocol.File) {
	o.ClosePreview()
	title := strings.TrimSuffix(name, path.Ext(name))
	if name == Pasted {
		name, title = "the pasted text", "Pasted network"
	}
	if file.Scenario != nil {
		o.open(file.Scenario, strings.TrimSpace("Opened the scenario in "+name+". "+file.Note))
		return
	}
	p := &Preview{Source: name, title: title, content: content, opener: o}
	p.show(file.Reading)
	if p.IsBenchmark() { // its demands have no reach, so any length will do
		p.PlanDemands = true
		p.SetLengths(false, "1")
	}
	p.Pointing.Shown = p.Refusal != "" || p.Doubt != "" || len(p.Pointing.Choices) > 0 && !p.IsBenchmark()
	o.Preview = p
}
