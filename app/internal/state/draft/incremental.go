package draft

import (
	"maps"
	"strconv"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

const incrementalPath = "traffic.incremental"

// chooseIncremental changes what the loads count, so each side keeps its own. One that has none yet has Run find them.
func (d *Draft) chooseIncremental(on bool) {
	s := d.Scenario
	if s.Traffic.Incremental == on {
		return
	}
	side := d.sides[incrementalPath]
	d.sides[incrementalPath] = store.Side{
		Settings: store.Encode(withoutNetwork(s)), Typed: maps.Clone(d.typed), Faults: maps.Clone(d.faults),
		FindLoads: d.findLoads, Sweep: d.sweeping, LoadsFor: digest(d.WithoutLoads()),
	}
	_ = s.Set(incrementalPath, strconv.FormatBool(on)) // a flag
	d.forget(loadsPath)
	d.findLoads = true
	earlier := &scenario.Scenario{}
	if earlier.UnmarshalBinary(side.Settings) == nil && earlier.Traffic.Incremental == on {
		s.Traffic.Loads = earlier.Traffic.Loads
		d.findLoads = side.FindLoads || side.LoadsFor != digest(d.WithoutLoads())
		if d.sweeping.Loads != nil && side.Sweep.Loads != nil {
			d.sweeping.Loads = side.Sweep.Loads
		}
		copyLoadsText(d.typed, side.Typed)
		copyLoadsText(d.faults, side.Faults)
	}
	d.changed("")
}

func copyLoadsText(to, from map[string]string) {
	text, has := from[loadsPath]
	if has {
		to[loadsPath] = text
	}
}
