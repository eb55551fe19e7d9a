package plan

import (
	"fmt"

	"eonlab/engine/internal/static"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// emptyNetwork tries requests alone, and remembers the answers.
type emptyNetwork struct {
	*task
	placer *placer
	known  map[request]answer
}

// answer is a request's route of fewest links, or else the cause for which it has none.
type answer struct {
	route static.Route
	cause sim.Cause
}

func newEmptyNetwork(t *task, algorithm int) (*emptyNetwork, error) {
	exact, err := exactEngine(t.scenario, t.scenario.Algorithms[algorithm])
	if err != nil {
		return nil, err
	}
	placer, err := exact.start(0, &t.blank)
	return &emptyNetwork{task: t, placer: placer, known: map[request]answer{}}, err
}

func (e *emptyNetwork) try(r request) (answer, error) {
	found, known := e.known[r]
	if known {
		return found, nil
	}
	cause, err := e.placer.place(r)
	if err != nil {
		return answer{}, err
	}
	e.known[r] = answer{route: e.placer.placements()[0].Route, cause: cause}
	e.placer.clear()
	return e.known[r], nil
}

// splitEachDemand gives each demand connections of its own, which take the fewest slots.
func (e *emptyNetwork) splitEachDemand() (*design, error) {
	d := &design{task: e.task}
	highest := e.rates.capacity(e.rates.byCapacity[len(e.rates.byCapacity)-1])
	lowered := 0
	for position, demand := range e.demands {
		if !e.carryOn(CheckingDemands, position, len(e.demands)) {
			return nil, ErrStopped
		}
		before, add := len(d.connections), e.addInGbps
		if e.inSlots {
			add = e.addInSlots
		}
		if err := add(d, position); err != nil {
			return nil, err
		}
		if !e.inSlots && demand.rate <= highest && len(d.connections) > before+1 {
			lowered++
		}
	}
	if lowered > 0 {
		e.notes = append(e.notes, fmt.Sprintf(
			"For %s, no line rate that is large enough can join the two nodes, so several smaller ones do.",
			wording.Count(lowered, "demand")))
	}
	d.group()
	return d, nil
}

// addAlone adds a connection that has one rider.
func (d *design) addAlone(demand int, c servable) {
	d.pieces = append(d.pieces, piece{demand: demand, load: c.load, connections: []int{len(d.connections)}})
	d.connections = append(d.connections, c)
}

func (t *task) giveUp(demand int, traffic kbps, cause sim.Cause) {
	t.hopeless = append(t.hopeless, t.unserved(demand, traffic, t.causePhrase(cause, true)))
}

// ratesFor lists the rates that can join a demand's nodes, up to the first that is large enough. If there are none, it
// gives the most telling cause.
func (e *emptyNetwork) ratesFor(d demand) (rates []pairRate, cause sim.Cause, err error) {
	cause = sim.OutOfReach
	// Rates whose usable formats reach equally far stand or fall together.
	byReach := map[int64]answer{}
	for _, rate := range e.rates.byCapacity {
		r := request{from: d.from, to: d.to, rate: rate}
		reach := int64(-1 - rate)
		for _, format := range e.rates.formats[rate] {
			reach = max(reach, format.Limit)
		}
		found, known := byReach[reach]
		if !known {
			found, err = e.try(r)
			if err != nil {
				return nil, cause, err
			}
			byReach[reach] = found
		}
		if found.route == nil {
			if cause == sim.OutOfReach {
				cause = found.cause
			}
			continue
		}
		rates = append(rates, pairRate{rate: rate, capacity: e.rates.capacity(rate), width: e.engine.leastWidth(r)})
		if e.rates.capacity(rate) >= d.rate {
			break
		}
	}
	return rates, cause, nil
}

// addInGbps splits a demand into connections, or lists it as hopeless.
func (e *emptyNetwork) addInGbps(d *design, position int) error {
	demand := e.demands[position]
	rates, cause, err := e.ratesFor(demand)
	if err != nil {
		return err
	}
	if rates == nil {
		e.giveUp(position, demand.rate, cause)
		return nil
	}
	parts := split(demand.rate, rates, MaxLightpaths)
	if parts == nil || len(d.connections)+len(parts) > MaxLightpaths {
		return errTooMany
	}
	for _, part := range parts {
		r := request{from: demand.from, to: demand.to, rate: part.rate}
		found, err := e.try(r)
		if err != nil {
			return err
		}
		if found.route == nil {
			e.giveUp(position, part.load, found.cause)
		} else {
			d.addAlone(position, servable{request: r, load: part.load, alone: found.route})
		}
	}
	return nil
}

// addInSlots gives a demand its lightpaths, or lists it as hopeless.
func (e *emptyNetwork) addInSlots(d *design, position int) (err error) {
	demand := e.demands[position]
	r := request{from: demand.from, to: demand.to, rate: demand.lineRate}
	load := kbps(demand.slots) * kbpsPerGbps
	found := answer{cause: sim.Capacity}
	if demand.lineRate != tooWide {
		found, err = e.try(r)
		if err != nil {
			return err
		}
	}
	if found.route == nil {
		e.giveUp(position, load*kbps(demand.lightpaths), found.cause)
		return nil
	}
	for range demand.lightpaths {
		d.addAlone(position, servable{request: r, load: load, alone: found.route})
	}
	return nil
}
