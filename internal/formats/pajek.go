package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
	"eonlab/internal/wording"
)

func isPajek(src *source) bool {
	for line := range strings.Lines(head(src)) {
		if line = strings.ToLower(strings.TrimSpace(line)); line != "" && line[0] != '%' {
			return strings.HasPrefix(line, "*vertices") || strings.HasPrefix(line, "*network")
		}
	}
	return false
}

// pajekWords cuts a line at spaces outside quotation marks.
func pajekWords(line string) (words []string) {
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 1 {
			words = append(words, part)
		} else {
			words = append(words, strings.Fields(part)...)
		}
	}
	return words
}

type pajek struct {
	records
	matrixRow int
}

// readPajek reads *Vertices, which are numbered from 1 and need not all be listed, and then
// *Edges, *Arcs, their lists of neighbours, or a *Matrix.
func readPajek(src *source, d *draft.Draft) error {
	p := pajek{records: records{graph: &tree.Node{}}}
	section, number := "", 0
	for line := range strings.Lines(src.text) {
		number++
		words := pajekWords(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "%") {
			continue
		}
		name, isHeading := strings.CutPrefix(strings.ToLower(words[0]), "*")
		if isHeading && p.nodes != nil && (name == "network" || name == "vertices" || name == "partition" || name == "vector") {
			d.Notef("Whatever follows the first network, from line %d on, was skipped.", number)
			break
		}
		var err error
		if isHeading {
			section, p.matrixRow = name, 0
			err = p.heading(name, words[1:], number)
		} else {
			err = p.entry(section, words, number)
		}
		if err != nil {
			return err
		}
	}
	// NetworkX writes a weight of 1 for a link that has none, and Pajek takes none for 1.
	if !slices.ContainsFunc(p.links, func(link *tree.Node) bool { return text.PlainID(cmp.Or(link.Value("weight"), "1")) != "1" }) {
		for _, link := range p.links {
			link.Kids = slices.DeleteFunc(link.Kids, func(field *tree.Node) bool { return field.Key == "weight" })
		}
	}
	return p.read(src, d)
}

func (p *pajek) heading(name string, words []string, line int) error {
	switch name {
	case "network":
		p.graph.Add("name", strings.Join(words, " "))
	case "vertices":
		count, err := strconv.Atoi(append(words, "")[0])
		if err != nil {
			return text.Errorf(line, "*Vertices is followed by the number of nodes")
		} else if count > network.MaxNodes {
			return text.Errorf(line, "%w", text.ErrTooManyNodes)
		}
		for id := range count {
			p.nodes = append(p.nodes, &tree.Node{Line: line, Kids: []*tree.Node{{Key: "id", Text: strconv.Itoa(id + 1)}}})
		}
	}
	return nil
}

func (p *pajek) entry(section string, words []string, line int) error {
	switch section {
	case "vertices":
		return p.vertex(words, line)
	case "edges", "arcs":
		link := p.addLink(words[0], append(words, "")[1], line)
		if rest := words[min(2, len(words)):]; len(rest) > 0 && text.IsNumber(rest[0]) {
			link.Add("weight", rest[0])
			for i := 2; i < min(len(rest), 30); i += 2 { // NetworkX's further attributes
				link.Add(rest[i-1], rest[i])
			}
		}
	case "edgeslist", "arcslist":
		for _, to := range words[1:] {
			p.addLink(words[0], to, line)
		}
	case "matrix":
		if p.matrixRow++; len(words) != len(p.nodes) {
			return text.Errorf(line, "this row of the matrix has %s, not %d", wording.Count(len(words), "value"), len(p.nodes))
		}
		for column, cell := range words {
			if !zero(cell) {
				p.addLink(strconv.Itoa(p.matrixRow), strconv.Itoa(column+1), line).Add("weight", cell)
			}
		}
	default:
		return text.Errorf(line, "Pajek's section *%s is not read; list the links under *Edges", text.Short(section))
	}
	return p.checkCount(line)
}

func (p *pajek) vertex(words []string, line int) error {
	id, err := strconv.Atoi(words[0])
	if err != nil || id < 1 || id > len(p.nodes) {
		return text.Errorf(line, "a vertex begins with its number, from 1 to %d, not with %q", len(p.nodes), text.Short(words[0]))
	}
	node := p.nodes[id-1]
	if node.Line, node.Kids = line, node.Kids[:1]; len(words) > 1 && words[1] != words[0] {
		node.Add("label", words[1])
	}
	// NetworkX puts nodes that have no place at 0, 0.
	if len(words) > 3 && text.IsNumber(words[2]) && text.IsNumber(words[3]) && (!zero(words[2]) || !zero(words[3])) {
		graphics := node.Add("graphics", "")
		graphics.Add("x", words[2])
		graphics.Add("y", words[3])
	}
	return nil
}
