package plan

import (
	"errors"
	"fmt"
	"slices"

	"eonlab/engine/scenario"
	"eonlab/internal/wording"
)

// demand is a Demand whose nodes are positions.
type demand struct {
	from, to int32
	rate     kbps
	// A demand in slots has these in place of a rate. Its lineRate is a position, or tooWide.
	slots, lightpaths, lineRate int
}

const tooWide = -1

var errTooMany = fmt.Errorf("the demands need more than %s lightpaths, which is the limit; "+
	"use fewer demands, a smaller factor or a higher line rate", wording.Whole(MaxLightpaths))

func (p *Planner) takeDemands(demands []Demand) error {
	if len(demands) == 0 {
		return errors.New("there are no demands")
	}
	if len(demands) > MaxLightpaths {
		return errTooMany
	}
	positions := p.scenario.Topology().Positions()
	var highest, traffic, fewest kbps
	for _, rate := range p.scenario.LineRates() {
		highest = max(highest, toKbps(rate.Gbps))
	}
	grooms := slices.ContainsFunc(p.rules, func(r rules) bool { return r.grooming != "" })
	for i, d := range demands {
		if err := check(d, positions, p.inSlots); err != nil {
			return fmt.Errorf("demand %d: %w", i+1, err)
		}
		own := demand{from: int32(positions[d.From]), to: int32(positions[d.To])}
		if p.inSlots {
			own.slots, own.lightpaths = max(1, d.Slots), max(1, d.Lightpaths)
			fewest += kbps(min(own.lightpaths, MaxLightpaths+1))
		} else {
			own.rate = toKbps(d.Gbps)
			traffic += own.rate
			fewest += (own.rate + highest - 1) / highest
		}
		if grooms {
			fewest = traffic / highest
		}
		if fewest > MaxLightpaths {
			return errTooMany
		}
		p.demands = append(p.demands, own)
	}
	if !p.inSlots {
		return nil
	}
	rates, notes, err := useSizes(p.scenario, demands)
	p.notes = append(p.notes, notes...)
	for i, d := range demands {
		rate, fits := rates[sizeOf(d)]
		if !fits {
			rate = tooWide
		}
		p.demands[i].lineRate = rate
	}
	return err
}

// These keep the sums of a plan within range.
const (
	maxDemandSlots = 100_000
	maxReachKm     = 1e12
)

func check(d Demand, positions map[string]int, inSlots bool) error {
	for _, id := range []string{d.From, d.To} {
		_, known := positions[id]
		if !known {
			return fmt.Errorf("the network has no node %.60q", id)
		}
	}
	if d.From == d.To {
		return fmt.Errorf("both ends are %.60q; a demand joins two different nodes", d.From)
	}
	switch {
	case d.inSlots() && d.Gbps != 0:
		return errors.New("it has Gb/s as well as slots or lightpaths; give one or the other")
	case d.inSlots() != inSlots:
		return errors.New("its unit is not the first demand’s; give all in Gb/s, or all in slots or lightpaths")
	case !inSlots && !(d.Gbps > 0 && d.Gbps <= maxGbps):
		return fmt.Errorf("it must be above 0 and at most %s Gb/s, not %g", wording.Whole(int(maxGbps)), d.Gbps)
	case !inSlots && d.ReachKm != 0:
		return errors.New("a demand in Gb/s has the reach of the line rates; " +
			"only one in slots or lightpaths has its own")
	case d.Slots < 0 || d.Slots > maxDemandSlots:
		return fmt.Errorf("it must take from 1 to %s slots, not %d", wording.Whole(maxDemandSlots), d.Slots)
	case d.Lightpaths < 0:
		return fmt.Errorf("it must have at least 1 lightpath, not %d", d.Lightpaths)
	case !(d.ReachKm >= 0 && d.ReachKm <= maxReachKm):
		return fmt.Errorf("its reach must be above 0 km, or left out, not %g", d.ReachKm)
	}
	return nil
}

// AllPairs gives each pair of nodes a demand: one each way if each direction has its own fibre, and else one for both.
func AllPairs(s *scenario.Scenario, gbps float64) (demands []Demand, err error) {
	net := s.Topology()
	if net == nil {
		return nil, errors.New("the scenario has no network")
	}
	for i, from := range net.Nodes {
		for j, to := range net.Nodes {
			if i < j || i > j && s.Fibres == scenario.PerDirectionFibres {
				demands = append(demands, Demand{From: from.ID, To: to.ID, Gbps: gbps})
			}
		}
		if len(demands) > MaxLightpaths {
			return nil, errTooMany
		}
	}
	return demands, nil
}

// amount gives some traffic in the demands' unit. The other result is 0.
func (p *Planner) amount(traffic kbps) (gbps float64, slots int) {
	if p.inSlots {
		return 0, int(traffic / kbpsPerGbps)
	}
	return traffic.gbps(), 0
}

func (p *Planner) unserved(demand int, traffic kbps, cause string) Unserved {
	u := Unserved{Demand: demand, Cause: cause}
	u.Gbps, u.Slots = p.amount(traffic)
	return u
}
