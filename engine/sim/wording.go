package sim

import (
	"strings"

	"eonlab/internal/wording"
)

func kmText(metres int64) string { return wording.Km(km(metres)) }

func (m *Model) nodeText(node int) string { return m.tables.Network.Nodes[node].Label() }

func (m *Model) pathText(nodes []int) string {
	labels := make([]string, len(nodes))
	for i, node := range nodes {
		labels[i] = m.nodeText(node)
	}
	return strings.Join(labels, " → ")
}

func (m *Model) fibreText(fibre int) string {
	from, to := m.tables.Ends(fibre)
	if m.tables.OneWay() {
		return m.nodeText(from) + "→" + m.nodeText(to)
	}
	return m.nodeText(from) + "–" + m.nodeText(to)
}
