package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// trafficFile is a file as tables that may hold traffic. A network file's demands become tables too, so that all are
// read, shown and pointed at in one way.
type trafficFile struct {
	TrafficFor
	src     *source
	format  string
	tables  []*sheet.Sheet // the likeliest first
	remarks map[*sheet.Sheet][]string
	// statedUnits has those of a network file's lists, known to us or not.
	statedUnits map[*sheet.Sheet]string
}

var errNoDemands = errors.New("no list of demands was found in this file; each needs a source and a target, " +
	"as in rows of from,to,km") // which Reword fits to the kind

func openTraffic(data []byte, purpose TrafficFor) (*trafficFile, error) {
	file := &trafficFile{TrafficFor: purpose}
	src, err := open(data, "demands", "demand", "traffic", "matrix", "trafficmatrix", "service", "services", "requests")
	if err != nil {
		return file, err
	}
	file.src = src
	f, unknown := src.recognise()
	isNetwork := unknown == nil &&
		(f.fixed || src.table == nil && (holder(src.json, linkListKeys...) != nil || isGraphML(src)))
	listed := demandList(src)
	switch {
	case isGNPyServices(src):
		return file, file.addServices()
	case src.table != nil && f.name != Benchmark:
		file.tables = src.tables(nil)
		if !slices.Contains(file.tables, src.table) {
			file.tables = slices.Insert(file.tables, 0, src.table)
		}
		return file, nil
	case listed != nil && !isNetwork:
		others := slices.DeleteFunc(src.tables(nil), func(s *sheet.Sheet) bool { return s.Name == listed.Name })
		file.tables = append([]*sheet.Sheet{listed}, others...)
		return file, nil
	case unknown != nil:
		return file, errNoDemands
	}
	whole := draft.New() // its notes are about links, which are not wanted here
	err = f.read(src, whole)
	if err != nil {
		return file, err
	}
	if whole.HasLinks() {
		file.format = f.name
	}
	file.addLists(whole)
	if len(file.tables) == 0 {
		return file, fmt.Errorf("this is a network file (%s), and it lists no demands", f.name)
	}
	return file, nil
}

// demandList finds the pairs in JSON or XML, or nil.
func demandList(src *source) *sheet.Sheet {
	for _, l := range lists(cmp.Or(src.xml, src.json)) {
		if _, _, hasEnds := endKeys(l.records[0]); hasEnds && !linkListWords[text.Key(l.name)] {
			return l.sheet()
		}
	}
	return nil
}

func (file *trafficFile) choose(name string) (*sheet.Sheet, error) {
	if name == "" {
		return file.tables[0], nil
	}
	at, err := sheet.Position(file.tables, name)
	return file.tables[at], err
}

func (file *trafficFile) excerpts() (excerpts []sheet.Excerpt) {
	for _, s := range file.tables {
		table, err := file.findTable(s, new(text.Notes))
		if err != nil || findMatrix(s, len(file.Network.Nodes)) != nil {
			table.Table = sheet.Table{Sheet: s, Rows: s.Rows}
		}
		excerpts = append(excerpts, table.Excerpt())
	}
	return excerpts
}

func (file *trafficFile) findTable(s *sheet.Sheet, notes *text.Notes) (pointing.Table, error) {
	table, err := pointing.FindTable(s, file.Kind, len(file.Network.Nodes), notes)
	if _, _, named := sheet.EndColumns(table.Header.Cells); err == nil && !named {
		table.Rows = slices.Clone(table.Rows)
		err = table.SeparatePairs(notes)
	}
	return table, err
}

// addLists makes a table of each of a network file's lists of demands.
func (file *trafficFile) addLists(whole *draft.Draft) {
	ids, remarks := matchNodes(whole.Nodes, file.Network.Nodes)
	file.remarks, file.statedUnits = map[*sheet.Sheet][]string{}, map[*sheet.Sheet]string{}
	for _, list := range whole.DemandLists {
		heading := "demand"
		if list.Unit != "" {
			heading += " (" + list.Unit + ")"
		}
		s := &sheet.Sheet{Name: list.Name, Delimiter: sheet.Workbook, Headed: true}
		s.Rows = []sheet.Row{{Line: 1, Cells: []string{"from", "to", heading}}}
		for _, d := range list.Demands {
			cells := []string{cmp.Or(ids[d.From], d.From), cmp.Or(ids[d.To], d.To), d.Amount}
			s.Rows = append(s.Rows, sheet.Row{Line: d.Line, Cells: cells})
		}
		if len(list.Demands) > 0 {
			file.statedUnits[s] = list.Unit
			file.tables, file.remarks[s] = append(file.tables, s), slices.Concat(list.Notes, remarks)
		}
	}
	distinctNames(file.tables)
}

// matchNodes gives the network's id for each of a file's own nodes. Names come first, since two files may number the
// same cities differently. Then come ids, and then the order of two lists that are equally long.
func matchNodes(own, nodes []network.Node) (ids map[string]string, notes []string) {
	if len(own) > 0 && len(own) != len(nodes) {
		notes = append(notes, fmt.Sprintf("The file has %s and the network has %s.",
			wording.Count(len(own), "node"), wording.Whole(len(nodes))))
	}
	roster := sheet.NewRoster(nodes)
	matchBy := func(key func(network.Node) string) map[string]string {
		ids := map[string]string{}
		for _, node := range own {
			position, err := roster.Find(key(node))
			if err != nil {
				return nil
			}
			ids[node.ID] = nodes[position].ID
		}
		return ids
	}
	if slices.EqualFunc(own, nodes, func(a, b network.Node) bool { return a.ID == b.ID && a.Name == b.Name }) {
		return nil, nil
	}
	ids = matchBy(func(node network.Node) string { return node.Name })
	if ids != nil {
		return ids, notes
	}
	byID := matchBy(func(node network.Node) string { return node.ID }) != nil
	unnamed := !slices.ContainsFunc(own, hasOwnName) || !slices.ContainsFunc(nodes, hasOwnName)
	if !byID && unnamed && len(own) == len(nodes) {
		ids = map[string]string{}
		for position, node := range own {
			ids[node.ID] = nodes[position].ID
		}
		return ids, []string{fmt.Sprintf("The file's nodes are not the network's by id or by name, so they were taken "+
			"by position: the file's %q is the network's %q.", text.Short(own[0].Label()),
			text.Short(nodes[0].Label()))}
	}
	if own[0].Name != "" {
		notes = append(notes, "The file's nodes have other names than the network's, so they were matched by id alone.")
	}
	return nil, notes
}

// hasOwnName is false of a node that is only numbered, such as "7" or "Node 7".
func hasOwnName(node network.Node) bool {
	return slices.ContainsFunc(text.Words(node.Label()), func(word string) bool {
		return word != "node" && word != "n" && !text.IsNumber(word)
	})
}
