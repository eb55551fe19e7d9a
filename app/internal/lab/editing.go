package lab

import (
	"fmt"
	"strings"

	"eonlab/app/internal/editor"
	"eonlab/engine/network"
	"eonlab/engine/scenario"
)

// Plan is the draft's network, as the editor sees it.
func (d *Draft) Plan() editor.Plan {
	s := d.Scenario
	return editor.Plan{
		Source: s.Network, Network: d.Drawing.Network, Regenerators: s.Regenerators, Matrix: s.Traffic.Matrix,
		Layout: d.Drawing.Layout, Origin: d.Drawing.origin,
	}
}

// Change makes a plan the draft's, as a step that can be undone.
func (d *Draft) Change(next editor.Plan, group string) {
	d.History.Record(d.Plan(), group)
	d.jumpTo(next)
}

// Undo takes back the last change to the network, its regenerators or its matrix.
func (d *Draft) Undo() {
	if d.History.CanUndo() {
		d.jumpTo(d.History.Undo(d.Plan()))
	}
}

// Redo undoes Undo.
func (d *Draft) Redo() {
	if d.History.CanRedo() {
		d.jumpTo(d.History.Redo(d.Plan()))
	}
}

// jumpTo forgets text typed in the tables, since its rows may have moved.
func (d *Draft) jumpTo(plan editor.Plan) {
	d.Edit(func(*scenario.Scenario) { d.adopt(plan) }, "network", "regenerators")
}

func (d *Draft) adopt(plan editor.Plan) {
	s := d.Scenario
	if plan.Source != s.Network && plan.Drawn() {
		d.Drawing.cancel()
		d.Drawing = &Drawing{Network: plan.Network, Layout: plan.Layout, Ready: true, source: plan.Source, origin: plan.Origin, cancel: func() {}}
	}
	s.Network, s.Regenerators, s.Traffic.Matrix = plan.Source, plan.Regenerators, plan.Matrix
}

// SetMatrix replaces the traffic between pairs. Nil makes it uniform.
func (d *Draft) SetMatrix(matrix []scenario.Demand) {
	next := d.Plan()
	next.Matrix = matrix
	d.Change(next, "")
}

// NewNetwork starts an empty network, without regenerators.
func (d *Draft) NewNetwork() {
	d.useNetwork("Started a new network.", func(s *scenario.Scenario) {
		s.Network, s.Regenerators = scenario.Network{Custom: &network.Network{Name: "My network"}}, scenario.Regenerators{}
	})
}

// planField edits one value of an item, or of the whole plan. Subject names it in a problem, which is shown far from
// the field too.
func (d *Draft) planField(item editor.Item, key, subject, text string, edit func(editor.Plan, string) (editor.Plan, error)) Field {
	path := PlanPath(item) + "." + key
	return Field{path, text, func(text string) error {
		plan := d.Plan()
		if item.Kind != editor.Nothing && !plan.Has(item) {
			return nil
		}
		d.History.Record(plan, path) // even if it fails, so that Undo takes back the text
		next, err := edit(plan, strings.TrimSpace(text))
		if err != nil {
			return fmt.Errorf("%s: %w", subject, err)
		}
		d.adopt(next)
		if key == "id" {
			delete(d.typed, "regenerators.nodes")
		}
		return nil
	}}
}

// Undoable makes typing in a field of the regenerators a step that Undo takes back.
func (d *Draft) Undoable(f Field) Field {
	return Field{f.Path, f.text, func(text string) error {
		d.History.Record(d.Plan(), f.Path)
		return f.set(text)
	}}
}

// PlanPath is the path below which an item's fields lie.
func PlanPath(item editor.Item) string {
	switch item.Kind {
	case editor.Node:
		return Row("network.nodes", item.Index)
	case editor.Link:
		return Row("network.links", item.Index)
	case editor.Nothing:
	}
	return "network"
}

// ItemAt undoes PlanPath.
func ItemAt(path string) (item editor.Item) {
	for kind, format := range map[editor.Kind]string{editor.Node: "network.nodes[%d]", editor.Link: "network.links[%d]"} {
		if _, err := fmt.Sscanf(path, format, &item.Index); err == nil {
			item.Kind = kind
			return item
		}
	}
	return editor.Item{}
}

// NetworkNameField edits the network's name.
func (d *Draft) NetworkNameField() Field {
	return d.planField(editor.Item{}, "name", "the network’s name", d.Network().Name, editor.Plan.Rename)
}

// NodeFields edit one node. X and Y are empty while the layout places it.
type NodeFields struct{ ID, Name, X, Y Field }

// NodeFields returns the fields of a node that is drawn.
func (d *Draft) NodeFields(i int) NodeFields {
	item, node := editor.Item{Kind: editor.Node, Index: i}, d.Network().Nodes[i]
	of := fmt.Sprintf(" of node %.40s", node.Label())
	coordinate := func(key, subject string, value func(*network.Place) *float64) Field {
		text := ""
		if place, own := d.Plan().PlaceOf(i); own {
			text = plain(*value(&place))
		}
		return d.planField(item, key, subject+of, text, func(plan editor.Plan, text string) (_ editor.Plan, err error) {
			place, _ := plan.PlaceOf(i)
			if *value(&place), err = parseNumber(text); err != nil {
				return plan, err
			}
			return plan.PlaceNode(i, place.X, place.Y)
		})
	}
	x, y := AxisNames(d.Drawing.Layout.Kind)
	return NodeFields{
		ID:   d.planField(item, "id", "id"+of, node.ID, func(p editor.Plan, id string) (editor.Plan, error) { return p.SetID(i, id) }),
		Name: d.planField(item, "name", "name"+of, node.Name, func(p editor.Plan, name string) (editor.Plan, error) { return p.NameNode(i, name) }),
		X:    coordinate("x", x, func(p *network.Place) *float64 { return &p.X }),
		Y:    coordinate("y", y, func(p *network.Place) *float64 { return &p.Y }),
	}
}

// AxisNames names the coordinates of a kind of place.
func AxisNames(kind network.PlaceKind) (x, y string) {
	if kind == network.Geographic {
		return "Longitude", "Latitude"
	}
	return "X", "Y"
}

// LengthField edits a link's length in km.
func (d *Draft) LengthField(i int) Field {
	subject := "length of " + editor.LinkName(d.Network(), i)
	return d.planField(editor.Item{Kind: editor.Link, Index: i}, "km", subject, plain(d.Network().Links[i].Km()),
		func(plan editor.Plan, text string) (editor.Plan, error) {
			km, err := ParseKm(text)
			if err != nil {
				return plan, err
			}
			return plan.SetLength(i, km)
		})
}

// ParseKm reads a number above 0, which "km" may follow.
func ParseKm(text string) (float64, error) {
	return ParsePositive(strings.TrimSuffix(strings.TrimSpace(text), "km"))
}

// ParsePositive reads a number above 0.
func ParsePositive(text string) (float64, error) {
	value, err := parseNumber(strings.TrimSpace(text))
	if err == nil && value <= 0 {
		err = fmt.Errorf("must be above 0, not %g", value)
	}
	return value, err
}
