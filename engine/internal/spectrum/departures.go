package spectrum

// Departures says when each slot that is in use will be freed. The time of a free slot means nothing.
type Departures struct {
	slots  int
	times  []float64
	stamps []int64
}

// NewDepartures returns a table of zeros.
func NewDepartures(layout Layout) *Departures {
	return &Departures{
		slots:  layout.Slots,
		times:  make([]float64, layout.Fibres*layout.Slots),
		stamps: make([]int64, layout.Fibres),
	}
}

// Row has the time of each slot of a fibre. Routers only read it.
func (d *Departures) Row(fibre int32) []float64 { return d.times[int(fibre)*d.slots:][:d.slots] }

// Rewritten says that the caller has written a fibre's Row.
func (d *Departures) Rewritten(fibre int32) { d.stamps[fibre]++ }

// Stamp changes whenever a fibre's times do.
func (d *Departures) Stamp(fibre int32) int64 { return d.stamps[fibre] }

// Clear sets every time to 0.
func (d *Departures) Clear() {
	clear(d.times)
	for fibre := range d.stamps {
		d.stamps[fibre]++
	}
}
