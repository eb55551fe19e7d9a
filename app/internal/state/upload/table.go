package upload

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"eonlab/app/internal/state/notice"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
)

// TablePreview is demands, a matrix or a trace as they were read, waiting for the user's word.
type TablePreview struct {
	Source string
	// File has the user's word so far.
	File protocol.TableFile
	Read protocol.Table
	// OpenAsNetwork is nil where that makes no sense.
	OpenAsNetwork func()

	use      func(protocol.Table)
	opener   *Opener
	cancel   func() // of the reading under way, or nil
	outdated bool   // the user has changed something since that reading began
}

// PreviewTable shows a reading, or a refusal with the table that it is about.
func (o *Opener) PreviewTable(
	source string, file protocol.TableFile, read protocol.Table, use func(protocol.Table), asNetwork func(),
) {
	o.CloseTable()
	o.Table = &TablePreview{Source: source, File: file, Read: read, OpenAsNetwork: asNetwork, use: use, opener: o}
}

// UseTable hands on what is previewed, if it could be read.
func (o *Opener) UseTable() {
	if p := o.Table; p != nil && p.Usable() {
		o.CloseTable()
		p.use(p.Read)
	}
}

// CloseTable drops what is previewed, if anything is.
func (o *Opener) CloseTable() {
	if o.Table != nil && o.Table.Busy() {
		o.Table.cancel()
	}
	o.Table = nil
}

// Busy reports whether the preview has yet to follow the user's word.
func (p *TablePreview) Busy() bool { return p.cancel != nil }

// Usable reports whether what is shown may be used.
func (p *TablePreview) Usable() bool { return !p.Busy() && p.Read.Reading.Refusal == "" }

// Shown is the table that is read, or nil if the file has none.
func (p *TablePreview) Shown() *sheet.Excerpt {
	tables, name := p.Read.Reading.Tables, cmp.Or(p.File.Options.Table, p.Read.Reading.Used.Table)
	if len(tables) == 0 {
		return nil
	}
	return &tables[max(0, slices.IndexFunc(tables, func(t sheet.Excerpt) bool { return t.Name == name }))]
}

// marked has each role's column as a number from 1, or "". Our guess is where it starts.
func (p *TablePreview) marked() []string {
	marked := make([]string, len(p.File.Kind.Roles()))
	copy(marked, p.File.Options.With(p.Read.Reading.Used).Columns)
	return marked
}

// RoleOf gives the position among the kind's roles of what a column, counted from 1, is read as, or -1.
func (p *TablePreview) RoleOf(column int) int { return slices.Index(p.marked(), strconv.Itoa(column)) }

// Mark gives a column a role, or none for -1. The column that had the role takes the one that this had.
func (p *TablePreview) Mark(column, role int) {
	marked, old, displaced := p.marked(), p.RoleOf(column), ""
	if role >= 0 {
		displaced, marked[role] = marked[role], strconv.Itoa(column)
	}
	if old >= 0 && old != role {
		marked[old] = displaced
	}
	options := p.File.Options
	options.Table, options.Columns = p.Shown().Name, marked
	p.Point(options)
}

// Point reads the file again with these options. A reading under way may finish, since to cancel it would cost the
// start of a new worker.
func (p *TablePreview) Point(options pointing.Options) {
	p.File.Options = options
	p.outdated = p.Busy()
	if p.outdated {
		return
	}
	p.cancel = pool.Call(p.opener.workers, protocol.ReadTable, p.File, nil, func(read protocol.Table, err error) {
		defer p.opener.changed()
		p.cancel = nil
		switch {
		case p.outdated:
			p.Point(p.File.Options)
		case err != nil:
			p.Read = protocol.Table{Reading: pointing.Reading{Refusal: err.Error(), Tables: p.Read.Reading.Tables}}
		default:
			p.Read = read
		}
	})
}

func (o *Opener) tableFile(kind pointing.Kind, content []byte) protocol.TableFile {
	return protocol.TableFile{Kind: kind, Content: content, Network: o.draft.Network()}
}

// ReadMatrix previews a matrix for the draft's network. If there is no way to read it, the entry says why.
func (o *Opener) ReadMatrix(e *Entry, source string, content []byte) {
	o.CloseTable()
	file := o.tableFile(pointing.Matrix, content)
	readEntry(o, e, protocol.ReadTable, file, len(content), func(read protocol.Table) {
		preview := func() {
			o.PreviewTable(source, file, read, func(read protocol.Table) { o.draft.SetMatrix(read.Matrix) }, nil)
		}
		if !read.Reading.IsDeadEnd() {
			preview()
			return
		}
		e.Failure = errors.New(read.Reading.Refusal)
		if len(read.Reading.Tables) > 0 {
			e.Point = preview
		}
	})
}

const traceTopic = "trace"

// UploadTrace gives play a trace for the draft's network, as text that needs no options. Unless the file says all that
// there is to know, it is previewed first.
func (o *Opener) UploadTrace(name string, content []byte, play func(trace []byte)) {
	o.cancelReading()
	o.notices.Dismiss(traceTopic)
	file := o.tableFile(pointing.Trace, content)
	o.cancelReading = pool.Call(o.workers, protocol.ReadTable, file, nil, func(read protocol.Table, err error) {
		defer o.changed()
		if err != nil {
			read.Reading.Refusal = err.Error()
		}
		preview := func() { o.PreviewTable(name, file, read, func(read protocol.Table) { play(read.Trace) }, nil) }
		switch {
		case read.Reading.IsPlain():
			play(read.Trace)
		case read.Reading.IsDeadEnd():
			text := fmt.Sprintf("%s cannot be played: %s. Nothing has changed.", name, read.Reading.Refusal)
			refusal := notice.Notice{Topic: traceTopic, Tone: notice.Bad, Text: text, Passing: true}
			if len(read.Reading.Tables) > 0 {
				refusal.Action, refusal.Act = PointAction, preview
			}
			o.notices.Notify(refusal)
		default:
			preview()
		}
	})
}
