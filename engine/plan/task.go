package plan

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/placing"
	"eonlab/engine/internal/static"
	"eonlab/internal/wording"
)

// task is the demands as connections, under one kind of protection, which decides what can reach.
type task struct {
	*Planner
	problem     *static.Problem
	connections []servable
	hopeless    []Unserved
	notes       []string

	bound       *static.Bound
	scores      map[trial]Score
	lastTried   *outcome // kept, because a good score is often followed by a request for its plan
	improvement *improvement
}

// servable is a connection that can be served when it is alone.
type servable struct {
	placing.Request
	demand, group int
	share         kbps         // for a demand in slots, a slot counts as one Gb/s
	alone         static.Route // its route of fewest links
}

// loner tries requests in the empty network, and remembers the answers.
type loner struct {
	placing.Placer
	*task
	known map[placing.Request]lonely
}

type lonely struct {
	route static.Route
	cause string
}

func newTask(p *Planner, algorithm int) (*task, error) {
	like := p.scenario.Algorithms[algorithm]
	engine, err := reference(p.scenario, like)
	if err != nil {
		return nil, err
	}
	t := &task{Planner: p, problem: newProblem(p.scenario, p.engine, protectionOf(like)), notes: slices.Clone(p.unused), scores: map[trial]Score{}}
	l := loner{task: t, known: map[placing.Request]lonely{}}
	if l.Placer, err = engine.Start(0); err != nil {
		return nil, err
	}
	byCapacity := make([]int, len(p.engine.Rates))
	for i := range byCapacity {
		byCapacity[i] = i
	}
	slices.SortStableFunc(byCapacity, func(a, b int) int { return cmp.Compare(p.engine.Rates[a].Gbps, p.engine.Rates[b].Gbps) })
	highest, lowered := toKbps(p.engine.Rates[byCapacity[len(byCapacity)-1]].Gbps), 0
	for i, d := range p.demands {
		p.tick()
		if p.inSlots {
			if err := l.addInSlots(i, d); err != nil {
				return nil, err
			}
			continue
		}
		before := len(t.connections)
		if err := l.add(i, d, byCapacity); err != nil {
			return nil, err
		}
		if d.rate <= highest && len(t.connections) > before+1 {
			lowered++
		}
	}
	if lowered > 0 {
		t.notes = append(t.notes, fmt.Sprintf("For %s, no line rate that is large enough can join the two nodes, so several smaller ones do.",
			wording.Count(lowered, "demand")))
	}
	t.group()
	return t, nil
}

// add splits a demand into connections, or lists it as hopeless.
func (l *loner) add(position int, d demand, byCapacity []int) error {
	var carriers []carrier
	cause := ""
	// Rates whose widest usable formats reach equally far stand or fall together.
	tried := map[*paths.Reach]lonely{}
	for _, rate := range byCapacity {
		line, usable := &l.engine.Rates[rate], len(l.problem.Rates[rate])
		request, reach := placing.Request{From: d.from, To: d.to, Rate: int32(rate)}, line.Formats[max(0, usable-1)].Reach
		answer, known := tried[reach]
		if !known || usable == 0 {
			var err error
			if answer, err = l.try(request); err != nil {
				return err
			}
			if usable > 0 {
				tried[reach] = answer
			}
		}
		if answer.route != nil {
			carriers = append(carriers, carrier{rate, toKbps(line.Gbps), line.Formats[line.FirstFormat(d.from, d.to)].Width})
			if toKbps(line.Gbps) >= d.rate {
				break
			}
		} else if cause == "" || cause == "reach" {
			cause = answer.cause
		}
	}
	if carriers == nil {
		l.hopeless = append(l.hopeless, l.unserved(position, d.rate, causePhrase(cause, true)))
		return nil
	}
	parts := split(d.rate, carriers, MaxLightpaths)
	if parts == nil || len(l.connections)+len(parts) > MaxLightpaths {
		return errTooMany
	}
	for _, part := range parts {
		request := placing.Request{From: d.from, To: d.to, Rate: int32(part.rate)}
		answer, err := l.try(request)
		if err != nil {
			return err
		}
		if answer.route == nil {
			l.hopeless = append(l.hopeless, l.unserved(position, part.share, causePhrase(answer.cause, true)))
		} else {
			l.connections = append(l.connections, servable{Request: request, demand: position, share: part.share, alone: answer.route})
		}
	}
	return nil
}

// addInSlots gives a demand its lightpaths, or lists it as hopeless.
func (l *loner) addInSlots(position int, d demand) (err error) {
	request := placing.Request{From: d.from, To: d.to, Rate: int32(d.lineRate)}
	share := kbps(d.slots) * kbpsPerGbps
	var answer lonely
	if d.lineRate != tooWide {
		if answer, err = l.try(request); err != nil {
			return err
		}
	}
	if answer.route == nil {
		l.hopeless = append(l.hopeless, l.unserved(position, share*kbps(d.lightpaths), causePhrase(answer.cause, true)))
		return nil
	}
	for range d.lightpaths {
		l.connections = append(l.connections, servable{Request: request, demand: position, share: share, alone: answer.route})
	}
	return nil
}

// amount gives a share in the demands' unit. The other result is 0.
func (p *Planner) amount(share kbps) (gbps float64, slots int) {
	if p.inSlots {
		return 0, int(share / kbpsPerGbps)
	}
	return share.gbps(), 0
}

func (p *Planner) unserved(demand int, share kbps, cause string) Unserved {
	u := Unserved{Demand: demand, Cause: cause}
	u.Gbps, u.Slots = p.amount(share)
	return u
}

func (l *loner) try(request placing.Request) (answer lonely, err error) {
	answer, known := l.known[request]
	if known {
		return answer, nil
	}
	if answer.cause, err = l.Place(request); err != nil {
		return answer, err
	}
	answer.route = l.placement(request.Rate, l.Legs()[0], l.Backups()[0]).Route
	l.Clear()
	l.known[request] = answer
	return answer, nil
}

// placement takes over the simulator's legs.
func (t *task) placement(rate int32, working, backup []connection.Leg) (placed static.Placement) {
	for path, legs := range [][]connection.Leg{working, backup} {
		for i, leg := range legs {
			// Without conversion a path's stretches share one block, which the search must move as one.
			if i > 0 && !t.problem.Convert {
				last := &placed.Route[len(placed.Route)-1]
				last.Fibres, last.Sites = slices.Concat(last.Fibres, leg.Fibres), append(last.Sites, leg.From)
				continue
			}
			width := int32(leg.Format.Width)
			format := slices.IndexFunc(t.problem.Rates[rate], func(f static.Format) bool { return f.Width == width })
			placed.Route = append(placed.Route, static.Leg{Fibres: leg.Fibres, From: leg.From, Format: int32(format), Width: width, Backup: path == 1})
			placed.Starts = append(placed.Starts, leg.Start)
		}
	}
	return placed
}

// group gathers the connections that have the same ends, formats and share.
func (t *task) group() {
	kinds := map[string]int{}
	kindOf := make([]int, len(t.problem.Rates))
	for rate, formats := range slices.Backward(t.problem.Rates) {
		kinds[fmt.Sprint(formats)] = rate
	}
	for rate, formats := range t.problem.Rates {
		kindOf[rate] = kinds[fmt.Sprint(formats)]
	}
	compare := func(a, b *servable) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(kindOf[a.Rate], kindOf[b.Rate]), cmp.Compare(a.share, b.share))
	}
	sorted := make([]*servable, len(t.connections))
	for i := range sorted {
		sorted[i] = &t.connections[i]
	}
	slices.SortStableFunc(sorted, compare)
	for i, c := range sorted {
		if i == 0 || compare(sorted[i-1], c) != 0 {
			t.problem.Groups = append(t.problem.Groups, static.Group{From: c.From, To: c.To, Rate: kindOf[c.Rate]})
		}
		c.group = len(t.problem.Groups) - 1
		t.problem.Groups[c.group].Count++
	}
}

func (t *task) lowerBound() *static.Bound {
	if t.bound == nil {
		routes := make([]static.Route, len(t.problem.Groups))
		for _, c := range t.connections {
			routes[c.group] = c.alone
		}
		bound := t.problem.LowerBound(routes, t.tick)
		t.bound = &bound
	}
	return t.bound
}
