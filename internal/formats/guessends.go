package formats

import (
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

var keywords = text.SetOf("link edge arc fiber fibre span")

// guessEnds takes the first two columns, unless they hold lengths, number the rows, or make no network where others do.
func (l *layout) guessEnds(d *draft.Draft) error {
	named := func(names ...string) bool { return sheet.ColumnNamed(l.Header.Cells, names...) >= 0 }
	if named(longitudeKeys...) && named(latitudeKeys...) || named("x") && named("y") && idColumn(l.Header.Cells) >= 0 {
		return text.Errorf(l.Header.Line, "this is a table of nodes; add the links below it, under a header such as from,to,km")
	}
	lengths := sheet.LengthColumns(l.Header.Cells)
	used := slices.DeleteFunc(l.Columns(), func(column int) bool { return slices.Contains(lengths, column) })
	// Each row may begin with the same word or sign, as in "link A B 100".
	for len(used) > 2 && !l.varies(used[0]) && !l.Numeric(used[0]) {
		if word := text.Key(l.Rows[0].Cell(used[0])); word != "" && !keywords[word] && (len(used) < 4 || len(l.Rows) < 3 || l.overlap(used[2], used[1]) == 0) {
			break
		}
		used = used[1:]
	}
	if len(used) < 2 {
		return text.Errorf(l.Rows[0].Line, "%w", sheet.ErrNoPairs)
	}
	l.from, l.to = used[0], used[1]
	if len(used) == 2 {
		return nil
	}
	a, b, c := used[0], used[1], used[2]
	wide := len(used)+len(lengths) > 3
	distinct := len(l.Rows) > 2 && len(l.values(a)) == len(l.Sample())
	apart := l.overlap(a, b) == 0
	meshes := l.meshes(used)
	switch firstIsMesh := slices.Contains(meshes, [2]int{a, b}); {
	case apart && !l.Numeric(b) && !l.Numeric(c) && (l.Numeric(a) || l.overlap(c, b) > 0),
		apart && distinct && wide && l.overlap(c, b) > 0.3:
		l.from, l.to = b, c
	case wide && !firstIsMesh && len(meshes) == 1 && (distinct || l.shape(a, b).pieces > 2):
		l.from, l.to = meshes[0][0], meshes[0][1]
	case wide && len(meshes) > 0 && (!firstIsMesh || distinct && len(meshes) > 1):
		l.doubt = l.whichEnds(meshes)
	case distinct && wide && l.overlap(c, b) > 0.3, apart && len(l.Rows) > 3 && l.overlap(c, b) > 0.5:
		l.doubt = l.whichEnds([][2]int{{b, c}})
	}
	if l.from != a {
		d.Notef("Columns %d and %d were taken as the two ends.", l.from+1, l.to+1)
	}
	return nil
}

// shape is what two columns make, if they are taken as the ends.
type shape struct{ nodes, links, loops, pieces int }

func (l *layout) shape(from, to int) (s shape) {
	net := &network.Network{}
	positions, pairs := map[string]int{}, map[[2]int]bool{}
	for _, row := range l.Sample() {
		var ends [2]int
		for side, id := range [2]string{row.Cell(from), row.Cell(to)} {
			if _, met := positions[id]; !met {
				positions[id], net.Nodes = len(net.Nodes), append(net.Nodes, network.Node{ID: id})
			}
			ends[side] = positions[id]
		}
		if pair := [2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}; pair[0] == pair[1] {
			s.loops++
		} else if !pairs[pair] {
			pairs[pair], net.Links = true, append(net.Links, network.Link{From: pair[0], To: pair[1], Metres: 1})
		}
	}
	s.nodes, s.links, s.pieces = len(net.Nodes), len(net.Links), len(net.Nodes)
	if s.nodes <= network.MaxNodes {
		pieces, _ := net.Pieces()
		s.pieces = len(pieces)
	}
	return s
}

// meshes lists the neighbouring columns that make what a fibre network nearly always is: one piece with a ring in it,
// in which most nodes are named on both sides.
func (l *layout) meshes(columns []int) (found [][2]int) {
	for i := 1; i < min(len(columns), 10); i++ {
		from, to := columns[i-1], columns[i]
		if min(l.overlap(from, to), l.overlap(to, from)) < 0.3 {
			continue
		}
		if s := l.shape(from, to); s.pieces == 1 && s.loops == 0 && s.links >= s.nodes {
			found = append(found, [2]int{from, to})
		}
	}
	return found
}

// withEnds lists the ways to read the table with each pair of ends and each column that may be the length, the
// likeliest first: row numbers are no ends, and a length varies, is no end itself, and follows its ends.
func (l *layout) withEnds(pairs [][2]int) (choices []Options) {
	var ways []layout
	for _, ends := range pairs {
		way := *l
		way.from, way.to = ends[0], ends[1]
		candidates := way.lengthCandidates()
		if len(candidates) == 0 {
			candidates = []int{-1}
		}
		for _, way.value = range candidates[:min(len(candidates), 4)] {
			ways = append(ways, way)
		}
	}
	flaws := func(way layout) (count int) {
		isEnd := slices.ContainsFunc(pairs, func(ends [2]int) bool { return slices.Contains(ends[:], way.value) })
		for weight, flawed := range []bool{way.value != way.to+1, isEnd, !l.varies(way.value), l.Counts(way.from)} {
			if flawed {
				count += 1 + weight
			}
		}
		return count
	}
	slices.SortStableFunc(ways, func(a, b layout) int { return flaws(a) - flaws(b) })
	for _, way := range ways {
		choices = append(choices, way.options())
	}
	return choices
}

func (l *layout) whichEnds(others [][2]int) *doubt {
	taken := [2]int{l.from, l.to}
	pairs := append(slices.DeleteFunc(others, func(ends [2]int) bool { return ends == taken }), taken)
	names := wording.Joined(pairs[:len(pairs)-1], ", or ", func(ends [2]int) string { return fmt.Sprintf("%d and %d", ends[0]+1, ends[1]+1) })
	return &doubt{about: theColumns, choices: l.withEnds(pairs),
		reason: fmt.Sprintf("No header names the two ends of a link. They could be columns %d and %d, or %s.", l.from+1, l.to+1, names)}
}
