package settings

import (
	"slices"
	"strings"
	"sync"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// laidOut are the groups of settings that have a place of their own in the form.
var laidOut = []string{"spectrum", "regenerators", "rates", "elastic", "traffic", "algorithms", "run", "sweep"}

// subjects has a folded row for each other group in the table of settings. A flag GROUP.on, if there is one, switches it.
func (f *Form) subjects() (folds []app.UI) {
	for _, group := range subjectGroups() {
		fold := kit.Fold{ID: group, Title: wording.Capital(group), Summary: "off", Faulty: len(f.Draft.Problems(group)) > 0}
		if values := f.Draft.Values(group); len(values) > 0 {
			fold.Summary = values[0].Label() + ": " + values[0].Words(values[0].Text)
		}
		folds = append(folds, f.Fold(fold, func() (fields []app.UI) {
			if _, switched := scenario.FindSetting(group + ".on"); switched {
				fields = append(fields, f.Setting(group+".on"))
			}
			return append(append(fields, f.others(group, "on")...), f.unshownProblem(group))
		}))
	}
	return folds
}

var subjectGroups = sync.OnceValue(func() (groups []string) {
	for _, setting := range scenario.Settings() {
		group, _, grouped := strings.Cut(strings.ReplaceAll(setting.Path, "[]", ""), ".")
		if grouped && !slices.Contains(laidOut, group) && !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	return groups
})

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
