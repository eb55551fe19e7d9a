package allocator

// Lightpath is a live one, which a request may ride in place of a new one.
type Lightpath struct {
	Path []int
	// Gbps is its line rate, and RoomGbps what no request uses of that.
	Gbps, RoomGbps float64
	// Holding is the time until its last request leaves.
	Holding float64

	serial int64
}

// Lightpaths lists the live ones that could carry traffic away from a node, oldest first. There are none in a scenario
// that gives each request a lightpath of its own.
func (n *Network) Lightpaths(from int) (live []Lightpath) {
	if uint(from) >= uint(n.Nodes()) {
		return nil
	}
	for _, l := range n.view.Lightpaths(int32(from)) {
		live = append(live, Lightpath{
			Path: n.tables().PathNodes(l.From, l.Fibres), Gbps: l.LineGbps, RoomGbps: l.RoomGbps(),
			Holding: n.view.TimeUntil(l.Until), serial: l.Serial,
		})
	}
	return live
}

// Ride makes the answer that gives the request a live lightpath between its ends, which must have room for it.
func (n *Network) Ride(live Lightpath) (Allocation, bool) {
	n.riding = &live
	return Allocation{}, true
}
