// Package tree parses JSON, XML and GML into one kind of tree, which remembers its lines and keeps to the limits.
package tree

import (
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/text"
)

// MaxDepth limits nesting.
const MaxDepth = 100

// maxValues keeps the tree of a hostile 20 MB file within a browser's memory.
const maxValues = 1_500_000

// Node is a named value, or a named list of nodes. The items of a JSON array have no key,
// and the attributes of an XML element come before its children.
type Node struct {
	Key  string
	Text string
	Line int
	Kids []*Node
}

// Get returns the first child with the first of the keys that occurs, as it is or else in another letter case, or nil.
// Like the other methods, it accepts a nil node.
func (n *Node) Get(keys ...string) *Node {
	for _, key := range keys {
		var alike *Node
		for _, kid := range n.Items() {
			if kid.Key == key {
				return kid
			} else if alike == nil && strings.EqualFold(kid.Key, key) {
				alike = kid
			}
		}
		if alike != nil {
			return alike
		}
	}
	return nil
}

// Value is the text of the child that Get finds, or "".
func (n *Node) Value(keys ...string) string {
	if kid := n.Get(keys...); kid != nil {
		return kid.Text
	}
	return ""
}

// Items returns the children.
func (n *Node) Items() []*Node {
	if n == nil {
		return nil
	}
	return n.Kids
}

// All returns the children with a key.
func (n *Node) All(key string) []*Node {
	var found []*Node
	for _, kid := range n.Items() {
		if strings.EqualFold(kid.Key, key) {
			found = append(found, kid)
		}
	}
	return found
}

// Add appends a child and returns it.
func (n *Node) Add(key, value string) *Node {
	kid := &Node{Key: key, Text: value, Line: n.Line}
	n.Kids = append(n.Kids, kid)
	return kid
}

// builder grows a tree without recursion.
type builder struct {
	path   []*Node // from the root to the open node
	values int
	nodes  map[*Node]int // how many of a network's nodes each list holds
}

func newBuilder() *builder { return &builder{path: []*Node{{Line: 1}}, nodes: map[*Node]int{}} }

func (b *builder) top() *Node { return b.path[len(b.path)-1] }

func (b *builder) leaf(key, value string, line int) error {
	if b.values++; b.values > maxValues {
		return text.Errorf(line, "the file holds over 1,500,000 values, more than a network within the limits of 1,000 nodes and 10,000 links needs")
	}
	b.top().Add(key, value).Line = line
	return nil
}

func (b *builder) open(key string, line int) error {
	if len(b.path) > MaxDepth {
		return ErrTooDeep(line)
	}
	// Far past the limit, the rest of a large file is not worth parsing. The readers check the exact number.
	if parent := b.top(); key == "node" || parent.Key == "nodes" {
		if b.nodes[parent]++; b.nodes[parent] > 2*network.MaxNodes {
			return text.Errorf(line, "%w", text.ErrTooManyNodes)
		}
	}
	if err := b.leaf(key, "", line); err != nil {
		return err
	}
	siblings := b.top().Kids
	b.path = append(b.path, siblings[len(siblings)-1])
	return nil
}

func (b *builder) close() { b.path = b.path[:len(b.path)-1] }

func (b *builder) unclosed() error {
	if len(b.path) == 1 {
		return nil
	}
	return text.Errorf(b.top().Line, "what opens here is never closed; the file may have been cut short")
}

// ErrTooDeep refuses nesting past MaxDepth.
func ErrTooDeep(line int) error {
	return text.Errorf(line, "the file is nested past the limit of 100 deep")
}
