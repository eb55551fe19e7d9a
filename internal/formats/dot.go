package formats

import (
	"cmp"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/text"
	"eonlab/internal/tree"
)

// Enough for every link to be listed many times, while {a b …} -- {c d …} cannot multiply without end.
const maxListedEdges = 20 * network.MaxLinks

// dotParser follows Graphviz's grammar. Gonum's parser keeps no lines for our messages, and builds
// the whole tree before any limit can be checked.
type dotParser struct {
	records
	lexer *tree.Lexer
	token tree.Token
	byID  map[string]*tree.Node
}

// dotScope holds the defaults and the members of a graph or subgraph.
type dotScope struct {
	node, edge []*tree.Node
	members    []string
	isMember   map[string]bool
	depth      int
	named      map[string]*dotScope // the subgraphs, which may be opened again
}

func newDOTParser(content string) *dotParser {
	p := &dotParser{lexer: tree.NewLexer(content, true), byID: map[string]*tree.Node{}}
	p.graph, p.graphviz = &tree.Node{}, true
	p.next()
	return p
}

func isDOT(src *source) bool { return newDOTParser(head(src)).heading() }

func readDOT(src *source, d *draft.Draft) error {
	p := newDOTParser(src.text)
	p.heading()
	if _, err := p.block(&dotScope{}, ""); err != nil {
		return cmp.Or(p.lexer.Err, err)
	}
	if !p.token.Is("") {
		d.Notef("Whatever follows the first graph, from line %d on, was skipped.", p.token.Line)
	}
	for _, node := range p.nodes {
		if label := node.Get("label"); label != nil && label.Text != "" {
			name := strings.NewReplacer(`\N`, "", `\n`, " ", `\l`, " ", `\r`, " ").Replace(label.Text)
			node.Kids[slices.Index(node.Kids, label)] = &tree.Node{Key: "label", Text: strings.TrimSpace(name)}
		}
	}
	return p.read(src, d)
}

func (p *dotParser) next() tree.Token {
	token := p.token
	p.token = p.lexer.Next()
	return token
}

func (p *dotParser) accept(words ...string) bool {
	found := slices.ContainsFunc(words, p.token.Is)
	if found {
		p.next()
	}
	return found
}

func (p *dotParser) unexpected(wanted string) error {
	if p.token.Is("") {
		return text.Errorf(p.token.Line, "the file ends where %s is expected; it may have been cut short", wanted)
	}
	return text.Errorf(p.token.Line, "%s is expected, not %q", wanted, text.Short(p.token.Text))
}

func (p *dotParser) id(wanted string) (string, error) {
	if p.token.Mark {
		return "", p.unexpected(wanted)
	}
	parts := []string{p.next().Text}
	for p.accept("+") {
		parts = append(parts, p.next().Text)
	}
	return strings.Join(parts, ""), nil
}

// heading reads up to the opening brace and reports whether it is there.
func (p *dotParser) heading() bool {
	p.accept("strict")
	if !p.accept("graph", "digraph") {
		return false
	}
	if !p.token.Mark {
		p.graph.Add("name", p.next().Text)
	}
	return p.token.Is("{")
}

// block reads statements in braces and returns the nodes that they name.
func (p *dotParser) block(outer *dotScope, name string) ([]string, error) {
	if outer.depth == tree.MaxDepth {
		return nil, tree.ErrTooDeep(p.token.Line)
	}
	if !p.accept("{") {
		return nil, p.unexpected(`"{"`)
	}
	scope := outer.named[name]
	if scope == nil {
		scope = &dotScope{node: outer.node, edge: outer.edge, depth: outer.depth + 1, isMember: map[string]bool{}, named: map[string]*dotScope{}}
	}
	if name != "" {
		outer.named[name] = scope
	}
	for !p.accept("}") {
		if p.accept(";") {
			continue
		}
		if err := p.statement(scope); err != nil {
			return nil, err
		}
	}
	return scope.members, nil
}

func (p *dotParser) statement(scope *dotScope) error {
	if keyword := p.token; p.accept("graph", "node", "edge") {
		fields, err := p.attributes()
		for _, field := range fields {
			switch {
			case keyword.Is("node"):
				scope.node = keepField(scope.node, field)
			case keyword.Is("edge"):
				scope.edge = keepField(scope.edge, field)
			case scope.depth == 1:
				p.graph.Kids = keepField(p.graph.Kids, field)
			}
		}
		return err
	}
	line := p.token.Line
	var links []*tree.Node
	notNodes := p.token.Is("{") || p.token.Is("subgraph")
	left, err := p.operand(scope)
	for err == nil && p.accept("--", "->") {
		var right []string
		right, err = p.operand(scope)
		if len(p.links)+len(left)*len(right) > maxListedEdges {
			return text.Errorf(line, "%w", text.ErrTooManyLinks)
		}
		first := len(p.links)
		for _, from := range left {
			for _, to := range right {
				p.addLink(from, to, line)
			}
		}
		links, left, notNodes = append(links, p.links[first:]...), right, true
	}
	if err != nil {
		return err
	}
	fields, err := p.attributes()
	for _, link := range links {
		withDefaults(withDefaults(link, fields), scope.edge)
	}
	for i := 0; i < len(left) && !notNodes; i++ {
		node := p.byID[left[i]]
		for _, field := range fields {
			node.Kids = append(node.Kids[:1], keepField(node.Kids[1:], field)...)
		}
	}
	return err
}

// operand reads a subgraph or a list of nodes. It also takes a statement "name = value", which has no nodes.
func (p *dotParser) operand(scope *dotScope) (ids []string, err error) {
	name := ""
	if p.accept("subgraph") && !p.token.Mark {
		name = p.next().Text
	}
	if p.token.Is("{") {
		ids, err = p.block(scope, name)
	} else {
		ids, err = p.nodeList(scope)
	}
	for _, id := range ids {
		if !scope.isMember[id] {
			scope.isMember[id], scope.members = true, append(scope.members, id)
		}
	}
	return ids, err
}

func (p *dotParser) nodeList(scope *dotScope) ([]string, error) {
	var ids []string
	for {
		line := p.token.Line
		id, err := p.id(`a node or "}"`)
		if err != nil {
			return nil, err
		}
		if p.accept("=") {
			value, err := p.id("a value")
			if scope.depth == 1 {
				p.graph.Kids = keepField(p.graph.Kids, &tree.Node{Key: id, Text: value})
			}
			return nil, err
		}
		for p.accept(":") { // ports only matter to a drawing
			p.next()
		}
		if p.byID[id] == nil && len(p.nodes) == network.MaxNodes || len(ids) == network.MaxNodes {
			return nil, text.Errorf(line, "%w", text.ErrTooManyNodes)
		} else if p.byID[id] == nil {
			node := &tree.Node{Line: line}
			node.Add("id", id)
			p.byID[id], p.nodes = withDefaults(node, scope.node), append(p.nodes, node)
		}
		if ids = append(ids, id); !p.accept(",") || p.token.Mark {
			return ids, nil
		}
	}
}

func (p *dotParser) attributes() ([]*tree.Node, error) {
	var fields []*tree.Node
	for p.accept("[") {
		for !p.accept("]") {
			field := &tree.Node{Line: p.token.Line}
			var err error
			if field.Key, err = p.id(`an attribute or "]"`); err != nil {
				return nil, err
			}
			if !p.accept("=") {
				return nil, text.Errorf(field.Line, "%q has no value; put quotation marks round a value with a space or a comma", text.Short(field.Key))
			}
			if field.Text, err = p.id("a value"); err != nil {
				return nil, err
			}
			p.accept(",", ";")
			fields = keepField(fields, field)
		}
	}
	return fields, nil
}
