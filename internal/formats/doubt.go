package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// A doubt says why a reading is probably wrong, and which options would settle it.
type doubt struct {
	about   topic
	reason  string
	choices []Options // the likeliest first
	clear   bool      // the first choice is clearly better, so it is taken
}

// A topic is what the user must have spoken on for a doubt not to arise.
type topic int

const (
	theColumns topic = iota
	theValues        // whether they are lengths at all
	theUnit
	theNoLink
	theTable
)

func (o Options) settles(about topic) bool {
	return [...]bool{
		theColumns: o.Columns != nil, theValues: o.Columns != nil || o.Unit != "", theUnit: o.Unit != "",
		theNoLink: o.NoLink != "", theTable: o.Table != "" || o.Columns != nil,
	}[about]
}

var asKm, asMetres = Options{Unit: "km"}, Options{Unit: "m"}

func (src *source) doubt(r *Reading) *doubt {
	if r.fixed {
		return nil
	}
	lengths := r.OwnLengths()
	for _, check := range []func(*Reading, []float64) *doubt{
		src.amongSeveral, namedAsTraffic, func(r *Reading, _ []float64) *doubt { return r.took.doubt }, src.workedOut,
		inPieces, joinsEveryPair, offTheMap, notLengths,
	} {
		if question := check(r, lengths); question != nil && !r.given.settles(question.about) {
			return question
		}
	}
	return nil
}

// amongSeveral doubts the choice of one of a program's matrices, which may as well be its traffic or another network.
func (src *source) amongSeveral(r *Reading, _ []float64) *doubt {
	if src.within != programText && src.within != jsonText || r.given.settles(theTable) {
		return nil
	}
	question := &doubt{about: theTable}
	var names []string
	for _, s := range src.sheets {
		if s == r.took.table || holdsLinks(s) {
			names, question.choices = append(names, text.Short(s.Name)), append(question.choices, Options{Table: s.Name})
		}
	}
	if len(names) < 2 {
		return nil
	}
	question.reason = "The file has several tables that could be the network: " + wording.ShortList(names, 6) + "."
	return question
}

func namedAsTraffic(r *Reading, _ []float64) *doubt {
	if s := r.took.table; s != nil && !r.took.lengthNamed && slices.ContainsFunc(text.Words(s.Name), func(word string) bool { return demandWords[word] }) {
		return &doubt{about: theTable, choices: []Options{{Table: s.Name}},
			reason: fmt.Sprintf("The table %q is named as traffic, not as links.", text.Short(s.Name))}
	}
	return nil
}

var demandWords = text.SetOf("demand demands request requests traffic")

func (src *source) workedOut(r *Reading, _ []float64) *doubt {
	if r.took.table == nil {
		return nil
	}
	name, _, _ := strings.Cut(r.took.table.Name, " at line ")
	if src.cautions[name] == "" {
		return nil
	}
	return &doubt{about: theUnit, reason: src.cautions[name], choices: []Options{asKm}}
}

func inPieces(r *Reading, _ []float64) *doubt {
	if !r.took.endsGuessed {
		return nil
	}
	pieces, err := r.Network.Pieces()
	if err != nil || len(pieces) < 3 {
		return nil
	}
	return &doubt{about: theColumns, choices: []Options{{Columns: r.Used.Columns}}, reason: fmt.Sprintf(
		"With columns %s and %s as the ends of each link, the network is in %s.", r.Used.Columns[0], r.Used.Columns[1], wording.Count(len(pieces), "piece"))}
}

// isRound reports whether a value is one that people pick to stand for infinity, as 999, 10000 or 65535.
func isRound(value string) bool {
	whole, err := strconv.ParseUint(value, 10, 64)
	return len(value) > 1 && strings.Trim(value, "9") == "" || len(value) > 2 && strings.TrimRight(value, "0") == "1" ||
		err == nil && whole >= 255 && whole&(whole+1) == 0
}

// joinsEveryPair doubts a network in which all pairs have a link, and many of them the same large length or none.
func joinsEveryPair(r *Reading, lengths []float64) *doubt {
	nodes, links := len(r.Network.Nodes), len(r.Network.Links)
	if nodes < 3 || links < nodes*(nodes-1)/2 || len(lengths) == 0 {
		return nil
	}
	keep := Options{NoLink: "none"}
	if missing := len(r.Estimated); nodes > 3 && 4*missing >= links {
		return &doubt{about: theNoLink, choices: []Options{{NoLink: "0"}, keep},
			reason: fmt.Sprintf("Every pair of nodes is listed, and %s of them with no length, which may mean that there is no link.", wording.Whole(missing))}
	}
	var usual, other float64 // the length that occurs most, or the longest; and the longest but for that
	counts, longest := map[float64]int{}, lengths[len(lengths)-1]
	for _, km := range lengths {
		if counts[km]++; counts[km] >= counts[usual] {
			usual = km
		}
	}
	spell := func(km float64) string {
		return wording.Plain(math.Round(km/cmp.Or(text.KmPer(r.Unit), 1)*1000) / 1000)
	}
	if isRound(spell(longest)) && longest > usual && !isRound(spell(usual)) || usual == 1 {
		usual = longest
	}
	for _, km := range lengths {
		if km != usual {
			other = km
		}
	}
	value, count := spell(usual), counts[usual]
	nines, many := strings.Trim(value, "9") == "" && len(value) > 1, nodes > 3 && 3*count >= links
	switch {
	case other == 0 && (nodes <= 3 || !nines):
		return nil
	case isRound(value) && usual >= 5*other && (nodes > 3 || nines || usual >= 50*other),
		many && nines, many && usual > other && (nodes > 4 || isRound(value)):
		return &doubt{about: theNoLink, choices: []Options{{NoLink: value}, keep},
			clear:  other > 0 && !r.took.lengthNamed && (nines && usual >= 2*other || isRound(value) && usual >= 10*other),
			reason: fmt.Sprintf("With %s as a length, every pair of nodes has a link, and %s of them that one length; it probably means no link.", value, wording.Whole(count))}
	}
	return nil
}

const metresNote = "As km, the lengths would be about a thousand times the distances on the map, so they were taken as metres."

func fitsMap(detour float64) bool { return detour >= 0.8 && detour <= 3 }

func offTheMap(r *Reading, lengths []float64) *doubt {
	detour := r.Detour()
	stated := cmp.Or(r.Unit, "km")
	question := &doubt{about: theUnit, choices: []Options{asMetres, {Unit: stated}}}
	switch {
	case r.Unit == "" && fitsMap(detour/1000):
		question.clear, question.reason = true, metresNote
	case detour > 300 && (r.Unit == "" || detour < 3000):
		question.reason = fmt.Sprintf("The lengths are about %s times the distances on the map.", wording.Number(detour, 2))
	case detour > 0 && detour < 0.01 && (!r.took.lengthNamed || detour < 0.003 && detour > 0.0003):
		question.reason = fmt.Sprintf("The distances on the map are about %s times the lengths.", wording.Number(1/detour, 2))
		question.choices = []Options{{Unit: stated}}
		if text.KmPer(stated) < 1 {
			question.choices = []Options{asKm, {Unit: stated}}
		} else if len(r.Used.Columns) == 3 {
			question.choices = []Options{{Columns: r.Used.Columns[:2]}, {Unit: stated}}
		}
	case r.Unit == "" && len(lengths) > 0 && lengths[len(lengths)/2] > equatorKm/2:
		question.reason = fmt.Sprintf("No unit is stated, and as km half of the links would be %s or longer, which is more than half way round the Earth.",
			wording.Km(lengths[len(lengths)/2]))
	default:
		return nil
	}
	return question
}

var lineRates = []float64{2.5, 10, 40, 100, 400, 1000, 2500, 10_000, 40_000, 100_000} // in Gb/s, and in Mb/s

// notLengths doubts values that no heading calls lengths, and that look like traffic or like a count of hops.
func notLengths(r *Reading, lengths []float64) *doubt {
	if r.took.lengthNamed || r.Unit != "" || len(lengths) < 3 {
		return nil
	}
	distinct := slices.Compact(slices.Clone(lengths))
	question := &doubt{about: theValues, choices: []Options{asKm}}
	switch {
	case len(distinct) == 1 && distinct[0] == 1:
		question.reason = "Every link has the value 1, which is probably a count of hops and not a length."
	case len(lengths) >= 6 && len(distinct) > 1 && (distinct[0] <= 40 || distinct[len(distinct)-1] >= 10_000) &&
		!slices.ContainsFunc(distinct, func(km float64) bool { return !slices.Contains(lineRates, km) }):
		question.reason = "The only values are " + wording.List(strings.Split(wording.Joined(distinct, " ", wording.Plain), " ")) + ", which look like bit rates, not lengths."
	case len(lengths) >= 6 && 3*r.Conflicts > len(lengths):
		question.reason = "Many pairs are listed again with quite different values, as in traffic; a link has one length in both directions."
	default:
		return nil
	}
	return question
}
