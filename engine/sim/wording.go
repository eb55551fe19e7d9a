package sim

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// figure writes a number with thousands separators and at most three decimals.
func figure(value float64) string {
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64), ".")
	for at := len(whole) - 3; at > 0 && whole[at-1] != '-'; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	return strings.TrimSuffix(whole+"."+decimals, ".")
}

func kmText(metres int64) string { return figure(km(metres)) + " km" }

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

func blockText(start, width int) string {
	if width == 1 {
		return fmt.Sprintf("slot %d", start)
	}
	return fmt.Sprintf("slots %d–%d", start, start+width-1)
}

// listed joins phrases as a sentence does, and shortens a long list.
func listed(phrases []string) string {
	const most = 4
	if len(phrases) > most {
		phrases = append(phrases[:most-1:most-1], fmt.Sprintf("%d more", len(phrases)-most+1))
	}
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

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
	if m.tables.FibresPerLink == 2 {
		return m.nodeText(from) + "→" + m.nodeText(to)
	}
	return m.nodeText(from) + "–" + m.nodeText(to)
}
