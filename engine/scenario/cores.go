package scenario

import (
	"math"
	"reflect"
	"slices"

	"eonlab/internal/wording"
)

// Values of Cores.Layout.
const (
	SeparateCores  = "separate"
	RingOfCores    = "ring"
	HexagonalCores = "hexagonal"
)

const maxCores = 64

// Cores makes each fibre several cores, each with the whole spectrum. Start from DefaultCores.
type Cores struct {
	Count  int    `json:"count"  msgpack:"c"`
	Layout string `json:"layout" msgpack:"l"`
	// CrosstalkDbPerKm is the share of its power that one km couples from a core into an adjacent one.
	CrosstalkDbPerKm float64 `json:"crosstalkDbPerKm" msgpack:"x"`
	// Neighbours is FullBand, as if every adjacent core were lit, or ActualNeighbours.
	Neighbours string `json:"neighbours" msgpack:"n"`
}

// DefaultCores returns seven cores that do not disturb each other.
func DefaultCores() *Cores {
	return &Cores{Count: 7, Layout: SeparateCores, CrosstalkDbPerKm: -60, Neighbours: FullBand}
}

// Coupled reports whether any two cores are adjacent. c may be nil.
func (c *Cores) Coupled() bool { return c != nil && c.Layout != SeparateCores && c.Count > 1 }

// hexCell is a place in a hexagonal lattice, in steps along two axes that are 60° apart.
type hexCell struct{ a, b int }

var hexSteps = [6]hexCell{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}

// hexCells lists the places of 7 or 19 cores: round the outer ring first, and the centre last.
func hexCells(count int) (cells []hexCell) {
	for radius := count/12 + 1; radius > 0; radius-- {
		for side, corner := range hexSteps {
			along := hexSteps[(side+2)%6]
			for step := range radius {
				cells = append(cells, hexCell{radius*corner.a + step*along.a, radius*corner.b + step*along.b})
			}
		}
	}
	return append(cells, hexCell{})
}

// Adjacent lists, for each core, those that it has crosstalk from. The cores must pass Check.
func (c *Cores) Adjacent() [][]int {
	adjacent := make([][]int, c.Count)
	if !c.Coupled() {
		return adjacent
	}
	touch := func(i, j int) bool { return (i+1)%c.Count == j || (j+1)%c.Count == i }
	if c.Layout == HexagonalCores {
		cells := hexCells(c.Count)
		touch = func(i, j int) bool {
			return slices.Contains(hexSteps[:], hexCell{cells[j].a - cells[i].a, cells[j].b - cells[i].b})
		}
	}
	for i := range adjacent {
		for j := range adjacent {
			if touch(i, j) {
				adjacent[i] = append(adjacent[i], j)
			}
		}
	}
	return adjacent
}

// CrossSection gives each core's centre, for a drawing in which the nearest two are 1 apart. The cores must pass Check.
func (c *Cores) CrossSection() (centres [][2]float64) {
	if c.Count == 1 {
		return [][2]float64{{0, 0}}
	}
	if c.Layout == HexagonalCores {
		for _, cell := range hexCells(c.Count) {
			centres = append(
				centres,
				[2]float64{float64(cell.a) + float64(cell.b)/2, float64(cell.b) * math.Sqrt(3) / 2},
			)
		}
		return centres
	}
	radius := 0.5 / math.Sin(math.Pi/float64(c.Count))
	for core := range c.Count {
		sin, cos := math.Sincos(2 * math.Pi * float64(core) / float64(c.Count))
		centres = append(centres, [2]float64{radius * cos, radius * sin})
	}
	return centres
}

// ActualCrosstalk reports whether crosstalk comes from the lightpaths that are there.
func (s *Scenario) ActualCrosstalk() bool {
	return s.Cores.Coupled() && s.Cores.Neighbours == ActualNeighbours
}

// limitsCrosstalk reports whether the formats' own limits count.
func (s *Scenario) limitsCrosstalk() bool { return s.Cores.Coupled() && s.Signal == nil }

// mayCouple also holds if a sweep could make the cores adjacent.
func (s *Scenario) mayCouple() bool {
	return s.Cores != nil && (s.Cores.Layout != SeparateCores || s.Sweep != nil && s.Sweep.Setting == "cores.layout")
}

func coreRows() []Setting {
	mayCouple := func(s *Scenario, _ place) bool { return s.mayCouple() }
	return []Setting{
		{
			Path: "cores", Name: "Several cores in each fibre", Kind: kindGroup, check: checkCores,
			About:    "Each core has the whole spectrum. A lightpath keeps its core from end to end.",
			defaults: func(group reflect.Value) { group.Set(reflect.ValueOf(DefaultCores())) },
		},
		{Path: "cores.count", Name: "Cores", Kind: KindWhole, required: true, limits: between(1, maxCores)},
		{
			Path: "cores.layout", Name: "Layout of the cores", Kind: KindChoice, ChangesReach: true,
			choices: named(
				Option{
					Key:   SeparateCores,
					Short: "separate",
					Name:  "Separate",
					About: "A bundle of fibres, with no crosstalk.",
				},
				Option{
					Key:   RingOfCores,
					Short: "ring",
					Name:  "A ring",
					About: "Each core touches the one before and the next.",
				},
				Option{
					Key: HexagonalCores, Short: "hexagonal", Name: "Hexagonal",
					About: "7 or 19 cores, numbered round the outer ring first. An inner core touches six others.",
				},
			),
		},
		{
			Path: "cores.crosstalkDbPerKm", Name: "Coupling", Unit: "dB/km", Kind: KindNumber, ChangesReach: true,
			limits: between(-150, -1), applies: mayCouple,
			About: "The share of its power that leaks from a core into an adjacent one in 1 km. −60 dB is a millionth.",
		},
		{
			Path: "cores.neighbours", Name: "Crosstalk", Kind: KindChoice, ChangesReach: true, applies: mayCouple,
			choices: named(
				Option{
					Key: FullBand, Short: "all cores lit", Name: "As if every adjacent core were lit",
					About: "The worst case. Each core then has a reach of its own.",
				},
				Option{
					Key:   ActualNeighbours,
					Short: "actual neighbours",
					Name:  "From the lightpaths that are there",
					About: "A new lightpath must bear its own crosstalk, and leave each old one within its limit. " +
						"It is slower.",
				},
			),
		},
	}
}

func crosstalkRow(group string) []Setting {
	return []Setting{{
		Path: group + ".crosstalkDb", Name: "Crosstalk borne", Unit: "dB", Kind: KindNumber, Empty: "any",
		ChangesReach: true, limits: between(-100, -0.01),
		About:   "The most crosstalk from adjacent cores that the receiver bears, such as −19 dB for QPSK.",
		applies: func(s *Scenario, _ place) bool { return s.mayCouple() && s.Signal == nil },
	}}
}

func checkCores(c *checker, at place) {
	cores := c.Cores
	if cores.Layout == HexagonalCores && !slices.Contains([]int{1, 7, 19}, cores.Count) {
		c.add(at.path+".count", "a hexagonal fibre has 7 or 19 cores, not %s; choose a ring or separate cores",
			wording.Whole(cores.Count))
	}
	if cores.Count > 1 && c.actualNeighbours() {
		c.add("signal.neighbours", `interference from actual neighbours is modelled for one core only; `+
			`set it to "full", which still lets crosstalk come from the actual neighbours`)
	}
	if len(c.Bands) == 0 {
		c.checkSlotsPerFibre(at.path + ".count")
	}
}
