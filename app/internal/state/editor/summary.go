package editor

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/network"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
	"eonlab/internal/wording"
)

// Summary describes a network, which need not be valid yet.
type Summary struct {
	ShortestKm, MedianKm, LongestKm, TotalKm float64
	Pieces                                   int
	// Apart lists the nodes outside the largest piece.
	Apart []int
}

// Summarise describes a network.
func Summarise(net *network.Network) Summary {
	var s Summary
	var lengths []float64
	measurable := net.Clone()
	for i, link := range net.Links {
		lengths, s.TotalKm = append(lengths, link.Km()), s.TotalKm+link.Km()
		measurable.Links[i].Metres = 1 // Pieces refuses links that have no length yet
	}
	slices.Sort(lengths)
	if len(lengths) > 0 {
		last := len(lengths) - 1
		s.ShortestKm, s.MedianKm, s.LongestKm = lengths[0], (lengths[last/2]+lengths[(last+1)/2])/2, lengths[last]
	}
	if pieces, err := measurable.Pieces(); err == nil && len(pieces) > 0 {
		sorting.StablyBy(pieces, func(a, b []int) int { return len(b) - len(a) })
		s.Pieces, s.Apart = len(pieces), slices.Concat(pieces[1:]...)
	}
	return s
}

// Traffic describes a matrix.
type Traffic struct {
	Pairs    int // ordered pairs with any traffic
	AllPairs int
	OneWay   int // pairs with traffic, and none back
	// Busiest lists the pairs with traffic, most first, each by its nodes' labels and with its share of the whole for a
	// weight.
	Busiest []scenario.Demand
}

// SummariseTraffic describes a matrix for a network.
func SummariseTraffic(net *network.Network, matrix []scenario.Demand) Traffic {
	t := Traffic{AllPairs: len(net.Nodes) * (len(net.Nodes) - 1)}
	labels := map[string]string{}
	for _, node := range net.Nodes {
		labels[node.ID] = node.Label()
	}
	total := 0.0
	for _, d := range matrix {
		if d.Weight > 0 {
			total += d.Weight
			t.Busiest = append(
				t.Busiest,
				scenario.Demand{From: cmp.Or(labels[d.From], d.From), To: cmp.Or(labels[d.To], d.To), Weight: d.Weight},
			)
		}
	}
	for i := range t.Busiest {
		t.Busiest[i].Weight /= total
	}
	sorting.StablyBy(t.Busiest, func(a, b scenario.Demand) int { return cmp.Compare(b.Weight, a.Weight) })
	t.Pairs, t.OneWay = len(t.Busiest), len(returns(matrix))
	return t
}

// returns lists the way back of each pair that has traffic only one way, with the same weight.
func returns(matrix []scenario.Demand) (back []scenario.Demand) {
	busy := make(map[[2]string]bool, len(matrix))
	for _, d := range matrix {
		busy[[2]string{d.From, d.To}] = d.Weight > 0
	}
	for _, d := range matrix {
		if d.Weight > 0 && !busy[[2]string{d.To, d.From}] {
			back = append(back, scenario.Demand{From: d.To, To: d.From, Weight: d.Weight})
		}
	}
	return back
}

// Mirrored gives each pair that has traffic only one way as much in return.
func Mirrored(matrix []scenario.Demand) []scenario.Demand {
	busy := slices.DeleteFunc(slices.Clone(matrix), func(d scenario.Demand) bool { return d.Weight == 0 })
	return append(busy, returns(busy)...)
}

// LengthRange words the lengths of the shortest and the longest link.
func (s Summary) LengthRange() string {
	if s.ShortestKm == s.LongestKm {
		return wording.Number(s.LongestKm, 3) + " km"
	}
	return wording.Number(s.ShortestKm, 3) + " to " + wording.Number(s.LongestKm, 3) + " km"
}

// PiecesWarning is for a network that is in so many pieces.
func PiecesWarning(pieces int) string {
	return fmt.Sprintf("It is in %d pieces: requests between them are out of reach.", pieces)
}
