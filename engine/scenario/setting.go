package scenario

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Kind is the form of a setting's value.
type Kind uint8

// The kinds. Get and Set write a number with a decimal point and no separators, and a flag as "true" or "false".
const (
	KindText    Kind = iota
	KindWhole        // a whole number
	KindNumber       // any number
	KindFlag         // on or off
	KindChoice       // one of its Choices
	KindRule         // one of its Choices, or a formula
	KindNumbers      // numbers, with spaces between them
	KindNodes        // node ids, with a line for each
	KindTable        // too large for a field: the network, or a matrix. Get sums it up.

	kindGroup // an object, or a list of objects
)

// Setting is a row of the table of settings. Parsing, checks, the page's form, descriptions and sweeps follow from it.
type Setting struct {
	Path  string // its JSON keys, with [] for any entry of a list: "rates[].formats[].reachKm"
	Name  string // for a field's label
	Unit  string
	About string // a hint for someone who has had one lecture
	Kind  Kind
	// Empty, if the setting may be left out, says what that means.
	Empty string
	// Share is set for a fraction that people read as a percentage.
	Share bool
	// Cosmetic settings change no figure.
	Cosmetic bool
	// ChangesReach is set if it bears on which requests are within reach.
	ChangesReach bool

	choices func() []Option
	limits  limits
	// required keys must be written in JSON. The others have a default.
	required bool
	// entry is what one entry of a list is called.
	entry string
	// fixed settings cannot be swept.
	fixed bool
	// applies reports whether the setting makes a difference at a place. It is nil for one that always does.
	applies func(s *Scenario, at place) bool
	// check looks for what the kind and the limits cannot tell. A group's comes after those of its settings.
	check func(c *checker, at place)
	// owner names an entry of a list, such as "400 Gb/s", for the labels of the settings within it.
	owner func(s *Scenario, at place) string
	// defaults gives a group the values that its JSON may leave out.
	defaults func(group reflect.Value)
	// read replaces the parsing that follows from the kind. parsed sees which of a group's keys were written.
	read   func(p parser, at place) reading
	parsed func(p parser, at place, keys []string) error
	// get and set replace the plain reading and writing of the field. With both, a setting needs no field.
	get func(s *Scenario, at place) string
	set func(s *Scenario, at place, text string) error
	// words, if set, sums up a long value for Words.
	words func(text string) string
	// changed brings other settings into line after Set.
	changed func(s *Scenario, at place)
}

// limits bound a number, or the length of a list.
type limits struct {
	least, most float64
	aboveLeast  bool
}

func between(least, most float64) limits { return limits{least: least, most: most} }

// largestNumber keeps sums of weights finite.
const largestNumber = 1e15

var (
	positive    = limits{most: largestNumber, aboveLeast: true}
	notNegative = between(0, largestNumber)
)

// Choices lists the named values of a KindChoice or a KindRule, and the built-in networks for the network.
func (s Setting) Choices() []Option {
	if s.choices == nil {
		return nil
	}
	return s.choices()
}

// Settings lists every setting, in the order of a scenario's JSON.
func Settings() []Setting {
	return slices.DeleteFunc(settingRows(), func(row Setting) bool { return row.Kind == kindGroup || row.sweepOnly() })
}

func (s Setting) sweepOnly() bool { return s.get != nil && s.set != nil && s.read == nil }

var positionInList = regexp.MustCompile(`\[(\d+|\*)\]`)

// FindSetting returns the row for a path such as "rates[2].gbps", "rates[*].gbps" or "rates[].gbps".
func FindSetting(path string) (Setting, bool) {
	if n := schema().byPath[positionInList.ReplaceAllString(path, "[]")]; n != nil && n.Kind != kindGroup {
		return n.Setting, true
	}
	return Setting{}, false
}

// node ties a row to the field that holds its value.
type node struct {
	Setting
	key      string
	field    int // in its parent's struct; or -1 for a setting that only a sweep can change
	children []*node
}

type tree struct {
	root   *node
	byPath map[string]*node
}

var (
	builtSchema tree
	buildSchema sync.Once
)

func schema() *tree {
	buildSchema.Do(func() {
		builtSchema = tree{&node{Setting: documentRow()}, map[string]*node{}}
		types := map[*node]reflect.Type{builtSchema.root: reflect.TypeFor[Scenario]()}
		for _, row := range settingRows() {
			parent, dot := builtSchema.root, strings.LastIndex(row.Path, ".")
			if dot > 0 {
				parent = builtSchema.byPath[strings.TrimSuffix(row.Path[:dot], "[]")]
			}
			n := &node{Setting: row, key: row.Path[dot+1:], field: -1}
			for field := range types[parent].Fields() {
				if jsonKey(field) == n.key {
					n.field, types[n] = field.Index[0], structWithin(field.Type)
				}
			}
			parent.children, builtSchema.byPath[row.Path] = append(parent.children, n), n
		}
	})
	return &builtSchema
}

func jsonKey(field reflect.StructField) string {
	key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return key
}

func structWithin(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		return t.Elem()
	}
	return t
}

// place is a setting or a group in one scenario.
type place struct {
	*node
	path  string // with the positions filled in
	value reflect.Value
	// group is the object that holds it; nil at the top.
	group *place
	// position is that in the nearest list around it.
	position int
}

func topOf(s *Scenario) *place { return &place{node: schema().root, value: reflect.ValueOf(s).Elem()} }

func (at *place) child(n *node) place {
	inner := place{node: n, path: strings.TrimPrefix(at.path+"."+n.key, "."), group: at, position: at.position}
	if n.field >= 0 {
		inner.value = at.value.Field(n.field)
	}
	return inner
}

// entryAt is an object of a list.
func (at *place) entryAt(position int) *place {
	return &place{at.node, item(at.path, position), at.value.Index(position), at.group, position}
}

// objects lists what a group holds: its one object, none if it is optional and absent, or the entries of a list.
func (at *place) objects() []*place {
	switch at.value.Kind() {
	case reflect.Pointer:
		if at.value.IsNil() {
			return nil
		}
		return []*place{{at.node, at.path, at.value.Elem(), at.group, at.position}}
	case reflect.Slice:
		entries := make([]*place, at.value.Len())
		for i := range entries {
			entries[i] = at.entryAt(i)
		}
		return entries
	}
	return []*place{at}
}

func (at place) appliesIn(s *Scenario) bool { return at.applies == nil || at.applies(s, at) }

// held returns the Go value at a place.
func held[T any](at place) *T {
	value, _ := reflect.TypeAssert[*T](at.value.Addr())
	return value
}

// leaves yields every setting below an object, whether or not it applies.
func (at *place) leaves(yield func(place) bool) { at.visit(yield) }

func (at *place) visit(yield func(place) bool) bool {
	for _, n := range at.children {
		inner := at.child(n)
		if n.Kind != kindGroup {
			if !yield(inner) {
				return false
			}
			continue
		}
		for _, object := range inner.objects() {
			if !object.visit(yield) {
				return false
			}
		}
	}
	return true
}
