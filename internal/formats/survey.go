package formats

import (
	"cmp"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"eonlab/engine/network"
	"eonlab/internal/sheet"
	"eonlab/internal/text"
	"eonlab/internal/wording"
)

// Choice is options with which a file reads without doubt. See netfile.Choice.
type Choice struct {
	Options Options
	Result  string
}

const maxChoices, maxTries = 4, 16

// Survey lists a file's tables and, unless the options already read it well, others that would.
func Survey(data []byte, options Options) (tables []sheet.Excerpt, choices []Choice) {
	src, err := openNetwork(data)
	if err != nil {
		return nil, nil
	}
	unaided, _ := src.read(Options{})
	sheets := src.tables(unaided.took.table)
	for _, s := range sheets {
		l := shown(s, new(text.Notes))
		tables = append(tables, l.Excerpt())
	}
	var tries []Options
	r, err := src.best(options)
	if err == nil {
		tries = r.choices
	}
	if err != nil || r.NoLengths || r.Doubt != "" && r.took.endsGuessed {
		tries = append(src.guesses(sheets, options, r), tries...)
	}
	for _, try := range tries[:min(len(tries), maxTries)] {
		if choice, works := src.try(try); works && len(choices) < maxChoices &&
			!slices.ContainsFunc(choices, func(c Choice) bool { return c.Result == choice.Result }) {
			choices = append(choices, choice)
		}
	}
	return tables, choices
}

// guesses lists other ways to read a file that gave no lengths or, if r is nil, no network.
func (src *source) guesses(sheets []*sheet.Sheet, given Options, r *Reading) (tries []Options) {
	if r != nil && r.NoLengths && r.CanMeasure() {
		tries = append(tries, given.with(asKm), given.with(asMetres))
		if from, to := r.Nodes[r.Network.Links[0].From].Place, r.Nodes[r.Network.Links[0].To].Place; math.Hypot(from.X-to.X, from.Y-to.Y) > 5000 {
			slices.Reverse(tries)
		}
	}
	for i, s := range sheets {
		l := shown(s, new(text.Notes))
		if given.Table != "" && s.Name != given.Table || len(l.Rows) == 0 || findMatrix(s, 0) != nil && i == 0 {
			continue
		}
		table := Options{Unit: given.Unit, NoLink: given.NoLink}
		if i > 0 {
			table.Table = s.Name
			if holdsLinks(s) && !trafficWords[text.Key(s.Name)] {
				tries = append(tries, table)
			}
		}
		if from, to, named := sheet.EndColumns(l.Header.Cells); named && i == 0 {
			l.from, l.to = from, to
			l.guessValue()
			for _, word := range slices.Sorted(maps.Keys(l.values(l.value))) {
				if noLinkWords[strings.ToLower(word)] {
					tries = append(tries, given.with(Options{NoLink: word}))
				}
			}
		}
		for _, columns := range l.withEnds(l.meshes(l.Columns())) {
			if !trafficWords[text.Key(s.Name)] {
				tries = append(tries, table.with(columns))
			}
		}
	}
	if r == nil {
		tries = append(tries, given.with(asMetres), given.with(Options{NoLink: "-1"}))
	}
	return tries
}

// try reads with the options, and answers any further doubt in the likeliest way.
func (src *source) try(options Options) (Choice, bool) {
	r, err := src.best(options)
	for err == nil && r.Doubt != "" {
		if len(r.choices) == 0 || reflect.DeepEqual(r.choices[0], options) {
			return Choice{}, false
		}
		options = r.choices[0]
		r, err = src.best(options)
	}
	if err != nil || r.NoLengths {
		return Choice{}, false
	}
	result := wording.Count(len(r.Network.Nodes), "node") + ", " + wording.Count(len(r.Network.Links), "link")
	byLength := func(a, b network.Link) int { return cmp.Compare(a.Metres, b.Metres) }
	shortest, longest := slices.MinFunc(r.Network.Links, byLength).Km(), slices.MaxFunc(r.Network.Links, byLength).Km()
	if result += " of " + wording.Km(shortest); longest > shortest {
		result += " to " + wording.Km(longest)
	}
	if pieces, _ := r.Network.Pieces(); len(pieces) > 1 {
		result += ", in " + wording.Count(len(pieces), "piece")
	}
	return Choice{options, result}, true
}
