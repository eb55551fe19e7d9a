package sim

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/scenario"
)

// variant returns the model of one of a sweep's values. Without a sweep, that is m.
func (m *Model) variant(position int) (*Model, error) {
	if m.scenario.Sweep == nil && position == 0 {
		return m, nil
	}
	if m.variants[position] == nil {
		s, err := m.scenario.Variant(position)
		if err != nil {
			return nil, err
		}
		m.variants[position] = newModel(s, m.sweepTables)
	}
	variant := m.variants[position]
	idle := slices.DeleteFunc(m.sweepTables, func(t *paths.Tables) bool { return t == variant.tables })
	paths.TrimIdle(idle)
	idle = append(idle, variant.tables)
	m.sweepTables = idle
	return variant, nil
}

// tablesFor returns those among known that are of an equal graph, or else new ones.
func tablesFor(g *paths.Graph, known []*paths.Tables) *paths.Tables {
	for _, t := range known {
		sameLinks := slices.Equal(t.Network.Links, g.Network.Links) && slices.Equal(t.Network.Nodes, g.Network.Nodes)
		if sameLinks && slices.Equal(t.Regenerator, g.Regenerator) &&
			slices.Equal(t.FibreImpairment, g.FibreImpairment) {
			return t
		}
	}
	return paths.NewTables(g)
}

func (m *Model) checkVariants() error {
	sweep := m.scenario.Sweep
	setting, _ := scenario.FindSetting(sweep.Setting)
	for i, value := range sweep.Values {
		variant, err := m.variant(i)
		if err != nil {
			return err
		}
		if err := variant.prepareMix(); err != nil {
			cause := fmt.Sprintf("with the sweep at %s, %v", setting.Words(value), err)
			return &scenario.Problem{Field: "traffic.unreachable", Cause: cause}
		}
	}
	return nil
}
