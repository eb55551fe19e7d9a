package work

import (
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/sim"
)

// frame is Frame, but where requests ride lightpaths, each lightpath has its own Number for its Request. So the page
// can always tell connections apart by that field, as a frame's outages do.
func (p *player) frame() sim.Frame {
	frame := p.Frame()
	if frame.TranspondersUsed == nil {
		return frame
	}
	lists := [][]sim.Lightpath{frame.Lightpaths}
	r := frame.Request
	if r != nil {
		lists = append(lists, r.Lightpaths, r.Moved)
	}
	for _, paths := range lists {
		for i := range paths {
			paths[i].Request = paths[i].Number
		}
	}
	if r != nil && r.Why != nil && r.Why.Harmed != nil {
		r.Why.Harmed.Request = r.Why.Harmed.Number
	}
	return frame
}

// changedByHand reports whether a frame's step released a lightpath, or a rider of it, or sent it along a new path.
// It is nil if the step did none of these.
func changedByHand(frame *sim.Frame) func(sim.Lightpath) bool {
	released := func(rider sim.Rider) bool { return rider.Request == frame.Released }
	switch {
	case frame.Released != 0 && frame.TranspondersUsed != nil:
		return func(path sim.Lightpath) bool { return slices.ContainsFunc(path.Riders, released) }
	case frame.Released != 0:
		return func(path sim.Lightpath) bool { return path.Request == frame.Released }
	case frame.Request == nil && len(frame.Outages) > 0 && len(frame.Outages[0].Rerouted) > 0:
		return func(path sim.Lightpath) bool { return slices.Contains(frame.Outages[0].Rerouted, path.Request) }
	}
	return nil
}

func (p *player) lane() (protocol.Lane, error) {
	frame := p.frame()
	lane := protocol.Lane{Frame: frame, Lightpaths: protocol.PackLightpaths(frame.Lightpaths)}
	lane.Frame.Lightpaths = nil
	lane.Frame.Counted.RequestsByRate = nil
	lane.Frame.Counted.BlockedByRate = nil
	changed := changedByHand(&frame)
	if changed == nil {
		return lane, nil
	}
	if err := p.Seek(frame.Step - 1); err != nil {
		return lane, err
	}
	lane.Before = slices.DeleteFunc(p.frame().Lightpaths, func(path sim.Lightpath) bool { return !changed(path) })
	return lane, p.Seek(frame.Step)
}
