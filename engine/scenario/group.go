package scenario

import (
	"cmp"
	"reflect"
	"strings"

	"eonlab/internal/wording"
)

// Group is a row of the table of settings that holds other settings: an object, or a list of objects.
type Group struct {
	Path, Name, About string
	// Optional is set for a group that a scenario may leave out, which switches its subject off.
	Optional bool
	// Entry is what one entry of a list is called, and MostEntries limits the list. Entry is empty for an object.
	Entry       string
	MostEntries int
}

// Groups lists the groups that lie in no list, in the order of the table of settings.
func Groups() []Group {
	var groups []Group
	top := topOf(&Scenario{})
	for _, row := range settingRows() {
		at, found := top.groupAt(row.Path)
		if !found {
			continue
		}
		mayBeEmpty := at.value.Kind() == reflect.Slice && (row.Empty != "" || row.limits.least == 0)
		groups = append(groups, Group{
			Path:        row.Path,
			Name:        cmp.Or(row.Name, wording.Capital(at.key)),
			About:       row.About,
			Optional:    at.value.Kind() == reflect.Pointer || mayBeEmpty,
			Entry:       row.entry,
			MostEntries: int(row.limits.most),
		})
	}
	return groups
}

// groupAt finds a group that every scenario has a place for: one that is not within a list or an optional group.
func (at *place) groupAt(path string) (group place, found bool) {
	n := schema().byPath[path]
	if n == nil || n.Kind != kindGroup {
		return place{}, false
	}
	dot := strings.LastIndex(path, ".")
	if dot < 0 {
		return at.child(n), true
	}
	parent, found := at.groupAt(path[:dot])
	if !found || parent.value.Kind() != reflect.Struct {
		return place{}, false
	}
	return parent.child(n), true
}

// Entries counts the objects in one of Groups. It is 0 for a group that is switched off.
func (s *Scenario) Entries(group string) int {
	at, found := topOf(s).groupAt(group)
	if !found {
		return 0
	}
	return len(at.objects())
}

// CopyGroup gives s a copy of what another scenario has in one of Groups. From an empty scenario, that switches an
// optional group off. It brings no other setting into line, as UseSignal does.
func (s *Scenario) CopyGroup(group string, from *Scenario) {
	at, found := topOf(s).groupAt(group)
	if !found {
		return
	}
	source, _ := topOf(from).groupAt(group)
	at.value.Set(source.value)
	deepCopy(at.value)
}

// AddEntry switches an optional group on, or lengthens a list by a copy of its last entry. A first entry has the
// group's defaults, and 1 for each number that may not be 0.
func (s *Scenario) AddEntry(group string) {
	at, found := topOf(s).groupAt(group)
	if !found {
		return
	}
	entries := len(at.objects())
	switch {
	case at.value.Kind() == reflect.Slice && entries > 0:
		at.value.Set(reflect.Append(at.value, at.value.Index(entries-1)))
		deepCopy(at.value)
		return
	case entries > 0:
		return
	case at.value.Kind() == reflect.Slice:
		at.value.Set(reflect.MakeSlice(at.value.Type(), 1, 1))
	case at.defaults != nil:
		at.defaults(at.value)
	default:
		at.value.Set(reflect.New(at.value.Type().Elem()))
	}
	for leaf := range at.objects()[0].leaves {
		isNumber := leaf.Kind == KindWhole || leaf.Kind == KindNumber
		needed := leaf.Empty == "" && (leaf.limits.least > 0 || leaf.limits.aboveLeast)
		if isNumber && needed && leaf.field >= 0 && leaf.value.IsZero() {
			_ = leaf.setNumber(wording.Plain(max(1, leaf.limits.least))) // any number takes it
		}
	}
}

// RemoveEntry removes an entry from a list at a path such as "rates" or "rates[1].formats", and reports whether there
// was one.
func (s *Scenario) RemoveEntry(list string, position int) bool {
	at, found := topOf(s).listAt(list)
	if !found || position < 0 || position >= at.value.Len() {
		return false
	}
	if at.value.Len() == 1 {
		at.value.SetZero()
		return true
	}
	at.value.Set(
		reflect.AppendSlice(at.value.Slice3(0, position, position), at.value.Slice(position+1, at.value.Len())),
	)
	return true
}

func (at *place) listAt(path string) (list place, found bool) {
	for _, n := range at.children {
		inner := at.child(n)
		if n.Kind != kindGroup || !strings.HasPrefix(path, inner.path) {
			continue
		}
		if inner.path == path {
			return inner, inner.value.Kind() == reflect.Slice
		}
		for _, object := range inner.objects() {
			if strings.HasPrefix(path, object.path+".") {
				return object.listAt(path)
			}
		}
	}
	return place{}, false
}
