package figure

import "slices"

// Around is the frame that shows some nodes and their surroundings. It is the zero Frame, for the whole network, if
// that would show them nearly as large.
func (m Map) Around(nodes []int) Frame {
	const marginPx, roomyLinkPx, leastGain = 38, 60, 1.25
	if len(nodes) == 0 || len(m.Network.Links) == 0 {
		return Frame{}
	}
	points := make([]Point, len(nodes))
	for i, node := range nodes {
		points[i] = m.Layout.Points[node]
	}
	lengths := make([]float64, len(m.Network.Links))
	for i, link := range m.Network.Links {
		lengths[i] = Distance(m.Layout.Points[link.From], m.Layout.Points[link.To])
	}
	slices.Sort(lengths)
	width, height := m.size()
	height -= mapLegendPx
	low, high := bounds(points)
	whole := m.Fit().Scale
	// Once a usual link has room, coming closer would only lose the surroundings.
	scale := min((width-2*marginPx)/(high.X-low.X), (height-2*marginPx)/(high.Y-low.Y),
		roomyLinkPx/lengths[len(lengths)/2], 20*whole)
	if !(scale > leastGain*whole) {
		return Frame{}
	}
	return Frame{scale, Point{(width - scale*(low.X+high.X)) / 2, (height - scale*(low.Y+high.Y)) / 2}}
}
