package sim

import (
	"fmt"
	"slices"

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
		tables := m.tables
		if !sameGraph(s, m.scenario) {
			tables = nil
		}
		m.variants[position] = newModel(s, tables)
	}
	return m.variants[position], nil
}

// sameGraph reports whether two scenarios can share their tables of paths.
func sameGraph(a, b *scenario.Scenario) bool {
	net := a.Topology()
	return a.Signal == nil && b.Signal == nil && a.Network == b.Network && a.Fibres == b.Fibres && slices.Equal(a.RegeneratorNodes(net), b.RegeneratorNodes(net))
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
			return &scenario.Problem{Field: "traffic.unreachable", Cause: fmt.Sprintf("with the sweep at %s, %v", setting.Words(value), err)}
		}
	}
	return nil
}
