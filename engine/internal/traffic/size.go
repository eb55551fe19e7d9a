package traffic

// Size is an amount that requests ask for, and how often relative to the others.
type Size struct{ Gbps, Weight float64 }

// RateFor is the position of the smallest line rate that holds so much, or of the highest if none does.
func RateFor(rates []Rate, gbps float64) int32 {
	smallest, highest := -1, 0
	for i := range rates {
		if rates[i].Gbps >= gbps && (smallest < 0 || rates[i].Gbps < rates[smallest].Gbps) {
			smallest = i
		}
		if rates[i].Gbps > rates[highest].Gbps {
			highest = i
		}
	}
	if smallest < 0 {
		return int32(highest)
	}
	return int32(smallest)
}

// UseSizes makes requests ask for these amounts. Call it before Prepare.
//
// Each size goes to its line rate, whose weight becomes that of its sizes. So a request's rate and pair are drawn, and
// drawn again, as they are without sizes.
func (m *Mix) UseSizes(sizes []Size) {
	for i := range m.Rates {
		m.Rates[i].Weight = 0
	}
	for _, size := range sizes {
		rate := &m.Rates[RateFor(m.Rates, size.Gbps)]
		rate.Sizes = append(rate.Sizes, size)
		rate.Weight += size.Weight
	}
	for i := range m.Rates {
		rate := &m.Rates[i]
		rate.sizes = newPicker(len(rate.Sizes), func(i int) float64 { return rate.Sizes[i].Weight })
	}
}

// WidthAlone is the slots that a request would take on one fibre of the empty network. BBP weighs it by that.
// One that is above its line rate takes as many lightpaths at that rate as it fills, and one more for the rest.
func (m *Mix) WidthAlone(r *Request) int64 {
	rate := &m.Rates[r.Rate]
	width := rate.WidthIn(r.Format)
	if r.Gbps <= rate.Gbps {
		return width
	}
	size, line := Kbps(r.Gbps), Kbps(rate.Gbps)
	width *= size / line
	if size%line > 0 {
		rest := &m.Rates[RateFor(m.Rates, float64(size%line)/1e6)]
		width += rest.WidthIn(rest.FirstFormat(r.From, r.To))
	}
	return width
}

// WidthIn is the width of a request's first format, or of the widest if none reaches.
func (r *Rate) WidthIn(firstFormat int32) int64 {
	return int64(r.Formats[min(int(firstFormat), len(r.Formats)-1)].Width)
}
