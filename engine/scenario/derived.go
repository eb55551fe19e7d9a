package scenario

import (
	"slices"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/paths"
	"eonlab/engine/network"
	"eonlab/internal/sorting"
)

// LineRate is a rate as the simulator uses it.
type LineRate struct {
	Gbps, Weight float64
	// Formats are sorted narrowest first, without those for which another is no wider, reaches as far and is no dearer.
	// So where formats have costs or limits on crosstalk, a wider one may reach less far.
	Formats []LineFormat
}

// LineFormat is a format as the simulator uses it.
type LineFormat struct {
	Name        string
	WidthSlots  int   // the guard included
	ReachMetres int64 // with a Signal, in whole spans with the whole band lit, and only for people to read
	// These two are 0 without a Signal.
	SnrDb, WidthGHz float64
	Cost, Watts     float64 // of one lightpath
	// CrosstalkDb is the most that it bears. It is AnyCrosstalk if it has no limit, or its limit does not count.
	CrosstalkDb float64
}

// UnlimitedReach is the ReachMetres of a format that has no reach.
const UnlimitedReach = paths.Unlimited

// AnyCrosstalk is the CrosstalkDb of a format that bears any. A limit is below it.
const AnyCrosstalk = 0

// widestSlots caps a width that no spectrum holds.
const widestSlots = 1_000_000

// LineRates lists the rates in the scenario's order, with Elastic written out.
// It returns nil while the spectrum or the rates have a problem.
func (s *Scenario) LineRates() []LineRate {
	c := checker{Scenario: s, forLineRates: true}
	if c.object(topOf(s), "spectrum", "rates", "elastic", "signal"); len(c.problems) > 0 {
		return nil
	}
	var rates []LineRate
	model, reaches := s.noiseModel(), map[float64]int64{}
	under := func(format LineFormat, snrDb, ghz float64) LineFormat {
		if model != nil {
			if _, known := reaches[snrDb]; !known {
				reaches[snrDb] = decimal.Floor(model.SpanKm, 1000*model.ReachSpans(snrDb), 0)
			}
			format.ReachMetres, format.SnrDb, format.WidthGHz = reaches[snrDb], snrDb, ghz
		}
		return format
	}
	ghzPerSlot := decimal.NewDivisor(1, s.Spectrum.SlotGHz)
	for _, rate := range s.Rates {
		line := LineRate{Gbps: rate.Gbps, Weight: orOne(rate.Weight)}
		for _, format := range rate.Formats {
			own := LineFormat{
				Name:        format.Name,
				WidthSlots:  s.widthSlots(format.WidthGHz, ghzPerSlot),
				ReachMetres: reachMetres(format.ReachKm),
				Cost:        orOne(format.Cost),
				Watts:       format.Watts,
				CrosstalkDb: s.crosstalkLimit(format.CrosstalkDb),
			}
			line.add(under(own, format.SnrDb, format.WidthGHz))
		}
		rates = append(rates, line)
	}
	if s.Elastic == nil {
		return rates
	}
	listed := s.Elastic.Rates()
	rates = make([]LineRate, len(listed))
	for _, modulation := range s.Elastic.Modulations {
		reach, gbpsPerSlot := reachMetres(
			modulation.ReachKm,
		), decimal.NewDivisor(
			modulation.BitsPerHz,
			s.Spectrum.SlotGHz,
		)
		for i := range rates {
			rates[i].Gbps, rates[i].Weight = listed[i], 1
			format := LineFormat{
				Name:        modulation.Name,
				WidthSlots:  s.widthSlots(rates[i].Gbps, gbpsPerSlot),
				ReachMetres: reach,
			}
			format.Cost, format.Watts = orOne(modulation.Cost), modulation.Watts
			format.CrosstalkDb = s.crosstalkLimit(modulation.CrosstalkDb)
			rates[i].add(under(format, modulation.SnrDb, rates[i].Gbps/modulation.BitsPerHz))
		}
	}
	return rates
}

func (s *Scenario) crosstalkLimit(db *float64) float64 {
	if db == nil || !s.limitsCrosstalk() {
		return AnyCrosstalk
	}
	return *db
}

func orOne(number *float64) float64 {
	if number == nil {
		return 1
	}
	return *number
}

// servesAs reports whether f is no wider than another format, and works wherever that one does.
func (f LineFormat) servesAs(other LineFormat) bool {
	return f.WidthSlots <= other.WidthSlots && f.ReachMetres >= other.ReachMetres && f.SnrDb <= other.SnrDb &&
		f.CrosstalkDb >= other.CrosstalkDb
}

func (r *LineRate) add(format LineFormat) {
	r.addUnlessReplaced(format, func(a, b LineFormat) bool { return a.servesAs(b) && a.Cost <= b.Cost })
}

func (r *LineRate) addUnlessReplaced(format LineFormat, replaces func(a, b LineFormat) bool) {
	if slices.ContainsFunc(r.Formats, func(kept LineFormat) bool { return replaces(kept, format) }) {
		return
	}
	r.Formats = append(
		slices.DeleteFunc(r.Formats, func(kept LineFormat) bool { return replaces(format, kept) }),
		format,
	)
	sorting.StablyBy(r.Formats, func(a, b LineFormat) int { return a.WidthSlots - b.WidthSlots })
}

func (s *Scenario) widthSlots(amount float64, perSlot decimal.Divisor) int {
	slots, _ := perSlot.Ceil(amount, widestSlots)
	return slots + s.Spectrum.GuardSlots
}

func reachMetres(km float64) int64 {
	if km == 0 || km > 1e12 {
		return UnlimitedReach
	}
	return decimal.Floor(km, 1000, 0)
}

// NarrowestOnly leaves out the formats that a rate has only because they are cheaper. Outside a plan, a request takes
// the narrowest that works, and so never one of those.
func NarrowestOnly(rates []LineRate) []LineRate {
	kept := make([]LineRate, len(rates))
	for i, rate := range rates {
		kept[i] = LineRate{Gbps: rate.Gbps, Weight: rate.Weight}
		for _, format := range rate.Formats {
			kept[i].addUnlessReplaced(format, LineFormat.servesAs)
		}
	}
	return kept
}

// Widths lists the widths in slots that the rates use, ascending.
func Widths(rates []LineRate) []int {
	var widths []int
	for _, rate := range rates {
		for _, format := range rate.Formats {
			widths = append(widths, format.WidthSlots)
		}
	}
	slices.Sort(widths)
	return slices.Compact(widths)
}

// Fibre is one fibre of a link. From and To are node positions, in its direction if it has one.
type Fibre struct {
	Link, From, To int
	OneWay         bool
}

// FibresOf lists the fibres of net, the scenario's network, by the numbers that package sim gives them.
func (s *Scenario) FibresOf(net *network.Network) []Fibre {
	g := paths.NewGraph(net, s.Fibres == PerDirectionFibres, nil)
	fibres := make([]Fibre, g.Fibres)
	for i := range fibres {
		from, to := g.Ends(i)
		fibres[i] = Fibre{g.Link(i), from, to, g.OneWay()}
	}
	return fibres
}
