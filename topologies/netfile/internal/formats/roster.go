package formats

import (
	"fmt"

	"eonlab/engine/network"
	"eonlab/topologies/netfile/internal/draft"
	"eonlab/topologies/netfile/internal/sheet"
	"eonlab/topologies/netfile/internal/text"
)

// A roster finds nodes by IDs as people type them.
type roster struct {
	draft     *draft.Draft
	byFold    map[string]string // folded ID or name to ID; "" when it fits several nodes
	spellings map[string]string // the other spellings met so far
}

func newRoster(d *draft.Draft) *roster {
	return &roster{draft: d, byFold: map[string]string{}, spellings: map[string]string{}}
}

func (r *roster) add(node network.Node, line int) error {
	if _, err := r.draft.AddNode(node, line); err != nil {
		return err
	}
	for _, key := range []string{text.Fold(node.ID), text.Fold(node.Name)} {
		if id, taken := r.byFold[key]; taken && id != node.ID {
			r.byFold[key] = ""
		} else if key != "" {
			r.byFold[key] = node.ID
		}
	}
	return nil
}

// find returns the ID of the node that a cell names, or "".
func (r *roster) find(cell string, line int) (string, error) {
	if _, exact := r.draft.Position(cell); exact {
		return cell, nil
	}
	id, found := r.byFold[text.Fold(cell)]
	if found && id == "" {
		return "", text.Errorf(line, "%q fits more than one node; use the node's id", text.Short(cell))
	}
	return id, nil
}

// mention returns the ID of the node that a cell names, adding the node if it is new.
func (r *roster) mention(cell string, line int) (string, error) {
	cell = sheet.Unguard(cell)
	if _, exact := r.draft.Position(cell); exact {
		return cell, nil
	}
	if id, met := r.spellings[cell]; met {
		return id, nil
	}
	id, err := r.find(cell, line)
	switch {
	case err != nil:
		return "", err
	case id == "" && sheet.IsError(cell):
		return "", text.Errorf(line, "the spreadsheet error %s stands where a node is expected", cell)
	case id == "":
		id = text.PlainID(cell)
		return id, r.add(network.Node{ID: id}, line)
	case id != text.PlainID(cell) && text.Fold(id) == text.Fold(cell):
		r.draft.Tally("Different spellings were taken as one node", fmt.Sprintf("%q as %q", text.Short(cell), text.Short(id)))
	}
	r.spellings[cell] = id
	return id, nil
}
