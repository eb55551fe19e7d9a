package scenario

import (
	"fmt"
	"math/big"
	"slices"

	"eonlab/engine/internal/decimal"
	"eonlab/internal/wording"
)

// These settings have no field of their own. Each changes several others together.

func positiveNumber(text string) (float64, error) {
	number, err := parseNumber(text)
	if err == nil && !(number >= 1/largestNumber && number <= largestNumber) {
		err = fmt.Errorf("must be an ordinary number above 0, not %g", number)
	}
	return number, err
}

// times multiplies decimals as they were typed, so that 800 × 1.1 is 880.
func times(a, b float64) float64 {
	product, _ := new(big.Rat).Mul(decimal.Typed(a), decimal.Typed(b)).Float64()
	return product
}

func hasAReach(s *Scenario, _ place) bool {
	return slices.ContainsFunc(s.needs(), func(n need) bool { return *n.reachKm != 0 })
}

func scaleReaches(s *Scenario, _ place, text string) error {
	factor, err := positiveNumber(text)
	if err != nil {
		return err
	}
	for _, n := range s.needs() {
		*n.reachKm = times(*n.reachKm, factor)
	}
	return nil
}

// setGrid cuts the same band into slots of another width, and keeps the guard's width in GHz.
func setGrid(s *Scenario, _ place, text string) error {
	slotGHz, err := positiveNumber(text)
	if err != nil {
		return err
	}
	if _, err := positiveNumber(wording.Plain(s.Spectrum.SlotGHz)); err != nil {
		return fmt.Errorf("the present slot %w", err)
	}
	perSlot := decimal.NewDivisor(1, slotGHz)
	bandGHz, guardGHz := times(
		float64(s.Spectrum.Slots),
		s.Spectrum.SlotGHz,
	), times(
		float64(s.Spectrum.GuardSlots),
		s.Spectrum.SlotGHz,
	)
	slots, whole := perSlot.Ceil(bandGHz, widestSlots)
	if !whole {
		slots--
	}
	guardSlots, whole := perSlot.Ceil(guardGHz, widestSlots)
	if guardGHz > 0 && !whole {
		// A whole wide slot of guard would count against the coarse grid, whose channels have room to spare.
		if s.Elastic != nil || s.Signal != nil {
			return fmt.Errorf(
				"the guard of %g GHz is not a whole number of %g GHz slots; compare the grids with no guard slots",
				guardGHz,
				slotGHz,
			)
		}
		guardSlots = 0
		for _, rate := range s.Rates {
			for i := range rate.Formats {
				rate.Formats[i].WidthGHz += guardGHz
			}
		}
	}
	s.Spectrum = Spectrum{Slots: slots, SlotGHz: slotGHz, GuardSlots: guardSlots}
	return nil
}
