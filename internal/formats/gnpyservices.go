package formats

import (
	"errors"
	"slices"
	"strings"

	"eonlab/internal/pointing"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

const servicesKey = "path-request"

func isGNPyServices(src *source) bool { return holder(src.json, servicesKey) != nil }

// addServices makes a table of GNPy's path requests. They join transceivers, and their bandwidth is in b/s.
func (file *trafficFile) addServices() error {
	top := holder(file.src.json, servicesKey)
	s := &sheet.Sheet{Name: servicesKey, Delimiter: sheet.Workbook, Headed: true}
	s.Rows = []sheet.Row{{Line: 1, Cells: []string{"source", "destination", "path_bandwidth (b/s)"}}}
	var notes text.Notes
	siteOf := file.siteFinder(&notes)
	for _, request := range top.Get(servicesKey).Items() {
		from := siteOf(request.Value("source", "src-tp-id"))
		to := siteOf(request.Value("destination", "dst-tp-id"))
		bandwidth := request.Get("path-constraints").Get("te-bandwidth").Value("path_bandwidth")
		s.Rows = append(s.Rows, sheet.Row{Line: request.Line, Cells: []string{from, to, bandwidth}})
		twoWay := strings.EqualFold(request.Value("bidirectional"), "true")
		if twoWay && (file.Kind == pointing.Matrix || !file.SharedFibres) {
			s.Rows = append(s.Rows, sheet.Row{Line: request.Line, Cells: []string{to, from, bandwidth}})
			notes.Tally("Bidirectional requests became one demand each way", text.Short(request.Value("request-id")))
		}
	}
	if len(s.Rows) == 1 {
		return errors.New("this is a GNPy service file, and it lists no requests")
	}
	routed := slices.ContainsFunc(top.Get(servicesKey).Items(), func(request *tree.Node) bool {
		return request.Get("explicit-route-objects") != nil
	})
	if routed || top.Get("synchronization").Items() != nil {
		notes.Notef("The requests' own routes, and which of them must be disjoint, were ignored.")
	}
	file.tables, file.remarks = []*sheet.Sheet{s}, map[*sheet.Sheet][]string{s: notes.Sentences()}
	return nil
}

// siteFinder gives the node of a transceiver. The network keeps only its ROADMs, so they are matched by name, as GNPy
// names them: "trx Lund" is at "roadm Lund".
func (file *trafficFile) siteFinder(notes *text.Notes) func(uid string) string {
	site := func(uid string, kinds ...string) string {
		uid = strings.ToLower(strings.TrimSpace(uid))
		for _, kind := range kinds {
			uid = strings.TrimSuffix(strings.TrimPrefix(uid, kind), kind)
		}
		return text.Key(uid)
	}
	nodes := sheet.NewRoster(file.Network.Nodes)
	bySite := map[string][]string{}
	for _, node := range file.Network.Nodes {
		for _, key := range slices.Compact([]string{site(node.ID, "roadm"), site(node.Name, "roadm")}) {
			bySite[key] = append(bySite[key], node.ID)
		}
	}
	return func(uid string) string {
		position, _ := nodes.Look(uid)
		key := site(uid, "trx", "transceiver")
		if position >= 0 || key == "" || len(bySite[key]) != 1 {
			return uid
		}
		notes.Notef("Each transceiver was taken to be at the ROADM of the same name.")
		return bySite[key][0]
	}
}
