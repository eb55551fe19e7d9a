package lab

import (
	"fmt"

	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
	"eonlab/topologies/netfile"
)

// Entry is text or a file that is read from within a dialog. What goes wrong is shown there, beside the text.
type Entry struct {
	Text    string
	Reading bool
	Failure error

	cancel func()
}

// Stop ends any reading.
func (e *Entry) Stop() {
	if e.Reading {
		e.cancel()
	}
	e.Reading, e.Failure = false, nil
}

func readEntry[In, Out any](l *Lab, e *Entry, task protocol.Task[In, Out], input In, size int, done func(Out)) {
	if e.Stop(); size > netfile.MaxBytes {
		e.Failure = fmt.Errorf("it is larger than the limit of %d MB", netfile.MaxBytes>>20)
		return
	}
	e.Reading = true
	e.cancel = pool.Call(l.files, task, input, nil, func(output Out, err error) {
		if e.Reading, e.Failure = false, err; err == nil {
			done(output)
		}
		l.Changed()
	})
}

// ReadEntry reads the entry's text as a network or a scenario.
func (l *Lab) ReadEntry(e *Entry, done func(protocol.File)) {
	readEntry(l, e, protocol.ReadFile, []byte(e.Text), len(e.Text), done)
}

// ReadTraffic reads a matrix for the draft's network.
func (l *Lab) ReadTraffic(e *Entry, content []byte, done func(protocol.Traffic)) {
	readEntry(l, e, protocol.ReadTraffic, protocol.TrafficFile{Content: content, Network: l.Draft.Network()}, len(content), done)
}
