package plan

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"eonlab/engine/internal/static"
	"eonlab/internal/wording"
)

const (
	// MaxModelBytes is about the largest model that WriteModel writes.
	MaxModelBytes = 500_000_000
	bytesPerTerm  = 15
)

// WriteModel writes the integer program in LP format. The plan that Improve gives for these steps is one of its
// solutions. It refuses, before it writes anything, a model that would be much over mostBytes.
func (p *Planner) WriteModel(w io.Writer, algorithm, steps int, mostBytes int64) (err error) {
	defer p.settle(&err)
	t, err := p.taskOf(algorithm)
	if err != nil {
		return err
	}
	if len(t.design.connections) == 0 {
		return errors.New("none of the demands can be served, so there is nothing to solve")
	}
	made, err := t.improve(steps)
	if err != nil || p.stopped {
		return err
	}
	m := t.slotsModel()
	if made.Minimise == LeastCost && made.servesAll() {
		m = t.costModel(made)
	}
	bytes := m.program.Terms() * bytesPerTerm
	if bytes > mostBytes {
		return fmt.Errorf("the model would take about %s MB, over the limit of %s MB, and no solver would finish it; "+
			"use fewer demands", wording.Whole(bytes/1e6), wording.Whole(mostBytes/1e6))
	}
	if _, err := io.WriteString(w, t.legend(m, made)); err != nil {
		return err
	}
	objective := "gbps"
	if t.inSlots {
		objective = "served"
	}
	return m.program.Write(w, objective, kbpsPerGbps)
}

// model is a program, with words for each of its groups.
type model struct {
	program *static.Program
	groups  []string
}

// riders lists the demands of each connection, by their numbers from 1.
func (d *design) riders() [][]string {
	riders := make([][]string, len(d.connections))
	for _, piece := range d.pieces {
		for _, connection := range piece.connections {
			riders[connection] = append(riders[connection], strconv.Itoa(piece.demand+1))
		}
	}
	return riders
}

// slotsModel takes the design's connections as given.
func (t *task) slotsModel() model {
	d, best := t.design, t.improvement.best.placements
	m := model{program: d.problem.NewProgram(t.improvement.routes, d.valued(), best, static.SlotsUsed(best))}
	demands := make([][]string, len(d.problem.Groups))
	for connection, riders := range d.riders() {
		group := d.connections[connection].group
		demands[group] = append(demands[group], riders...)
	}
	for i, group := range d.problem.Groups {
		m.groups = append(m.groups, wording.Count(group.Count, "connection")+", of demand "+wording.ShortList(demands[i], 8))
	}
	return m
}

// costModel has a group for each bundle and kind of rate, and leaves their counts to the solver.
func (t *task) costModel(made *Plan) model {
	d, problem := t.design, t.blank
	var m model
	var covers []static.Cover
	var routes [][]static.Route
	connections, riders := d.valued(), d.riders()
	for first := 0; first < len(d.connections); {
		end := first + 1
		for end < len(d.connections) && d.connections[end].bundle == d.connections[first].bundle {
			end++
		}
		var load kbps
		for _, c := range d.connections[first:end] {
			load += c.load
		}
		cover := static.Cover{Gbps: load.gbps()}
		demands := wording.ShortList(slices.Compact(slices.Concat(riders[first:end]...)), 8)
		for _, rate := range t.rates.largestOfEachKind() {
			r := request{from: d.connections[first].from, to: d.connections[first].to, rate: rate}
			var own []static.Route
			if t.floors.routes[r] != nil {
				own = append(own, t.floors.routes[r])
			}
			for i := first; i < end; i++ {
				if t.rates.kinds[d.connections[i].rate] == t.rates.kinds[rate] {
					connections[i].Group = len(problem.Groups)
					own = append(own, t.improvement.routes[d.connections[i].group]...)
				}
			}
			cover.Groups = append(cover.Groups, len(problem.Groups))
			cover.LineGbps = append(cover.LineGbps, t.rates.lines[rate].Gbps)
			problem.Groups = append(problem.Groups, static.Group{From: r.from, To: r.to, Rate: rate, MostCost: math.MaxInt64})
			routes = append(routes, own)
			m.groups = append(m.groups, fmt.Sprintf("%g Gb/s, for demand %s", t.rates.lines[rate].Gbps, demands))
		}
		covers = append(covers, cover)
		first = end
	}
	// More slots than the plan's can help only if something is cheaper.
	ceiling := problem.Slots
	if made.Cheapest() {
		ceiling = static.SlotsUsed(t.improvement.best.placements)
	}
	m.program = problem.NewProgram(routes, connections, t.improvement.best.placements, ceiling)
	m.program.Covers, m.program.CostUnit = covers, t.rates.costUnit.float()
	return m
}

// legend is the comment that explains a program. Nodes are quoted in ASCII, so that no name can end a comment.
func (t *task) legend(m model, made *Plan) string {
	var text strings.Builder
	for _, line := range t.preamble(m.program, made) {
		text.WriteString("\\ " + line + "\n")
	}
	name := func(node int) string { return strings.Trim(fmt.Sprintf("%+.20q", t.blank.Network.Nodes[node].ID), `"`) }
	for group, routes := range m.program.Routes {
		fmt.Fprintf(&text, "\\ Group %d: %s\n", group+1, m.groups[group])
		for i, route := range routes {
			for j, leg := range route {
				path := wording.Joined(t.blank.PathNodes(leg.From, leg.Fibres), ">", name)
				if leg.Backup {
					path = "backup " + path
				}
				fmt.Fprintf(&text, "\\   route %d, leg %d: %s, %.200s\n", i+1, j+1, wording.Count(leg.Width, "slot"), path)
			}
		}
	}
	return text.String()
}

func (t *task) preamble(program *static.Program, made *Plan) (lines []string) {
	say := func(format string, arguments ...any) { lines = append(lines, fmt.Sprintf(format, arguments...)) }
	say("Routing and spectrum allocation for %s, written by EON Lab.",
		wording.Count(len(t.design.connections), "connection"))
	if t.rules.protection != static.Unprotected {
		say("Each connection has %s protection.", t.scenario.Algorithms[made.Algorithm].Protection)
	}
	if t.rules.nodeDisjoint {
		say("A backup avoids the working path's inner nodes too.")
	}
	unit, slots := "Gb/s", program.SlotsBelow(program.Ceiling)
	if t.inSlots {
		unit = "of the demands' slots"
	}
	switch {
	case program.Covers != nil:
		say("It chooses the connections too, at the least cost within %d slots.", slots)
		say("EON Lab's plan costs %g, and its lower bound is %g.", made.Cost, made.Bound.Cost)
	case program.Values != nil:
		say("No plan was found that serves all in %d slots, so this serves as many %s as it can.", slots, unit)
	default:
		say("EON Lab's plan takes %d slots, and its lower bound is %d.", slots, made.Bound.Slots)
	}
	switch {
	case t.multiHop():
		say("It keeps each demand on the chain that the plan gave it, so other chains could beat its optimum.")
	case program.EveryPath:
		say("It holds every loop-free path within reach, so its optimum is the true one.")
	default:
		say("It holds only some routes, the plan's among them, so other routes could beat its optimum.")
	}
	if len(t.hopeless) > 0 {
		say("It leaves out %s that cannot be served at all.", wording.Count(len(t.hopeless), "demand"))
	}
	if program.Ranges != nil {
		say("Slots are numbered right through the cores and bands, with one number left out between each two.")
	}
	say("uS        1 if slot S, or a higher one, is in use")
	say("zG_R      how many connections of group G take its route R")
	say("xG_R_L_S  1 if leg L of that route has a block that begins at slot S")
	return lines
}
