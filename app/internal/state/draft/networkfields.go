package draft

import (
	"fmt"
	"strings"

	"eonlab/app/internal/present/field"
	"eonlab/app/internal/state/editor"
	"eonlab/engine/network"
	"eonlab/internal/wording"
)

// planField edits one value of an item, or of the whole plan. Subject names it in a problem, which is shown far from
// the field too.
func (d *Draft) planField(
	item editor.Item,
	key, subject, text string,
	edit func(editor.Plan, string) (editor.Plan, error),
) field.Field {
	path := PlanPath(item) + "." + key
	return field.Field{Path: path, Text: text, Set: func(text string) error {
		plan := d.Plan()
		if item.Kind != editor.Nothing && !plan.Has(item) {
			return nil
		}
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

// PlanPath is the path below which an item's fields lie.
func PlanPath(item editor.Item) string {
	switch item.Kind {
	case editor.Node:
		return field.Row("network.nodes", item.Index)
	case editor.Link:
		return field.Row("network.links", item.Index)
	case editor.Nothing:
	}
	return "network"
}

// ItemAt undoes PlanPath.
func ItemAt(path string) (item editor.Item) {
	formats := map[editor.Kind]string{editor.Node: "network.nodes[%d]", editor.Link: "network.links[%d]"}
	for kind, format := range formats {
		if _, err := fmt.Sscanf(path, format, &item.Index); err == nil {
			item.Kind = kind
			return item
		}
	}
	return editor.Item{}
}

// NetworkNameField edits the network's name.
func (d *Draft) NetworkNameField() field.Field {
	return d.planField(editor.Item{}, "name", "the network’s name", d.Network().Name, editor.Plan.Rename)
}

// NodeFields edit one node. X and Y are empty while the layout places it.
type NodeFields struct{ ID, Name, X, Y field.Field }

// NodeFields returns the fields of a node that is drawn.
func (d *Draft) NodeFields(i int) NodeFields {
	item, node := editor.Item{Kind: editor.Node, Index: i}, d.Network().Nodes[i]
	of := fmt.Sprintf(" of node %.40s", node.Label())
	coordinate := func(key, subject string, value func(*network.Place) *float64) field.Field {
		text := ""
		if place, own := d.Plan().PlaceOf(i); own {
			text = wording.Plain(*value(&place))
		}
		return d.planField(item, key, subject+of, text, func(plan editor.Plan, text string) (_ editor.Plan, err error) {
			place, _ := plan.PlaceOf(i)
			*value(&place), err = wording.ParseNumber(text)
			if err != nil {
				return plan, err
			}
			return plan.PlaceNode(i, place.X, place.Y)
		})
	}
	x, y := AxisNames(d.Drawing.Layout.Kind)
	return NodeFields{
		ID: d.planField(
			item,
			"id",
			"id"+of,
			node.ID,
			func(p editor.Plan, id string) (editor.Plan, error) { return p.SetID(i, id) },
		),
		Name: d.planField(
			item,
			"name",
			"name"+of,
			node.Name,
			func(p editor.Plan, name string) (editor.Plan, error) { return p.NameNode(i, name) },
		),
		X: coordinate("x", x, func(p *network.Place) *float64 { return &p.X }),
		Y: coordinate("y", y, func(p *network.Place) *float64 { return &p.Y }),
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
func (d *Draft) LengthField(i int) field.Field {
	subject := "length of " + editor.LinkName(d.Network(), i)
	return d.planField(
		editor.Item{Kind: editor.Link, Index: i},
		"km",
		subject,
		wording.Plain(d.Network().Links[i].Km()),
		func(plan editor.Plan, text string) (editor.Plan, error) {
			km, err := wording.ParseKm(text)
			if err != nil {
				return plan, err
			}
			return plan.SetLength(i, km)
		},
	)
}
