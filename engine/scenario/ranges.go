package scenario

import (
	"cmp"
	"slices"
	"strconv"

	"eonlab/internal/wording"
)

// Limits on a fibre with several cores or bands. MaxSlots limits each of its ranges.
const (
	MaxSlotsPerFibre = 16_384
	maxBands         = 8
	// maxSlotsInAll bounds the memory of a large network with large fibres.
	maxSlotsInAll = 1 << 24
)

// Band is a part of the spectrum with slots and a reach of its own.
type Band struct {
	Name        string  `json:"name,omitempty"        msgpack:"n,omitempty"`
	Slots       int     `json:"slots"                 msgpack:"s"`
	ReachFactor float64 `json:"reachFactor,omitempty" msgpack:"r,omitempty"` // 0 for 1
}

// SlotRange is the slots of one band of one core.
//
// Package sim numbers the slots of a fibre right through its ranges, and leaves out one number between each two.
// First is the number of this range's slot 0.
type SlotRange struct {
	Core, Band   int
	First, Slots int
}

// Ranges lists those of a fibre, by core and within a core by band. A plain fibre has one.
func (s *Scenario) Ranges() (ranges []SlotRange) {
	bands := s.Bands
	if len(bands) == 0 {
		bands = []Band{{Slots: s.Spectrum.Slots}}
	}
	first := 0
	for core := range s.coreCount() {
		for position, band := range bands {
			ranges = append(ranges, SlotRange{Core: core, Band: position, First: first, Slots: band.Slots})
			first += band.Slots + 1
		}
	}
	return ranges
}

func (s *Scenario) coreCount() int {
	if s.Cores == nil {
		return 1
	}
	return max(1, min(s.Cores.Count, maxCores))
}

// RangeOf returns the one of some Ranges that has a slot, as package sim numbers them.
func RangeOf(ranges []SlotRange, slot int) SlotRange {
	after := slices.IndexFunc(ranges, func(r SlotRange) bool { return r.First > slot })
	if after < 0 {
		after = len(ranges)
	}
	return ranges[max(after-1, 0)]
}

// SlotsPerFibre counts the slots of all its cores and bands.
func (s *Scenario) SlotsPerFibre() int {
	total := 0
	for _, r := range s.Ranges() {
		total += r.Slots
	}
	return total
}

// longestRange is the slots of the longest.
func (s *Scenario) longestRange() int {
	return slices.MaxFunc(s.Ranges(), func(a, b SlotRange) int { return a.Slots - b.Slots }).Slots
}

// BandName is the name of the band at a position, or its number from 0 if it has none.
func (s *Scenario) BandName(band int) string { return cmp.Or(s.Bands[band].Name, strconv.Itoa(band)) }

// RangeName is such as "core 3" or "core 3, band L". It is empty for a plain fibre.
func (s *Scenario) RangeName(r SlotRange) string {
	core := "core " + strconv.Itoa(r.Core)
	switch {
	case s.Cores != nil && len(s.Bands) > 0:
		return core + ", band " + s.BandName(r.Band)
	case s.Cores != nil:
		return core
	case len(s.Bands) > 0:
		return "band " + s.BandName(r.Band)
	}
	return ""
}

// rangesDiffer reports whether what a lightpath can do may depend on its range.
func (s *Scenario) rangesDiffer() bool {
	differs := func(band Band) bool { return cmp.Or(band.ReachFactor, 1) != cmp.Or(s.Bands[0].ReachFactor, 1) }
	return s.Cores.Coupled() || slices.ContainsFunc(s.Bands, differs)
}

func hasOneBand(s *Scenario, _ place) bool { return len(s.Bands) == 0 }

func bandRows() []Setting {
	return []Setting{
		{
			Path: "bands", Name: "Several bands, such as C and L", Kind: kindGroup, Empty: "one band", entry: "band",
			limits: between(0, maxBands), check: checkBands,
			About: "Each has its own slots and reach. A lightpath keeps its band from end to end.",
			owner: func(s *Scenario, at place) string { return "Band " + s.BandName(at.position) },
		},
		{Path: "bands[].name", Name: "Name", Cosmetic: true, Empty: "none"},
		{Path: "bands[].slots", Name: "Slots", Kind: KindWhole, required: true, limits: between(1, MaxSlots)},
		{
			Path: "bands[].reachFactor", Name: "Factor on reach", Kind: KindNumber, Empty: "1", ChangesReach: true,
			limits: between(0.001, 1000), About: "In this band, every reach is multiplied by it.",
		},
	}
}

func checkBands(c *checker, at place) {
	if len(c.Bands) == 0 {
		return
	}
	if c.Signal != nil {
		c.add(at.path, "the noise model lacks the Raman scattering that matters between bands; "+
			"switch noise off, and give each band a factor on reach")
	}
	for i := range c.Bands {
		for earlier := range i {
			if c.BandName(earlier) == c.BandName(i) {
				c.add(item(at.path, i)+".name", "two bands are called %.60q", c.BandName(i))
			}
		}
	}
	c.checkSlotsPerFibre(at.path)
}

func (c *checker) checkSlotsPerFibre(field string) {
	if len(c.problems) > 0 {
		return
	}
	slots := c.SlotsPerFibre()
	fibres := len(c.Topology().Links)
	if c.Fibres == PerDirectionFibres {
		fibres *= 2
	}
	switch {
	case slots > MaxSlotsPerFibre:
		c.add(
			field,
			"that makes %s slots in a fibre; the limit is %s",
			wording.Whole(slots),
			wording.Whole(MaxSlotsPerFibre),
		)
	case slots > MaxSlots && slots*fibres > maxSlotsInAll:
		c.add(field, "that makes %s slots in the network; the limit is %s",
			wording.Whole(slots*fibres), wording.Whole(maxSlotsInAll))
	}
}
