package static

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// Program is the problem as an integer linear program, in the usual form with a variable for each route and block.
type Program struct {
	*Problem
	// EveryPath says that Routes leaves out none that could make a plan better.
	EveryPath bool
	Routes    [][]Route
	// Ceiling is the number of slots that the program may use.
	Ceiling int
	// Values, per group, is set if the program is to serve as much as it can, and not all in the fewest slots.
	Values []float64
	// Covers is set if the program is to choose the connections too, at the least cost. The groups' counts then play
	// no part, and a unit of Format.Cost is CostUnit.
	Covers   []Cover
	CostUnit float64
}

// Cover is traffic that connections of some groups must hold between them.
type Cover struct {
	Gbps     float64
	Groups   []int
	LineGbps []float64 // of each of those
}

const (
	// mostPaths is how many paths a pair may have for the program to hold them all.
	mostPaths = 24
	// easyTerms is the size past which a program keeps only fewRoutes for a group, besides those of the plan.
	easyTerms = 1_000_000
	fewRoutes = 2
)

// NewProgram returns a program of which a plan is one solution. It has every path if that keeps it small.
// Ceiling is the number of slots that it may use if the plan serves all.
func (p *Problem) NewProgram(candidates [][]Route, connections []Connection, plan []Placement, ceiling int) *Program {
	program := &Program{Problem: p, Ceiling: ceiling}
	if slices.ContainsFunc(plan, func(placed Placement) bool { return placed.Route == nil }) {
		program.Ceiling, program.Values = p.Slots, make([]float64, len(p.Groups))
		for _, c := range connections {
			program.Values[c.Group] = float64(c.Value)
		}
	}
	withPlan := func(routes [][]Route, most int) [][]Route {
		kept := make([][]Route, len(routes))
		for group := range routes {
			for _, route := range routes[group][:min(most, len(routes[group]))] {
				kept[group] = addRoute(kept[group], route)
			}
		}
		for i, placed := range plan {
			kept[connections[i].Group] = addRoute(kept[connections[i].Group], placed.Route)
		}
		return kept
	}
	every := p.everyRoute()
	if every != nil {
		// Under Units, at a cost or with ranges, cutting a path in other places could do better.
		program.Routes = withPlan(every, math.MaxInt)
		program.EveryPath = p.Units == 0 && (!p.Convert || !p.ByCost && p.Ranges == nil)
		if program.Terms() <= easyTerms {
			return program
		}
	}
	program.Routes = withPlan(candidates, math.MaxInt)
	program.EveryPath = false
	if program.Terms() > easyTerms {
		program.Routes = withPlan(candidates, fewRoutes)
	}
	return program
}

// everyRoute returns nil if some pair has too many paths.
func (p *Problem) everyRoute() [][]Route {
	c := newCollector(p)
	for i, g := range p.Groups {
		paths := p.everyPath(g.From, g.To)
		if paths == nil {
			return nil
		}
		for j, working := range paths {
			if p.Protection == Unprotected {
				c.add(i, g, working, nil)
				continue
			}
			for _, backup := range paths[:j] {
				c.add(i, g, working, backup)
			}
		}
	}
	return c.routes
}

func (p *Problem) everyPath(from, to int32) (paths [][]int32) {
	onPath, budget := make([]bool, p.Nodes), 200*mostPaths
	var walk func(node int32, fibres []int32)
	walk = func(node int32, fibres []int32) {
		budget--
		if node == to {
			paths = append(paths, slices.Clone(fibres))
			return
		}
		onPath[node] = true
		for _, arc := range p.Arcs(node) {
			if !onPath[arc.To] && budget > 0 {
				walk(arc.To, append(fibres, arc.Fibre))
			}
		}
		onPath[node] = false
	}
	walk(from, nil)
	if budget <= 0 || len(paths) > mostPaths {
		return nil
	}
	return paths
}

// Terms is about the number of terms in the program's rows.
func (g *Program) Terms() (terms int64) {
	for _, routes := range g.Routes {
		for _, route := range routes {
			for _, leg := range route {
				rows := len(leg.Fibres) * int(leg.Width)
				if g.Protection == Shared && leg.Backup {
					rows *= len(g.risks(route))
				}
				terms += int64(max(0, g.Ceiling-int(leg.Width)+1)) * int64(rows+2)
			}
		}
	}
	return terms
}

// legRef is a leg of one of a group's routes.
type legRef struct {
	name   string // of its variables, without the slot
	width  int
	format *Format
	risks  []int32 // for a shared backup, those whose failure brings it into use
}

type lpWriter struct {
	*bufio.Writer
	column int
}

// Write writes the program in LP format, without comments. Values are divided by perValue, and their sum is called
// valueName.
func (g *Program) Write(to io.Writer, valueName string, perValue float64) error {
	w := &lpWriter{Writer: bufio.NewWriterSize(to, 1<<16)}
	g.writeObjective(w, valueName, perValue)
	w.line("Subject To")
	legs, onFibre := g.writeChoices(w)
	for fibre, legs := range onFibre {
		g.writeFibre(w, fibre, legs)
		if err := w.Flush(); err != nil {
			return err
		}
	}
	g.writePools(w)
	for slot := 1; slot < g.Ceiling; slot++ {
		w.line(" order_%d: u%d - u%d >= 0", slot, slot-1, slot)
	}
	w.line("General")
	g.eachRoute(func(name string, _ int, _ Route) { w.term("", "z", name) })
	w.line("\nBinary")
	for slot := range g.Ceiling {
		w.term("", "u", strconv.Itoa(slot))
	}
	for _, leg := range legs {
		for start := 0; start+leg.width <= g.Ceiling; start++ {
			w.block("", leg, start)
		}
	}
	w.line("\nEnd")
	return w.Flush()
}

func (g *Program) eachRoute(visit func(name string, group int, route Route)) {
	for group, routes := range g.Routes {
		for i, route := range routes {
			visit(fmt.Sprintf("%d_%d", group+1, i+1), group, route)
		}
	}
}

func (g *Program) writeObjective(w *lpWriter, valueName string, perValue float64) {
	switch {
	case g.Covers != nil:
		w.text("Minimize\n cost:")
		g.eachRoute(func(name string, group int, route Route) {
			w.term(plus(float64(g.Cost(g.Groups[group].Rate, route))*g.CostUnit), "z", name)
		})
	case g.Values == nil:
		w.text("Minimize\n slots:")
		for slot := range g.Ceiling {
			if g.SlotsBelow(slot+1) > g.SlotsBelow(slot) {
				w.term("+ ", "u", strconv.Itoa(slot))
			}
		}
	default:
		w.text("Maximize\n " + valueName + ":")
		g.eachRoute(func(name string, group int, _ Route) {
			w.term(plus(g.Values[group]/perValue), "z", name)
		})
	}
	w.line("")
}

func plus(coefficient float64) string {
	return "+ " + strconv.FormatFloat(coefficient, 'g', 14, 64) + " "
}

func (g *Program) writeCovers(w *lpWriter) {
	for i, cover := range g.Covers {
		fmt.Fprintf(w, " carry_%d:", i+1)
		for j, group := range cover.Groups {
			for route := range g.Routes[group] {
				w.term(plus(cover.LineGbps[j]), "z", fmt.Sprintf("%d_%d", group+1, route+1))
			}
		}
		w.line(" >= %s", strconv.FormatFloat(cover.Gbps, 'f', -1, 64))
	}
}

// writeChoices says that each connection takes one route, and each leg of that route one block.
func (g *Program) writeChoices(w *lpWriter) (legs []legRef, onFibre [][]legRef) {
	relation := "="
	if g.Values != nil {
		relation = "<="
	}
	for group, routes := range g.Routes {
		if len(routes) > 0 && g.Covers == nil {
			fmt.Fprintf(w, " serve_%d:", group+1)
			for i := range routes {
				w.term("+ ", "z", fmt.Sprintf("%d_%d", group+1, i+1))
			}
			w.line(" %s %d", relation, g.Groups[group].Count)
		}
	}
	g.writeCovers(w)
	onFibre = make([][]legRef, g.Fibres)
	g.eachRoute(func(name string, group int, route Route) {
		for i, leg := range route {
			ref := legRef{name: fmt.Sprintf("x%s_%d_", name, i+1), width: int(leg.Width)}
			ref.format = &g.Rates[g.Groups[group].Rate][leg.Format]
			if leg.Backup && g.Protection == Shared {
				ref.risks = g.risks(route)
			}
			fmt.Fprintf(w, " block_%s_%d:", name, i+1)
			for start := 0; start+ref.width <= g.Ceiling; start++ {
				w.block("+ ", ref, start)
			}
			w.line(" - z%s = 0", name)
			legs = append(legs, ref)
			for _, fibre := range leg.Fibres {
				onFibre[fibre] = append(onFibre[fibre], ref)
			}
		}
	})
	return legs, onFibre
}

// writeFibre gives each slot one user. Under shared protection, that holds after each cut that brings backups
// into use.
func (g *Program) writeFibre(w *lpWriter, fibre int, legs []legRef) {
	var cuts []int32
	for _, leg := range legs {
		cuts = append(cuts, leg.risks...)
	}
	slices.Sort(cuts)
	if len(cuts) == 0 && len(legs) > 0 {
		cuts = []int32{none}
	}
	for _, cut := range slices.Compact(cuts) {
		for slot := range g.Ceiling {
			fmt.Fprintf(w, " fibre_%d_slot_%d", fibre+1, slot)
			if cut != none {
				fmt.Fprintf(w, "_cut_%d", cut+1)
			}
			w.text(":")
			for _, leg := range legs {
				if leg.risks == nil || slices.Contains(leg.risks, cut) {
					for start := max(0, slot-leg.width+1); start <= min(slot, g.Ceiling-leg.width); start++ {
						w.block("+ ", leg, start)
					}
				}
			}
			w.line(" - u%d <= 0", slot)
		}
	}
}

func (g *Program) writePools(w *lpWriter) {
	terms := make([][]string, 2*g.Nodes)
	g.eachRoute(func(name string, group int, route Route) {
		units := map[int32]int{}
		for _, pool := range g.pools(g.Groups[group], route) {
			units[pool]++
		}
		for pool, count := range units {
			terms[pool] = append(terms[pool], fmt.Sprintf("%d z%s", count, name))
		}
	})
	for pool, terms := range terms {
		if len(terms) > 0 {
			name := [...]string{"units", "transponders"}[pool/g.Nodes]
			fmt.Fprintf(w, " %s_%d:", name, pool%g.Nodes+1)
			for _, term := range terms {
				w.term("+ ", term, "")
			}
			w.line(" <= %d", g.poolSize(int32(pool)))
		}
	}
}

// block writes the term of a leg's block, if it may begin there.
func (w *lpWriter) block(sign string, leg legRef, start int) {
	if leg.format.Allows(int32(start)) {
		w.term(sign, leg.name, strconv.Itoa(start))
	}
}

// term writes one term, on a new line if need be: solvers limit a line's length.
func (w *lpWriter) term(sign, name, index string) {
	if w.column > 160 {
		w.line("")
	}
	w.column += 1 + len(sign) + len(name) + len(index)
	w.text(" ")
	w.text(sign)
	w.text(name)
	w.text(index)
}

func (w *lpWriter) line(format string, arguments ...any) {
	fmt.Fprintf(w, format+"\n", arguments...)
	w.column = 0
}

// text leaves an error to Flush, which reports the first.
func (w *lpWriter) text(text string) { _, _ = w.WriteString(text) }
