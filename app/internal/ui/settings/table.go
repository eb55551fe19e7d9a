package settings

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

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
