package formats

import (
	"errors"
	"fmt"
	"strings"

	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
)

// Reading is a file as it was read with some options.
type Reading struct {
	*draft.Draft
	draft.Finished
	Used  Options // all that was given or guessed
	Doubt string  // why the reading is probably wrong, or ""

	given   Options
	took    taken
	fixed   bool
	choices []Options // each of which would settle the doubt
}

// Read reads a file of any format.
func Read(data []byte, options Options) (*Reading, error) {
	src, err := openNetwork(data)
	if err != nil {
		return nil, err
	}
	return src.best(options)
}

func openNetwork(data []byte) (*source, error) {
	return open(data, "links", "edges", "arcs", "fibers", "fibres", "distances", "distance", "dist", "lengths")
}

func (o Options) check() error {
	switch {
	case o.Columns != nil && len(o.Columns) != 2 && len(o.Columns) != 3:
		return errors.New("the columns are from, to and length, or only from and to")
	case o.Unit != "" && text.KmPer(o.Unit) == 0:
		return fmt.Errorf("%q is not a known unit of length; use km, m or miles", text.Short(o.Unit))
	}
	return nil
}

// read makes one reading. After an error, the reading still tells what was taken.
func (src source) read(options Options) (*Reading, error) {
	d := draft.New()
	r := &Reading{Draft: d, given: options}
	if err := options.check(); err != nil {
		return r, err
	}
	src.options, d.GivenUnit, d.GivenNoLink = options, options.Unit, strings.TrimSpace(options.NoLink)
	if src.note != "" {
		d.Notef("%s", src.note)
	}
	f, err := src.recognise()
	switch {
	case options.Table != "" || options.Columns != nil:
		err = src.readPointed(d)
	case err != nil:
	case f.fixed && options.Unit+options.NoLink != "":
		err = fmt.Errorf("in %s the format itself says what the lengths are; a unit or a value for no link needs chosen columns too", f.name)
	default:
		d.Format, r.fixed = f.name, f.fixed
		err = f.read(&src, d)
	}
	if r.took = src.took; err != nil {
		return r, err
	}
	if src.within != "" {
		d.Format += " in " + src.within
	}
	if r.Finished, err = d.Finish(); err != nil {
		return r, err
	}
	r.Used = options.with(Options{Unit: d.Unit, NoLink: d.GuessedNoLink})
	if r.took.table != nil {
		r.Used.Table, r.Used.Columns = r.took.table.Name, numbered(r.took.columns)
	}
	return r, nil
}

// best reads a file, and doubts what it had to guess. It takes another reading only if that is clearly better.
func (src *source) best(options Options) (*Reading, error) {
	r, err := src.read(options)
	if err != nil && options.Unit == "" && r.Unit == "" && r.took.table != nil {
		// Metres may be past the limit for km.
		if metres, errMetres := src.read(options.with(Options{Unit: "m"})); errMetres == nil && fitsMap(metres.Detour()) {
			metres.Notef("%s", metresNote)
			return metres, nil
		}
	}
	if err != nil {
		return nil, err
	}
	question := src.doubt(r)
	if question == nil {
		return r, nil
	}
	if question.clear {
		if better, err := src.best(options.with(question.choices[0])); err == nil {
			better.Notef("%s", question.reason)
			return better, nil
		}
	}
	r.Doubt = question.reason
	for _, choice := range question.choices {
		r.choices = append(r.choices, options.with(choice))
	}
	return r, nil
}
