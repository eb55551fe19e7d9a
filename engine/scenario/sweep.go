package scenario

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/internal/decimal"
	"eonlab/internal/wording"
)

// MaxSweepValues limits a sweep.
const MaxSweepValues = 50

// maxSweepPoints limits the values times the loads, and so the list of jobs.
const maxSweepPoints = 500

// Sweep repeats the experiment for each value of one setting.
type Sweep struct {
	Setting string   `json:"setting" msgpack:"s"` // a path that Set takes
	Values  []string `json:"values"  msgpack:"v"` // as Set takes them
	// Loads, unless empty, has a list for each value, in place of Traffic.Loads.
	Loads [][]float64 `json:"loads,omitempty" msgpack:"l,omitempty"`
}

// Variants is the number of values that are swept, or 1 without a sweep.
func (s *Scenario) Variants() int {
	if s.Sweep == nil {
		return 1
	}
	return len(s.Sweep.Values)
}

// Variant returns the plain scenario for the sweep's value at a position; without a sweep, a copy of s.
// It shares the network and the traffic matrix with s. It fails only if s does not pass Check.
func (s *Scenario) Variant(position int) (*Scenario, error) {
	if uint(position) >= uint(s.Variants()) {
		return nil, fmt.Errorf("the scenario has no sweep value number %d", position+1)
	}
	light := *s
	light.Network, light.Traffic.Matrix, light.Sweep = Network{}, nil, nil
	variant := light.Clone()
	variant.Network, variant.Traffic.Matrix, variant.Traffic.Loads = s.Network, s.Traffic.Matrix, slices.Clone(
		s.LoadsOf(position),
	)
	if s.Sweep == nil {
		return variant, nil
	}
	return variant, variant.Set(s.Sweep.Setting, s.Sweep.Values[position])
}

// LoadsOf lists the loads of a variant.
func (s *Scenario) LoadsOf(variant int) []float64 {
	if s.Sweep != nil && variant < len(s.Sweep.Loads) {
		return s.Sweep.Loads[variant]
	}
	return s.Traffic.Loads
}

// Sweepable lists what a sweep of this scenario can change. A setting of the algorithms comes first
// for all of them at once, with [*] in its Field, and then for each.
func (s *Scenario) Sweepable() (values []Value) {
	forAll := map[string]bool{}
	for at := range topOf(s).leaves {
		if !at.canSweep(s) {
			continue
		}
		if all := strings.Replace(at.Path, "[]", "[*]", 1); strings.HasPrefix(all, "algorithms") {
			if value, err := s.Get(all); err == nil && !forAll[all] {
				forAll[all], values = true, append(values, value)
			}
			if places, _ := s.placesOf(all); len(places) == 1 {
				continue
			}
		}
		values = append(values, s.valueAt(at))
	}
	return values
}

// canSweep takes a setting that is not in use if setting it puts it to use.
func (at place) canSweep(s *Scenario) bool {
	oneValue := at.Kind != KindText && at.Kind != KindNumbers && at.Kind != KindNodes
	comesIntoUse := at.changed != nil && strings.HasPrefix(at.Path, "regenerators.")
	return oneValue && !at.fixed && !at.Cosmetic && (comesIntoUse || at.appliesIn(s))
}

// Range lists the numbers from first to last, a step apart, as a sweep's values. 0.1 to 0.3 ends at exactly 0.3.
func Range(first, last, step float64) ([]string, error) {
	if !(step > 0 && max(step, first, last, -first, -last) <= largestNumber) {
		return nil, errors.New("a range needs ordinary numbers, and a step above 0")
	}
	if last < first {
		return nil, fmt.Errorf("a range goes upwards, so write %s before %s", wording.Plain(last), wording.Plain(first))
	}
	var values []string
	for at := decimal.Typed(first); at.Cmp(decimal.Typed(last)) <= 0; at = new(big.Rat).Add(at, decimal.Typed(step)) {
		if len(values) == MaxSweepValues {
			return nil, fmt.Errorf("that is over the limit of %d values; take a larger step", MaxSweepValues)
		}
		number, _ := at.Float64()
		values = append(values, wording.Plain(number))
	}
	return values, nil
}

func sweepRows() []Setting {
	return []Setting{
		{Path: "sweep", Kind: kindGroup, check: checkSweep},
		{Path: "sweep.setting", Name: "On the x axis", required: true, fixed: true},
		{
			Path:     "sweep.values",
			Name:     "Values swept",
			Kind:     KindTable,
			required: true,
			fixed:    true,
			entry:    "value",
			limits:   between(1, MaxSweepValues),
			read:     readSweepValues,
			get:      func(s *Scenario, _ place) string { return strings.Join(s.Sweep.Values, ", ") },
		},
		{
			Path:    "sweep.loads",
			Name:    "Loads for each value",
			Kind:    KindTable,
			Empty:   "the same for all",
			fixed:   true,
			read:    readSweepLoads,
			applies: func(s *Scenario, _ place) bool { return len(s.Sweep.Loads) > 0 },
			get: func(s *Scenario, _ place) string {
				return wording.Joined(
					s.Sweep.Loads,
					"; ",
					func(loads []float64) string { return wording.Joined(loads, " ", wording.Plain) },
				)
			},
		},
	}
}

func readSweepValues(p parser, at place) reading {
	return listInto(p.jsonReader, held[[]string](at), MaxSweepValues, "value", func(into *string) reading {
		return func(field string, token json.Token) error {
			switch value := token.(type) {
			case nil: // the setting is left out
			case bool:
				*into = strconv.FormatBool(value)
			default:
				return p.wordsOrNumber(into)(field, token)
			}
			return nil
		}
	})
}

func readSweepLoads(p parser, at place) reading {
	return listInto(p.jsonReader, held[[][]float64](at), MaxSweepValues, "list", func(into *[]float64) reading {
		return listInto(p.jsonReader, into, MaxLoads, "load", p.number)
	})
}

// MarshalJSON writes numbers and flags without quotes, and a value that is left out as null.
func (w Sweep) MarshalJSON() ([]byte, error) {
	setting, _ := FindSetting(w.Setting)
	values := make([]json.RawMessage, len(w.Values))
	for i, text := range w.Values {
		_, notNumber := parseNumber(text)
		bare := setting.Kind == KindFlag && (text == "true" || text == "false") ||
			(setting.Kind == KindWhole || setting.Kind == KindNumber) && notNumber == nil
		values[i] = json.RawMessage(cmp.Or(text, "null"))
		if text != "" && (!bare || !json.Valid(values[i])) {
			values[i], _ = json.Marshal(text) // text always encodes
		}
	}
	return json.Marshal(struct {
		Setting string            `json:"setting"`
		Values  []json.RawMessage `json:"values"`
		Loads   [][]float64       `json:"loads,omitempty"`
	}{w.Setting, values, w.Loads})
}

// checkSweep comes last, so that it reports only what the sweep itself brings.
func checkSweep(c *checker, _ place) {
	sweep := c.Sweep
	if len(c.problems) > 0 {
		return
	}
	switch places, err := c.placesOf(sweep.Setting); {
	case err != nil:
		c.add("sweep.setting", "%v", err)
	case sweep.Setting == "traffic.loads":
		c.add("sweep.setting", "every run goes through its loads already; list them in traffic.loads")
	case !places[0].canSweep(c.Scenario) && !places[0].appliesIn(c.Scenario):
		c.add("sweep.setting", "%s makes no difference to this scenario", sweep.Setting)
	case !places[0].canSweep(c.Scenario):
		c.add(
			"sweep.setting",
			"%s cannot be swept; choose a number, a choice or a flag that changes the figures",
			sweep.Setting,
		)
	case len(sweep.Loads) > 0 && len(sweep.Loads) != len(sweep.Values):
		c.add("sweep.loads", "needs one list for each of the %d values, not %d", len(sweep.Values), len(sweep.Loads))
	default:
		c.sweepValues(places[0].Setting)
	}
}

func (c *checker) sweepValues(setting Setting) {
	points, listed := 0, map[string]bool{}
	for i, text := range c.Sweep.Values {
		points += len(c.LoadsOf(i))
		same := setting.spelled(text)
		if number, err := parseNumber(text); err == nil && setting.Path != "run.seed" {
			same = wording.Plain(number)
		}
		field := item("sweep.values", i)
		variant, err := c.Variant(i)
		switch {
		case listed[same]:
			c.add(field, "%.60s is listed twice", setting.Words(same))
		case err != nil:
			c.add(field, "%v", err)
		default:
			for _, problem := range variant.Check() {
				switch {
				case strings.HasPrefix(problem.Field, "traffic.loads"):
					c.add(item("sweep.loads", i), "%s", problem.Cause)
				case positionInList.ReplaceAllString(problem.Field, "[]") == setting.Path:
					c.add(field, "%s", problem.Cause)
				default:
					c.add(field, "with %.60s, %v", setting.Words(same), problem)
				}
				return
			}
		}
		listed[same] = true
	}
	if points > maxSweepPoints {
		c.add(
			"sweep.values",
			"its values and loads make %s points; the limit is %d",
			wording.Whole(points),
			maxSweepPoints,
		)
	}
}
