package allocator

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/internal/wording"
)

// checked is a router that asks an Allocator, and stops the run at an answer that breaks a constraint.
type checked struct {
	allocator Allocator
	net       Network
}

func newChecked(allocator Allocator, setup routing.Setup) *checked {
	return &checked{allocator, Network{setup: setup, starts: spectrum.NewSet(setup.State.Slots)}}
}

func (c *checked) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	if len(formats) == 0 {
		return paths.NotFound
	}
	request, net := Request{From: int(from), To: int(to)}, &c.net
	for _, format := range formats {
		request.Formats = append(request.Formats, Format{format.Name, format.Width})
	}
	net.formats = formats
	answer, found := c.allocator.Allocate(net, request)
	if !found {
		return paths.NotFound
	}
	if route.Err = c.check(request, answer); route.Err != nil {
		return paths.Failed
	}
	clear(net.starts)
	net.starts.Flip(answer.FirstSlot, 1)
	route.Fibres, route.Metres, route.Starts = net.fibres, net.setup.Tables.Metres(net.fibres), net.starts
	route.Use(&formats[answer.Format])
	return paths.Found
}

func (c *checked) check(request Request, a Allocation) error {
	net, path := &c.net, a.Path
	if len(path) < 2 || path[0] != request.From || path[len(path)-1] != request.To {
		return fmt.Errorf("ends: the path %v does not lead from node %d to node %d", path, request.From, request.To)
	}
	if at := net.trace(path); at >= 0 {
		return fmt.Errorf("links: the path %v goes from node %d to node %d, which no link joins", path, path[at], path[at+1])
	}
	for i, node := range path {
		if slices.Contains(path[:i], node) {
			return fmt.Errorf("no loops: the path %v comes to node %d twice", path, node)
		}
	}
	if uint(a.Format) >= uint(len(net.formats)) {
		return fmt.Errorf("format: there is no format %d; the request has %s", a.Format, wording.Count(len(net.formats), "format"))
	}
	format := &net.formats[a.Format]
	if stretch := format.Reach.LongestStretch(int32(request.From), net.fibres); stretch > format.Reach.Limit && format.Signal != nil {
		return fmt.Errorf("reach: the path %v has a stretch with no regenerator that is too noisy for format %d", path, a.Format)
	} else if stretch > format.Reach.Limit {
		return fmt.Errorf("reach: the path %v runs %s with no regenerator, and format %d reaches %s",
			path, wording.Km(float64(stretch)/1000), a.Format, wording.Km(float64(format.Reach.Limit)/1000))
	}
	if a.FirstSlot < 0 || a.FirstSlot > net.Slots()-format.Width {
		return fmt.Errorf("band: a block of %s from slot %d does not lie within %s", wording.Count(format.Width, "slot"), a.FirstSlot, wording.Slots(0, net.Slots()))
	}
	for i, fibre := range net.fibres {
		if free := net.setup.State.Row(int(fibre)).RunFrom(a.FirstSlot); free < format.Width {
			return fmt.Errorf("non-overlap: slot %d is in use on the fibre from node %d to node %d", a.FirstSlot+free, path[i], path[i+1])
		}
	}
	return nil
}
