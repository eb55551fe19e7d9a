package upload

import (
	"cmp"
	"slices"
	"strconv"

	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/protocol"
	"eonlab/topologies/netfile"
)

// Role is what a column of a table holds.
type Role int

// The roles, in the order of netfile.Options.Columns.
const (
	From Role = iota
	To
	Length
	Unused
)

// Pointing is the user's word on how to read the previewed file. Our guess is where it starts.
type Pointing struct {
	Shown   bool
	Given   netfile.Options
	Tables  []netfile.Table
	Choices []netfile.Choice // that would settle a doubt or a refusal

	table    string
	marked   [Unused]int // each role's column, counted from 1, or 0
	surveyed bool
	cancel   func() // of the reading under way, or nil
	outdated bool   // the user has changed something since that reading began
}

// Busy reports whether the preview has yet to follow the user's word.
func (p *Pointing) Busy() bool { return p.cancel != nil }

func (p *Pointing) stop() {
	if p.Busy() {
		p.cancel()
	}
	p.cancel, p.outdated = nil, false
}

// Table is the one that is shown, or nil if the file has none.
func (p *Pointing) Table() *netfile.Table {
	if len(p.Tables) == 0 {
		return nil
	}
	return &p.Tables[max(0, slices.IndexFunc(p.Tables, func(t netfile.Table) bool { return t.Name == p.table }))]
}

// RoleOf says what a column, counted from 1, is read as.
func (p *Pointing) RoleOf(column int) Role {
	if at := slices.Index(p.marked[:], column); at >= 0 {
		return Role(at)
	}
	return Unused
}

func (p *Pointing) follow(reading protocol.Reading) {
	p.Choices, p.surveyed = reading.Choices, reading.Surveyed
	p.Tables = reading.Tables
	used := p.Given
	if reading.Import != nil {
		used = reading.Import.Options
	}
	p.table, p.marked = cmp.Or(p.Given.Table, used.Table), [Unused]int{}
	for role, column := range used.Columns {
		p.marked[role], _ = strconv.Atoi(column) // the page gives only numbers
	}
}

// ShowPointing shows the file's tables.
func (p *Preview) ShowPointing() {
	p.Pointing.Shown = true
	if !p.Pointing.surveyed {
		p.Point(p.Pointing.Given)
	}
}

// Mark gives a column a role. The column that had the role takes the one that this had.
func (p *Preview) Mark(column int, role Role) {
	pointing := &p.Pointing
	var displaced int
	old := pointing.RoleOf(column)
	if role != Unused {
		displaced, pointing.marked[role] = pointing.marked[role], column
	}
	if old != Unused && old != role {
		pointing.marked[old] = displaced
	}
	options := pointing.Given
	options.Table, options.Columns = pointing.Table().Name, nil
	for _, number := range pointing.marked {
		if number > 0 {
			options.Columns = append(options.Columns, strconv.Itoa(number))
		}
	}
	pointing.Given = options
	p.reread()
}

// Point reads the file again with these options. Whatever they leave open is guessed.
func (p *Preview) Point(options netfile.Options) {
	if pointing := &p.Pointing; options.Table != pointing.Given.Table ||
		!slices.Equal(options.Columns, pointing.Given.Columns) {
		pointing.table, pointing.marked = options.Table, [Unused]int{}
	}
	p.Pointing.Given = options
	p.reread()
}

// reread lets a reading under way finish, since to cancel it would cost the start of a new worker.
func (p *Preview) reread() {
	pointing := &p.Pointing
	if pointing.Busy() {
		pointing.outdated = true
		return
	}
	if marked := pointing.marked; marked != [Unused]int{} && min(marked[From], marked[To]) == 0 {
		p.show(protocol.Reading{Refusal: "mark one column as From and one as To", Surveyed: true,
			Tables: pointing.Tables})
		pointing.marked = marked
		return
	}
	file := protocol.PointedFile{Content: p.content, Options: pointing.Given}
	pointing.cancel = pool.Call(p.opener.workers, protocol.ReadNetwork, file, nil,
		func(reading protocol.Reading, err error) {
			defer p.opener.changed()
			pointing.cancel = nil
			if pointing.outdated {
				pointing.outdated = false
				p.reread()
				return
			}
			if err != nil {
				reading = protocol.Reading{Refusal: err.Error(), Tables: pointing.Tables}
			}
			p.show(reading)
		})
}
