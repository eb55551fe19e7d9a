package explain

import (
	"fmt"

	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/internal/wording"
)

// listed is how many links or nodes a sentence names.
const listed = 4

func kmText(metres int64) string { return wording.Km(km(metres)) }

// shortfallText has as many decimals as it takes to tell the two apart.
func shortfallText(db, neededDb float64) string {
	decimals := decimalsBetween(db, neededDb)
	return fmt.Sprintf("%s dB where it needs %s", wording.Fixed(db, decimals), wording.Fixed(neededDb, decimals))
}

func decimalsBetween(a, b float64) int {
	decimals := 1
	for decimals < 6 && wording.Fixed(a, decimals) == wording.Fixed(b, decimals) {
		decimals++
	}
	return decimals
}

func (e *Explainer) thresholdDb(format *paths.Format) float64 {
	return format.Signal.SnrDb + e.MarginDb
}

// shortfall words an impairment that is beyond a format's reach.
func (e *Explainer) shortfall(impairment int64, format *paths.Format) string {
	return shortfallText(bestGsnrDb(impairment, format), e.thresholdDb(format))
}

// bestGsnrDb is the GSNR that goes with an impairment. With actual neighbours, it is the most that the format can have.
func bestGsnrDb(impairment int64, format *paths.Format) float64 {
	return noise.GsnrDb(impairment) + noise.Db(float64(format.Reach.Limit)/float64(format.Signal.Limit))
}

// allText is the subject and verb for every one of so many things.
func allText(count int, noun string) string {
	switch count {
	case 1:
		return "the only " + noun + " is"
	case 2:
		return "both " + noun + "s are"
	}
	return "all " + wording.Count(count, noun) + " are"
}

func wereText(count int, noun string) string {
	if count == 1 {
		return "1 " + noun + " was"
	}
	return wording.Count(count, noun) + " were"
}

func atMost(slots int) string {
	if slots == 0 {
		return "none"
	}
	return fmt.Sprintf("at most %d", slots)
}

func (e *Explainer) nodeText(node int) string { return e.tables.Network.Nodes[node].Label() }

func (e *Explainer) pathText(nodes []int) string { return wording.Joined(nodes, " → ", e.nodeText) }

func (e *Explainer) fibreText(fibre int) string {
	from, to := e.tables.Ends(fibre)
	if e.tables.OneWay() {
		return e.nodeText(from) + "→" + e.nodeText(to)
	}
	return e.nodeText(from) + "–" + e.nodeText(to)
}

// listText names the first few of some nodes or fibres.
func listText(positions []int, name func(int) string) string {
	names := make([]string, len(positions))
	for i, position := range positions {
		names[i] = name(position)
	}
	return wording.ShortList(names, listed)
}

// withinText names the cores and bands that a format is limited to, after a space. It is empty if it may use all.
func (e *Explainer) withinText(format *paths.Format) string {
	if format.Within == nil {
		return ""
	}
	var names []string
	for _, r := range e.state.Ranges {
		if format.Within.Has(r.First) {
			names = append(names, e.RangeName(r))
		}
	}
	if len(names) > 2 {
		return " in the cores and bands where it reaches"
	}
	return " in " + wording.List(names)
}

// everyPath is the subject of a sentence about all the paths that a request could take.
func (e *Explainer) everyPath() string {
	if len(e.net.Down) > 0 {
		return "every path within reach that is up"
	}
	return "every path within reach"
}
