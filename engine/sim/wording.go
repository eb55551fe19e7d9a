package sim

import (
	"fmt"
	"strings"

	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/internal/wording"
)

func kmText(metres int64) string { return wording.Km(km(metres)) }

// shortfallText has as many decimals as it takes to tell the two apart.
func shortfallText(db, neededDb float64) string {
	decimals := 1
	for decimals < 6 && wording.Fixed(db, decimals) == wording.Fixed(neededDb, decimals) {
		decimals++
	}
	return fmt.Sprintf("%s dB where it needs %s", wording.Fixed(db, decimals), wording.Fixed(neededDb, decimals))
}

// shortfall words an impairment that is beyond a format's reach.
func (m *Model) shortfall(impairment int64, format *paths.Format) string {
	return shortfallText(m.bestGsnrDb(impairment, format), format.Signal.SnrDb+m.signal.MarginDb)
}

// bestGsnrDb is the GSNR that goes with an impairment. With actual neighbours, that is the most that the format could have.
func (m *Model) bestGsnrDb(impairment int64, format *paths.Format) float64 {
	return noise.GsnrDb(impairment) + noise.Db(float64(format.Reach.Limit)/float64(format.Signal.Limit))
}

// allText is the subject and verb for every one of so many things.
func allText(count int, noun string) string {
	if count == 1 {
		return "the only " + noun + " is"
	}
	if count == 2 {
		return "both " + noun + "s are"
	}
	return "all " + wording.Count(count, noun) + " are"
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
	if m.tables.OneWay() {
		return m.nodeText(from) + "→" + m.nodeText(to)
	}
	return m.nodeText(from) + "–" + m.nodeText(to)
}

func wereText(count int, noun string) string {
	if count == 1 {
		return "1 " + noun + " was"
	}
	return wording.Count(count, noun) + " were"
}
