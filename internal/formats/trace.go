package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/intake"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tracefile"
	"eonlab/internal/wording"
)

// Trace is a file of requests as it was read.
type Trace struct {
	pointing.Reading
	// Text needs no options, no workbook reader and no code page, so the program that simulates can read it. Its
	// requests are on the lines that they had.
	Text string
}

type traceFile struct {
	nodes  []network.Node
	tables []*sheet.Sheet // the likeliest first
	text   string         // if the file is delimited text
	note   string
}

// ReadTrace reads the requests of a text, a workbook, or a list in JSON or XML.
func ReadTrace(data []byte, net *network.Network, options pointing.Options) Trace {
	file, err := openTrace(data)
	if err != nil {
		return Trace{Reading: pointing.Reading{Refusal: pointing.Trace.Reword(err.Error())}}
	}
	file.nodes = net.Nodes
	trace, tries := file.read(options)
	for _, s := range file.tables {
		table, err := pointing.FindTable(s, pointing.Trace, len(net.Nodes), new(text.Notes))
		if err != nil {
			table.Table = sheet.Table{Sheet: s, Rows: s.Rows}
		}
		trace.Tables = append(trace.Tables, table.Excerpt())
	}
	if trace.Refusal != "" {
		trace.Choices = pointing.Choices(tries, func(try pointing.Options) (pointing.Reading, []pointing.Options) {
			tried, further := file.read(try)
			return tried.Reading, further
		})
	}
	return trace
}

func openTrace(data []byte) (*traceFile, error) {
	opened, err := intake.Open(data)
	if err != nil {
		return nil, err
	}
	file := &traceFile{tables: slices.Clone(opened.Sheets), note: opened.Note}
	if opened.Sheets != nil {
		slices.SortStableFunc(file.tables, func(a, b *sheet.Sheet) int { return traceLikeness(b) - traceLikeness(a) })
		return file, nil
	}
	if start := strings.TrimSpace(opened.Text); strings.ContainsAny(start[:min(1, len(start))], "[{<") {
		var src source
		err := src.parse(opened.Text)
		if listed := cmp.Or(demandList(&src), src.table); err == nil && listed != nil &&
			cmp.Or(src.json, src.xml) != nil {
			file.tables = []*sheet.Sheet{listed}
			return file, nil
		}
	}
	cells, err := tracefile.Split(opened.Text)
	file.tables, file.text = []*sheet.Sheet{cells}, opened.Text
	return file, err
}

func traceLikeness(s *sheet.Sheet) int {
	header := sheet.FindHeader(s)
	switch {
	case slices.Contains([]string{"trace", "requests"}, text.Key(s.Name)):
		return 3
	case header >= 0 && strings.Contains(text.Key(strings.Join(s.Rows[header].Cells, "")), "arriv"):
		return 2
	case len(s.Rows[len(s.Rows)/2].Cells) >= 5:
		return 1
	}
	return 0
}

func (file *traceFile) read(options pointing.Options) (trace Trace, tries []pointing.Options) {
	table := file.tables[0]
	if options.Table != "" {
		at, err := sheet.Position(file.tables, options.Table)
		if err != nil {
			return Trace{Reading: pointing.Reading{Refusal: err.Error()}}, nil
		}
		table = file.tables[at]
	}
	r := tracefile.Reader{Nodes: file.nodes, Given: options}
	if file.note != "" {
		r.Notes.Notef("%s", file.note)
	}
	if len(file.tables) > 1 && options.Table == "" {
		r.Notes.Notef("The trace was taken from the sheet %q.", text.Short(table.Name))
	}
	var requests []tracefile.Request
	err := r.Read(table, func(request tracefile.Request) error {
		requests = append(requests, request)
		return file.check(requests)
	})
	trace.Used = r.Used
	trace.Used.Table = table.Name
	if err != nil {
		trace.Refusal = table.Locate(err).Error()
		return trace, r.Tries
	}
	trace.Notes, trace.Text = r.Notes.Sentences(), file.text
	if file.text == "" || !options.IsZero() {
		trace.Text = file.plainText(requests)
	}
	file.summarise(&trace, requests)
	return trace, nil
}

// check looks at the last request for what no scenario could play, so that no such reading is offered.
func (file *traceFile) check(requests []tracefile.Request) error {
	last, before := requests[len(requests)-1], requests[max(0, len(requests)-2)]
	switch {
	case last.Arrival < before.Arrival:
		return fmt.Errorf("time goes back, from %g to %g; sort the trace by arrival", before.Arrival, last.Arrival)
	case last.Holding < 0:
		return fmt.Errorf("holding: %g is negative", last.Holding)
	case last.From == last.To:
		return fmt.Errorf("both ends are %.60q; a request joins two different nodes", file.nodes[last.From].ID)
	case !(last.Gbps > 0):
		return fmt.Errorf("gbps: must be above 0, not %g", last.Gbps)
	}
	return nil
}

func (file *traceFile) plainText(requests []tracefile.Request) string {
	const lastRow = 1 << 20 // of any spreadsheet
	var out strings.Builder
	out.WriteString(pointing.Trace.Header() + "\n")
	line := 2
	for _, request := range requests {
		for ; line < min(request.Line, lastRow); line++ {
			out.WriteByte('\n')
		}
		cells := []string{
			wording.Plain(request.Arrival), wording.Plain(request.Holding),
			sheet.GuardedCell(file.nodes[request.From].ID),
			sheet.GuardedCell(file.nodes[request.To].ID), wording.Plain(request.Gbps),
		}
		out.WriteString(strings.Join(cells, ",") + "\n")
		line++
	}
	return out.String()
}

func (file *traceFile) summarise(trace *Trace, requests []tracefile.Request) {
	gbps, held := 0.0, 0.0
	for _, request := range requests {
		gbps += request.Gbps
		held += request.Holding
	}
	first := requests[0]
	trace.Summary = fmt.Sprintf("%s, %s Gb/s in all, held for %s on average", wording.Count(len(requests), "request"),
		wording.Exact(gbps), wording.Number(held/float64(len(requests)), 3))
	trace.First = fmt.Sprintf("%s Gb/s from %s to %s at time %s", wording.Exact(first.Gbps),
		text.Short(file.nodes[first.From].ID), text.Short(file.nodes[first.To].ID), wording.Exact(first.Arrival))
}
