package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"eonlab/internal/wording"
)

// Value is a setting at one place in a scenario.
type Value struct {
	Setting
	Field string // its path with the positions filled in, as in a Problem
	Owner string // the entry of a list that it belongs to, such as "400 Gb/s"; or empty
	Text  string // as Get gives it
}

// Values lists the settings that make a difference to the scenario as it stands, cosmetic ones included.
func (s *Scenario) Values() (values []Value) {
	for at := range topOf(s).leaves {
		if at.field >= 0 && at.appliesIn(s) {
			values = append(values, s.valueAt(at))
		}
	}
	return values
}

func (s *Scenario) valueAt(at place) Value {
	value := Value{Setting: at.Setting, Field: at.path, Text: s.textAt(at)}
	if s.Signal != nil && (at.Path == "spectrum.slots" || at.Path == "spectrum.slotGHz") {
		value.ChangesReach = true // a wider band has more interference
	}
	if at.Path == "traffic.loads" && s.Traffic.Incremental {
		value.Unit, value.About = s.loadUnit(), "Each is a number of requests, offered to an empty network."
	}
	for group := at.group; group != nil; group = group.group {
		if group.owner != nil {
			value.Owner = strings.TrimSpace(group.owner(s, *group) + " " + value.Owner)
		}
	}
	return value
}

// Label names the value, such as "400 Gb/s reach".
func (v Value) Label() string {
	if v.Owner == "" {
		return v.Name
	}
	if letters := []rune(v.Name); len(letters) > 1 && unicode.IsLower(letters[1]) {
		return v.Owner + " " + strings.ToLower(v.Name[:1]) + v.Name[1:]
	}
	return v.Owner + " " + v.Name
}

// Words writes a value of the setting as people read it, such as "1,500 km". text is as Get gives it.
func (s Setting) Words(text string) string {
	number := func(text string) string {
		value, err := strconv.ParseFloat(text, 64)
		switch {
		case err != nil || math.Abs(value) > 1<<53:
			return text
		case s.Share:
			return wording.Percent(value, 9)
		}
		return wording.Exact(value)
	}
	choices := s.Choices()
	switch chosen := slices.IndexFunc(choices, func(o Option) bool { return o.Key == text }); {
	case text == "":
		return s.Empty
	case s.words != nil:
		return s.words(text)
	case chosen >= 0:
		return cmp.Or(choices[chosen].Short, choices[chosen].Name)
	case s.Kind == KindFlag:
		return map[string]string{"true": "yes", "false": "no"}[text]
	case s.Kind == KindNodes:
		return strings.ReplaceAll(text, "\n", ", ")
	case s.Kind == KindNumbers:
		return strings.TrimSpace(strings.Join(strings.Fields(text), ", ") + " " + s.Unit)
	case s.Kind == KindWhole || s.Kind == KindNumber:
		return strings.TrimSpace(number(text) + " " + s.Unit)
	}
	return text
}

// Get returns the setting at a path such as "rates[2].gbps". A value that is left out has the Text "".
// With [*] for a position, it is the first to which the setting applies.
func (s *Scenario) Get(path string) (Value, error) {
	places, err := s.placesOf(path)
	if err != nil {
		return Value{}, err
	}
	value := s.valueAt(places[0])
	if value.Field != path {
		value.Field, value.Owner = path, ""
	}
	return value, nil
}

// Set changes the setting at a path, or with [*] for a position, every one to which it applies.
// It refuses text of the wrong kind, and leaves the limits to Check.
func (s *Scenario) Set(path, text string) error {
	places, err := s.placesOf(path)
	for _, at := range places {
		if at.set != nil {
			err = at.set(s, at, text)
		} else {
			err = at.setText(text)
		}
		if err != nil {
			return err
		}
		if at.changed != nil {
			at.changed(s, at)
		}
	}
	return err
}

func (s *Scenario) placesOf(path string) ([]place, error) {
	if _, known := FindSetting(path); !known || strings.Contains(path, "[]") {
		return nil, unknownSetting(path)
	}
	objects, keys := []*place{topOf(s)}, strings.Split(path, ".")
	var places []place
	for _, key := range keys {
		key, position, _ := strings.Cut(strings.TrimSuffix(key, "]"), "[")
		inner := []*place{}
		for _, object := range objects {
			at := object.child(
				object.children[slices.IndexFunc(object.children, func(n *node) bool { return n.key == key })],
			)
			wanted, err := strconv.Atoi(position)
			switch {
			case at.Kind != kindGroup:
				if !strings.Contains(path, "*") || at.appliesIn(s) {
					places = append(places, at)
				}
			case position == "" || position == "*":
				inner = append(inner, at.objects()...)
			case err == nil && wanted < at.value.Len():
				inner = append(inner, at.entryAt(wanted))
			}
		}
		objects = inner
	}
	if len(places) == 0 {
		return nil, fmt.Errorf("this scenario has no %s; positions count from 0, and a setting must be in use", path)
	}
	return places, nil
}

func unknownSetting(path string) error {
	var known []string
	for _, row := range settingRows() {
		if row.Kind != kindGroup {
			known = append(known, strings.ReplaceAll(row.Path, "[]", "[0]"))
		}
	}
	return fmt.Errorf("%.80q is not a setting; the nearest is %q", path, nearestWord(path, known))
}

func (s *Scenario) textAt(at place) string {
	if at.get != nil {
		return at.get(s, at)
	}
	if at.Empty != "" && at.value.IsZero() {
		return ""
	}
	switch value := reflect.Indirect(at.value); at.Kind {
	case KindWhole:
		return strconv.FormatInt(value.Int(), 10)
	case KindNumber:
		return wording.Plain(value.Float())
	case KindFlag:
		return strconv.FormatBool(value.Bool())
	case KindNumbers:
		return wording.Joined(*held[[]float64](at), " ", wording.Plain)
	case KindNodes:
		return strings.Join(*held[[]string](at), "\n")
	default:
		return value.String()
	}
}

func (at place) setText(text string) error {
	if text == "" {
		if at.Empty == "" {
			return errors.New("needs a value")
		}
		at.value.SetZero()
		return nil
	}
	switch at.Kind {
	case KindWhole, KindNumber:
		return at.setNumber(text)
	case KindFlag:
		if text != "true" && text != "false" {
			return fmt.Errorf("must be true or false, not %.60q", text)
		}
		at.value.SetBool(text == "true")
	case KindNumbers:
		var numbers []float64
		for word := range strings.FieldsSeq(text) {
			number, err := parseNumber(word)
			if err != nil {
				return err
			}
			numbers = append(numbers, number)
		}
		*held[[]float64](at) = numbers
	case KindNodes:
		*held[[]string](at) = strings.Split(text, "\n")
	case KindTable:
		return errors.New("cannot be given as text")
	default:
		at.value.SetString(at.spelled(text))
	}
	return nil
}

// spelled gives a choice its own spelling, whatever capitals it was written with.
func (s Setting) spelled(text string) string {
	for _, choice := range s.Choices() {
		if strings.EqualFold(choice.Key, text) {
			return choice.Key
		}
	}
	return text
}

func parseNumber(text string) (float64, error) {
	number, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%.30s is too large", text)
	} else if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return 0, fmt.Errorf("%.60q is not a number", text)
	}
	return number, nil
}

func (at place) setNumber(text string) error {
	number, err := parseNumber(text)
	whole, notExact := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil:
		return err
	case at.Empty != "" && at.value.Kind() != reflect.Pointer && number <= 0: // its 0 stands for "left out"
		return fmt.Errorf("must be above 0, not %g; leave it out for %s", number, at.Empty)
	case at.value.Kind() == reflect.Pointer:
		*held[*float64](at) = &number
	case at.Kind == KindNumber:
		at.value.SetFloat(number)
	case notExact == nil:
		at.value.SetInt(whole)
	case math.Abs(number) > 1<<53:
		return fmt.Errorf("%.30s is too large", text)
	case number != math.Trunc(number):
		return fmt.Errorf("expected a whole number, but found the number %.30s", text)
	default:
		at.value.SetInt(int64(number))
	}
	return nil
}

// checksum tells apart two parts of a scenario that are too long to write out.
func checksum(part Scenario) string {
	data, _ := part.MarshalBinary() // plain values always encode
	return fmt.Sprintf("checksum %08x", crc32.ChecksumIEEE(data))
}

func getNetwork(s *Scenario, _ place) string {
	net := s.Network.Custom
	if net == nil {
		return s.Network.Builtin
	}
	return fmt.Sprintf(
		"%s: %s, %s (%s)",
		cmp.Or(net.Name, "Unnamed network"),
		wording.Count(len(net.Nodes), "node"),
		wording.Count(len(net.Links), "link"),
		checksum(Scenario{Network: Network{Custom: net}}),
	)
}

// setNetwork takes a built-in's name. The name of the scenario's own network leaves that in place.
func setNetwork(s *Scenario, at place, text string) error {
	if own := s.Network.Custom; own == nil || text != own.Name {
		s.Network = Network{Builtin: at.spelled(text)}
	}
	return nil
}

func getMatrix(s *Scenario, _ place) string {
	matrix := s.Traffic.Matrix
	if len(matrix) == 0 {
		return ""
	}
	return fmt.Sprintf(
		"by a matrix of %s (%s)",
		wording.Count(len(matrix), "pair"),
		checksum(Scenario{Traffic: Traffic{Matrix: matrix}}),
	)
}

func rateName(_ *Scenario, at place) string { return wording.Exact(held[Rate](at).Gbps) + " Gb/s" }

// formatName is empty for a rate's only format.
func formatName(_ *Scenario, at place) string {
	if len(held[Rate](*at.group).Formats) == 1 {
		return ""
	}
	return cmp.Or(held[Format](at).Name, "format "+strconv.Itoa(at.position+1))
}

func modulationName(_ *Scenario, at place) string {
	return cmp.Or(held[Modulation](at).Name, "Modulation "+strconv.Itoa(at.position+1))
}
