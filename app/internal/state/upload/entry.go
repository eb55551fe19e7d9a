package upload

import (
	"fmt"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/topologies/netfile"
)

// Entry is text or a file that is read from within a dialog. What goes wrong is shown there, beside the text.
type Entry struct {
	Text    string
	Reading bool
	Failure error
	// Point opens the preview of a text that was refused, but has a table whose columns can be chosen. It may be nil.
	Point func()

	cancel func()
}

// Stop ends any reading.
func (e *Entry) Stop() {
	if e.Reading {
		e.cancel()
	}
	e.Reading, e.Failure, e.Point = false, nil, nil
}

func readEntry[In, Out any](o *Opener, e *Entry, task protocol.Task[In, Out], input In, size int, done func(Out)) {
	e.Stop()
	if size > netfile.MaxBytes {
		e.Failure = fmt.Errorf("it is larger than the limit of %d MB", netfile.MaxBytes>>20)
		return
	}
	e.Reading = true
	e.cancel = pool.Call(o.workers, task, input, nil, func(output Out, err error) {
		e.Reading, e.Failure = false, err
		if err == nil {
			done(output)
		}
		o.changed()
	})
}

// ReadEntry is UploadThen for the entry's text.
func (o *Opener) ReadEntry(e *Entry, opened func()) {
	content := []byte(e.Text)
	readEntry(o, e, protocol.ReadFile, content, len(content), func(file protocol.File) {
		offer := func() { o.offer(Pasted, content, file) }
		e.Failure = refusalOf(file)
		if e.Failure == nil {
			offer()
			if file.Scenario != nil {
				opened()
			}
		} else if len(file.Reading.Tables) > 0 {
			e.Point = offer
		}
	})
}
