package allocator

import (
	"strconv"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/view"
)

// checked is a router that asks an Allocator, and stops the run at an answer that breaks a constraint.
type checked struct {
	allocator Allocator
	net       Network
}

func newChecked(allocator Allocator, setup routing.Setup) *checked {
	net := Network{view: view.New(setup), starts: spectrum.NewSet(setup.State.Slots)}
	return &checked{allocator: allocator, net: net}
}

// Remembers is true even of a Func, which may be a closure.
func (c *checked) Remembers() bool { return true }

func (c *checked) Route(from, to int32, formats []paths.Format, route *routing.Route) paths.Outcome {
	if len(formats) == 0 {
		return paths.NotFound
	}
	net, seen := &c.net, c.net.view
	seen.Begin(from, to, formats)
	net.riding = nil
	known := seen.Scene.Request()
	request := Request{
		From: int(from), To: int(to), Number: known.Number, Gbps: known.Gbps, Arrival: known.Arrival,
		Holding: known.Holding, Backup: seen.IsBackup(),
	}
	for _, format := range formats {
		request.Formats = append(request.Formats, Format{Name: format.Name, WidthSlots: format.Width})
	}
	answer, found := c.allocator.Allocate(net, request)
	if !found {
		return paths.NotFound
	}
	if net.riding != nil && answer.Path == nil {
		outcome, err := seen.Ride(net.riding.serial)
		route.Err = err
		return outcome
	}
	net.fibres, route.Err = seen.CheckPath(net.fibres[:0], answer.Path, strconv.Itoa)
	if route.Err == nil {
		route.Err = seen.CheckBlock(net.fibres, answer.Format, answer.FirstSlot, strconv.Itoa)
	}
	if route.Err != nil {
		return paths.Failed
	}
	return seen.Answer(route, net.fibres, &formats[answer.Format], answer.FirstSlot)
}
