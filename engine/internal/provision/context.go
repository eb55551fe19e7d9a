package provision

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/engine/internal/variables"
)

// inHand is the search that a router is being asked for.
type inHand struct {
	request *traffic.Request
	purpose routing.Purpose
	// chosen is the live lightpath that the router has asked for in place of a new one.
	chosen *lightpath.Lightpath
}

// Context returns what routers and rules may know of the network besides its spectrum.
func (n *Network) Context(random portable.Random) routing.Context {
	context := routing.Context{
		Request: func() variables.Request {
			r := n.inHand.request
			return variables.Request{
				Number: r.Number, From: r.From, To: r.To, Gbps: r.Gbps, Arrival: r.Time, Holding: r.Holding,
			}
		},
		Purpose:    func() routing.Purpose { return n.inHand.purpose },
		Random:     random,
		Departures: n.departureTimes,
		Crosstalk:  func([]int32, int, int) float64 { return 0 },
	}
	if n.Crosstalk != nil {
		context.Crosstalk = n.Crosstalk.OnPath
	}
	if n.Options.Equipment.Counted {
		context.Live = n.liveFrom
		context.Ride = n.chooseLive
	}
	return context
}

func (n *Network) departureTimes() *spectrum.Departures {
	if n.departures == nil {
		n.departures = resource.NewDepartures(n.State, n.Options.Protection == Shared)
		n.add(n.departures)
		for l := range n.Live.All {
			holdIn(n.departures, &l.Route, l.Serial, until(&l.Request))
		}
	}
	return n.departures.Times
}

// leaves reports whether a lightpath that ends at a node can carry traffic away from it.
func (n *Network) leaves(l *lightpath.Lightpath, node int32) bool {
	return l.Request.From == node || !n.Tables.OneWay()
}

func (n *Network) liveFrom(from int32) iter.Seq[routing.LiveLightpath] {
	n.routerRides = true
	return func(yield func(routing.LiveLightpath) bool) {
		var fibres []int32
		for _, l := range slices.SortedFunc(slices.Values(n.Live.EndingAt(from)), lightpath.OldestFirst) {
			if !n.leaves(l, from) || l.Status == lightpath.Down {
				continue
			}
			fibres = lightpath.Path(fibres, l.Working)
			if l.Request.From != from {
				slices.Reverse(fibres)
			}
			seen := routing.LiveLightpath{
				Serial:   l.Serial,
				From:     from,
				To:       l.OtherEnd(from),
				Fibres:   fibres,
				LineGbps: n.Rates[l.Request.Rate].Gbps,
				UsedGbps: float64(l.UsedKbps) / 1e6,
				Until:    until(&l.Request),
			}
			if !yield(seen) {
				return
			}
		}
	}
}

func (n *Network) chooseLive(serial int64) error {
	r := n.inHand.request
	if n.inHand.purpose != routing.ForWorking {
		return errors.New("a backup, or a lightpath that is being moved, needs a block and cannot ride a lightpath")
	}
	for _, l := range n.Live.EndingAt(r.From) {
		if l.Serial != serial || l.OtherEnd(r.From) != r.To || !n.leaves(l, r.From) {
			continue
		}
		if !l.HasRoom(traffic.Kbps(r.Gbps)) {
			room := float64(l.CapacityKbps()-l.UsedKbps) / 1e6
			return fmt.Errorf("lightpath %d has room for %g Gb/s, and the request needs %g", serial, room, r.Gbps)
		}
		n.inHand.chosen = l
		return nil
	}
	return fmt.Errorf("lightpath %d does not lead from the request's source to its target", serial)
}
