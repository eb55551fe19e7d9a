package scenario

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"

	"eonlab/engine/network"
)

const maxFileBytes = 20 << 20

// Parse reads and checks a scenario in UTF-8 JSON. Its error is a *Problem.
func Parse(text []byte) (*Scenario, error) { return ParseFiles(text, Files{}) }

// ParseWith is Parse, but a network that is not a built-in's name is a path, which open reads.
func ParseWith(text []byte, open func(path string) (*network.Network, error)) (*Scenario, error) {
	return ParseFiles(text, Files{Network: open})
}

// Files reads the files that a scenario names. Any function may be nil.
type Files struct {
	Network func(path string) (*network.Network, error)
	Matrix  func(path string, net *network.Network) ([]Demand, error)
	Script  func(path string) (text string, err error)
}

// ParseFiles is Parse, but the network, the traffic matrix and scripts may be paths.
func ParseFiles(text []byte, files Files) (*Scenario, error) {
	p, err := read(text, Default(), files)
	if err != nil {
		return nil, err
	}
	problems := p.s.Check()
	if len(problems) == 0 && *p.matrixPath != "" {
		p.s.Traffic.Matrix, err = files.Matrix(*p.matrixPath, p.s.Topology())
		if err != nil {
			problems = []*Problem{{Field: "traffic.matrix", Cause: err.Error()}}
		} else {
			problems = p.s.Check()
		}
	}
	if len(problems) > 0 {
		problems[0].Line = p.lineOf(problems[0].Field)
		return nil, problems[0]
	}
	return p.s, nil
}

// UnmarshalJSON reads as Parse does, but does not run Check. What the text leaves out stays as it is in s,
// or if s is empty, comes from Default.
func (s *Scenario) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	start := s.Clone()
	if reflect.ValueOf(s).Elem().IsZero() {
		start = Default()
	}
	_, err := read(text, start, Files{})
	if err == nil {
		*s = *start
	}
	return err
}

type parser struct {
	*jsonReader
	s          *Scenario
	files      Files
	matrixPath *string
}

func read(text []byte, into *Scenario, files Files) (parser, error) {
	p := parser{newJSONReader(bytes.TrimPrefix(text, []byte("\ufeff"))), into, files, new(string)}
	if len(text) > maxFileBytes {
		return p, &Problem{Cause: "the file is over the limit of 20 MB"}
	}
	if err := p.checkSyntax(); err != nil {
		return p, err
	}
	// A newer document has keys that we do not know; its version is the better complaint.
	var head struct{ Version int }
	if json.Unmarshal(p.text, &head) == nil && head.Version > Version {
		return p, &Problem{Field: "version", Cause: versionProblem(head.Version)}
	}
	return p, p.value("", p.settings(topOf(into)))
}

// settings reads an object, with a member for each row of its group.
func (p parser) settings(group *place) reading {
	var members []member
	var required []string
	for _, n := range group.children {
		if n.field >= 0 {
			members = append(
				members,
				member{
					n.key,
					func(field string, token json.Token) error { return p.setting(group.child(n))(field, token) },
				},
			)
		}
		if n.required {
			required = append(required, n.key)
		}
	}
	return func(field string, token json.Token) error {
		keys, err := p.object(field, token, members, required...)
		if err == nil && group.parsed != nil {
			return group.parsed(p, *group, keys)
		}
		return err
	}
}

func (p parser) setting(at place) reading {
	switch {
	case at.read != nil:
		return at.read(p, at)
	case at.Kind == kindGroup:
		return p.group(at)
	case at.Kind == KindNumbers:
		return listInto(p.jsonReader, held[[]float64](at), int(at.limits.most), at.entry, p.number)
	case at.Kind == KindNodes:
		return listInto(p.jsonReader, held[[]string](at), int(at.limits.most), at.entry, p.wordsOrNumber)
	case at.Kind == KindFlag:
		return plainInto(p.jsonReader, held[bool](at), "true or false")
	}
	return func(field string, token json.Token) (err error) {
		var text string
		switch number, isNumber := token.(json.Number); at.Kind {
		case KindWhole, KindNumber:
			text = number.String()
			if !isNumber {
				err = p.expected(field, "a number", token)
			}
		case KindRule:
			err = p.wordsOrNumber(&text)(field, token)
		default:
			err = p.words(&text)(field, token)
		}
		if err != nil {
			return err
		}
		if err := at.setText(text); err != nil {
			return p.fail(field, "%v", err)
		}
		return nil
	}
}

func (p parser) group(at place) reading {
	switch at.value.Kind() {
	case reflect.Slice:
		at.value.SetZero()
		return p.list(int(at.limits.most), at.entry, func(position int) reading {
			at.value.Set(reflect.Append(at.value, reflect.Zero(at.value.Type().Elem())))
			return p.settings(at.entryAt(position))
		})
	case reflect.Pointer:
		if at.value.Set(reflect.New(at.value.Type().Elem())); at.defaults != nil {
			at.defaults(at.value)
		}
	}
	return p.settings(at.objects()[0])
}

func parsedDocument(p parser, _ place, keys []string) error {
	switch rates, elastic := slices.Contains(keys, "rates"), slices.Contains(keys, "elastic"); {
	case rates && elastic:
		return &Problem{Field: "elastic", Line: p.lineOf("elastic"), Cause: ratesOrElastic}
	case rates:
		p.s.Elastic = nil
	case elastic:
		p.s.Rates = nil
	case slices.Contains(keys, "signal"):
		p.s.UseSignal(true) // on the rates that were left out
	}
	return nil
}

func parsedAlgorithm(_ parser, at place, _ []string) error {
	a := held[Algorithm](at)
	*a = a.withDefaults()
	return nil
}
