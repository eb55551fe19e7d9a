package breakdown

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/experiment"
	"eonlab/engine/network"
	"eonlab/engine/sim"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// MostMapped is the most nodes whose pairs a heat map can show.
const MostMapped = 100

// ByPair is what became of the requests of each ordered pair of nodes that made any.
type ByPair struct {
	Network *network.Network
	Pairs   []sim.PairDetail // in order of From, and then of To
}

// PairsOf adds up some replications.
func PairsOf(net *network.Network, details []sim.Detail) *ByPair {
	sums := map[[2]int]sim.PairDetail{}
	for _, detail := range details {
		for _, pair := range detail.Pairs {
			ends := [2]int{pair.From, pair.To}
			sum := sums[ends]
			pair.Requests += sum.Requests
			pair.Blocked += sum.Blocked
			pair.OfferedGbps += sum.OfferedGbps
			pair.BlockedGbps += sum.BlockedGbps
			sums[ends] = pair
		}
	}
	inOrder := func(a, b sim.PairDetail) int { return cmp.Or(a.From-b.From, a.To-b.To) }
	return &ByPair{Network: net, Pairs: sorting.Collect(maps.Values(sums), inOrder)}
}

func blockingOf(pair sim.PairDetail) float64 { return float64(pair.Blocked) / float64(pair.Requests) }

// Jain is Jain's index of the pairs' request blocking: 1 if all are blocked alike, and 1/n if one of n bears it all.
// It is NaN if nothing was blocked.
func (t *ByPair) Jain() float64 {
	var sum, squares float64
	for _, pair := range t.Pairs {
		blocking := blockingOf(pair)
		sum += blocking
		squares += float64(blocking * blocking)
	}
	return sum * sum / (float64(len(t.Pairs)) * squares)
}

// Fairness gives Jain's index, and how to read it.
func (t *ByPair) Fairness() string {
	if math.IsNaN(t.Jain()) {
		return "No request was blocked, so there is no Jain’s index."
	}
	return fmt.Sprintf("Jain’s index of the blocking of %s is %s. It is 1 if all are blocked alike, and %s if one "+
		"bears it all.", wording.Count(len(t.Pairs), "pair"), wording.Fixed(t.Jain(), 3),
		wording.Number(1/float64(len(t.Pairs)), 2))
}

// Caution is not empty if so few requests were blocked that chance alone makes the pairs look unlike.
func (t *ByPair) Caution() string {
	const enoughPerPair = 20
	var blocked int64
	for _, pair := range t.Pairs {
		blocked += pair.Blocked
	}
	perPair := float64(blocked) / float64(len(t.Pairs))
	if blocked == 0 || perPair >= enoughPerPair {
		return ""
	}
	// Counts with a mean of m have a variance of m, which gives an index of m / (m + 1).
	return fmt.Sprintf("A pair had only %s blocked requests on average. Chance alone would then give an index of "+
		"about %s, even if all pairs fared alike.", wording.Number(perPair, 2), wording.Number(perPair/(perPair+1), 2))
}

func (t *ByPair) name(pair sim.PairDetail) string {
	return nodeName(t.Network, pair.From) + "→" + nodeName(t.Network, pair.To)
}

// HeatMap draws the request blocking. The caller gives it its width.
func (t *ByPair) HeatMap() figure.HeatMap {
	heat := figure.HeatMap{Title: "Request blocking by pair", RowLabel: "From", ColumnLabel: "To"}
	for node := range t.Network.Nodes {
		heat.Names = append(heat.Names, nodeName(t.Network, node))
	}
	for _, pair := range t.Pairs {
		text := fmt.Sprintf("%s: %s, %s of %s", t.name(pair), wording.Percent(blockingOf(pair), 3),
			wording.Whole(pair.Blocked), wording.Whole(pair.Requests))
		heat.Cells = append(heat.Cells, figure.HeatCell{
			Row: pair.From, Column: pair.To, Share: blockingOf(pair), Text: text,
		})
	}
	return heat
}

// Worst has a heading, and a row for people on each of so many pairs that are blocked most.
func (t *ByPair) Worst(most int) [][]string {
	pairs := slices.DeleteFunc(slices.Clone(t.Pairs), func(pair sim.PairDetail) bool { return pair.Blocked == 0 })
	sorting.StablyBy(pairs, func(a, b sim.PairDetail) int { return cmp.Compare(blockingOf(b), blockingOf(a)) })
	rows := [][]string{{"Blocked most", "Requests", "Request blocking", "Gb/s blocking"}}
	for _, pair := range pairs[:min(len(pairs), most)] {
		rows = append(rows, []string{
			t.name(pair), wording.Whole(pair.Requests),
			wording.Percent(blockingOf(pair), 3), wording.Percent(pair.BlockedGbps/pair.OfferedGbps, 3),
		})
	}
	return rows
}

// Rows has a heading and a row for each pair, as in CSV. Each row has the index of them all.
func (t *ByPair) Rows() [][]string {
	rows := [][]string{{"from", "to", "requests", "blocked", "blocking", "gbps_blocking", "jain_index"}}
	jain := Rounded(t.Jain(), 6)
	for _, pair := range t.Pairs {
		rows = append(rows, []string{
			experiment.SpreadsheetText(t.Network.Nodes[pair.From].ID),
			experiment.SpreadsheetText(t.Network.Nodes[pair.To].ID),
			strconv.FormatInt(pair.Requests, 10), strconv.FormatInt(pair.Blocked, 10),
			Rounded(blockingOf(pair), 6), Rounded(pair.BlockedGbps/pair.OfferedGbps, 6), jain,
		})
	}
	return rows
}
