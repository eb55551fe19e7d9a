package settings

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/internal/wording"
)

// laidOut are the groups of settings that have a place of their own in the form.
var laidOut = []string{"spectrum", "regenerators", "rates", "elastic", "traffic", "algorithms", "run", "sweep"}

// subjects has a folded row for each other group in the table of settings. Its first setting sums it up.
func (f *Form) subjects() (folds []app.UI) {
	seen := slices.Clone(laidOut)
	for _, value := range f.Draft.Values() {
		group, _, grouped := strings.Cut(strings.ReplaceAll(value.Path, "[]", ""), ".")
		if !grouped || slices.Contains(seen, group) {
			continue
		}
		seen = append(seen, group)
		fold := kit.Fold{ID: group, Title: wording.Capital(group), Summary: value.Words(value.Text), Faulty: len(f.Draft.Problems(group)) > 0}
		folds = append(folds, f.Fold(fold, func() []app.UI { return append(f.others(group), f.ListProblem(group)) }))
	}
	return folds
}

// others draws the settings in use within a group, but for those with these keys. The group "" has those that are in none.
func (f *Form) others(group string, drawn ...string) (fields []app.UI) {
	for _, value := range f.Draft.Values() {
		key, within := strings.CutPrefix(value.Field, group+".")
		if group == "" {
			key, within = value.Field, !strings.Contains(value.Field, ".")
		}
		if within && !slices.Contains(drawn, key[:strings.IndexAny(key+"[", "[")]) {
			fields = append(fields, f.Setting(value.Field))
		}
	}
	return fields
}
