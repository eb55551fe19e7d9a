package formats

import (
	"fmt"

	"eonlab/engine/network"
	"eonlab/internal/formats/draft"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
)

// A roster adds nodes to a draft as a table names them.
type roster struct {
	draft *draft.Draft
	known *sheet.Roster
	ids   map[string]string // of the cells met so far
}

func newRoster(d *draft.Draft) *roster {
	return &roster{draft: d, known: sheet.NewRoster(d.Nodes), ids: map[string]string{}}
}

func (r *roster) add(node network.Node, line int) error {
	position, err := r.draft.AddNode(node, line)
	if err == nil {
		r.known.Add(node, position)
	}
	return err
}

// mention returns the ID of the node that a cell names, adding the node if it is new.
func (r *roster) mention(cell string, line int) (string, error) {
	if id, met := r.ids[cell]; met {
		return id, nil
	}
	position, err := r.known.Look(cell)
	if err != nil {
		return "", text.Errorf(line, "%w", err)
	}
	typed := sheet.Unguard(cell)
	id := text.PlainID(typed)
	if position < 0 {
		err = r.add(network.Node{ID: id}, line)
	} else if id = r.draft.Nodes[position].ID; id != typed && id != text.PlainID(typed) && text.Fold(id) == text.Fold(typed) {
		r.draft.Tally("Different spellings were taken as one node", fmt.Sprintf("%q as %q", text.Short(typed), text.Short(id)))
	}
	r.ids[cell] = id
	return id, err
}
