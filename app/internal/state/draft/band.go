package draft

import (
	"math"

	"eonlab/app/internal/present/field"
	"eonlab/engine/scenario"
)

const slotPath = "spectrum.slotGHz"

// slotField keeps the band as the slot changes, by changing the number of slots. The band is remembered from one
// keystroke to the next, or "5" on the way to "50" would round it away.
func (d *Draft) slotField() field.Field {
	plain := field.At(d.Scenario, slotPath)
	slotsIn := func(bandGHz, slotGHz float64) int {
		return int(min(math.Floor(bandGHz/slotGHz+1e-9), 1000*scenario.MaxSlots))
	}
	return field.Field{Path: plain.Path, Text: plain.Text, Set: func(text string) error {
		spectrum := &d.Scenario.Spectrum
		if spectrum.SlotGHz > 0 && (d.bandGHz == 0 || slotsIn(d.bandGHz, spectrum.SlotGHz) != spectrum.Slots) {
			d.bandGHz = float64(spectrum.Slots) * spectrum.SlotGHz
		}
		err := plain.Set(text)
		if err == nil && spectrum.SlotGHz > 0 && d.bandGHz > 0 {
			spectrum.Slots = slotsIn(d.bandGHz, spectrum.SlotGHz)
		}
		return err
	}}
}
