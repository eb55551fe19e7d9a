package explain

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/diagnosis"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// Why is sim.Why, which describes it.
type Why struct {
	Cause      diagnosis.Cause
	Sentence   string
	Path       []int
	Fibres     []int
	WidthSlots int
	FirstSlot  int
	Culprits   []int
	Sites      []int
	Within     []SlotRun
	Stretches  []Stretch
	Tried      *Lightpath
	Harmed     *Harm
}

// Why explains a decision that blocked its request.
func (e *Explainer) Why(d *provision.Decision) *Why {
	w := &Why{Cause: e.Diagnoser.Cause(d), FirstSlot: none}
	r := d.Refusal.Request
	e.net.HoldParts(d)
	defer e.net.ReleaseParts(d)
	e.net.HideDown()
	defer e.state.Show(0)
	switch w.Cause {
	case diagnosis.OutOfReach:
		e.whyOutOfReach(w, r)
	case diagnosis.Missed:
		e.whyMissed(w, r)
	case diagnosis.Capacity:
		e.whyCapacity(w, r)
	case diagnosis.Fragmentation:
		e.whyFragmented(w, r)
	case diagnosis.Noise:
		e.whyNoise(w, r)
	case diagnosis.Crosstalk:
		e.whyCrosstalk(w, r)
	case diagnosis.NoRegenerator:
		e.whyNoRegenerator(w, r)
	case diagnosis.NoBackup:
		e.whyNoBackup(w, d.Refusal)
	case diagnosis.Bridge:
		e.whyBridge(w, r)
	case diagnosis.Cut:
		e.whyCut(w, r)
	case diagnosis.NoTransponder:
		e.whyNoTransponder(w, r.From, r.To)
	case diagnosis.Undecided:
		w.Sentence = "The search was given up after a million partial paths, so it is not known whether a path existed."
	}
	if w.Stretches == nil {
		w.Stretches = e.stretches(r.Rate, w.Path, w.Fibres, e.net.Sites.IsOpen)
	}
	w.Sentence = e.refusalLead(d) + w.Sentence
	return w
}

func routeOf(legs []lightpath.Leg) *routing.Route {
	route := &routing.Route{}
	route.Fibres = lightpath.Path(nil, legs)
	route.Use(legs[0].Format)
	return route
}

// show puts a route in the picture.
func (e *Explainer) show(w *Why, from int32, route *routing.Route) {
	w.Path = e.tables.PathNodes(from, route.Fibres)
	w.Fibres = Ints(route.Fibres)
	w.WidthSlots = route.Width
}

// shortestUp finds the shortest path that is up, whatever its reach and spectrum.
func (e *Explainer) shortestUp(r *traffic.Request) (route *routing.Route, exists bool) {
	anyPath := []paths.Format{{Width: 1, Reach: e.tables.Reach(paths.Unlimited)}}
	route = &routing.Route{}
	return route, e.Provisioner.WithinReach(r.From, r.To, anyPath, route) == paths.Found
}

func (e *Explainer) whyOutOfReach(w *Why, r *traffic.Request) {
	rate := &e.net.Rates[r.Rate]
	hardiest := cmp.Or(rate.Uncoupled, rate).Hardiest()
	claim := fmt.Sprintf("%s Gb/s reaches only %s, and every path has a longer stretch with no regenerator",
		wording.Exact(rate.Gbps), kmText(hardiest.Reach.Limit))
	if hardiest.Signal != nil {
		claim = fmt.Sprintf("At %s Gb/s, every path gathers too much noise before it meets a regenerator or its end",
			wording.Exact(rate.Gbps))
	}
	shortest, exists := e.shortestUp(r)
	if !exists {
		w.Sentence = claim + "."
		if !e.tables.Reach(paths.Unlimited).Joins(r.From, r.To) {
			w.Sentence = fmt.Sprintf("No path at all joins %s and %s: they are in separate pieces of the network.",
				e.nodeText(int(r.From)), e.nodeText(int(r.To)))
		}
		return
	}
	shortest.Use(hardiest)
	e.show(w, r.From, shortest)
	longest, gsnrDb := e.blameLongestStretch(w, hardiest)
	which := "the shortest"
	if len(e.net.Down) > 0 {
		which += " that is up"
	}
	if hardiest.Signal == nil {
		w.Sentence = fmt.Sprintf("%s: on %s, %s, it is %s.", claim, which, e.pathText(w.Path), kmText(longest))
		return
	}
	w.Tried = &Lightpath{
		FirstSlot:   none,
		WidthSlots:  hardiest.Width,
		Path:        w.Path,
		Fibres:      w.Fibres,
		Format:      hardiest.Name,
		GsnrDb:      gsnrDb,
		ThresholdDb: e.thresholdDb(hardiest),
	}
	w.Sentence = fmt.Sprintf("%s. On %s, %s, the GSNR falls to at best %s.",
		claim, which, e.pathText(w.Path), e.shortfall(longest, hardiest))
}

// blameLongestStretch makes that of the path on show the culprit. With a signal, it gives the best GSNR after each
// link.
func (e *Explainer) blameLongestStretch(w *Why, format *paths.Format) (longest int64, gsnrDb []float64) {
	var stretch int64
	begin := 0
	for i, fibre := range w.Fibres {
		stretch += e.tables.FibreImpairment[fibre]
		if stretch > longest {
			longest = stretch
			w.Culprits = w.Fibres[begin : i+1]
		}
		if format.Signal != nil {
			gsnrDb = append(gsnrDb, bestGsnrDb(stretch, format))
		}
		if e.tables.Regenerator[w.Path[i+1]] {
			stretch = 0
			begin = i + 1
		}
	}
	return longest, gsnrDb
}

func (e *Explainer) whyMissed(w *Why, r *traffic.Request) {
	algorithm := e.Provisioner.Algorithm()
	legs, _ := e.Provisioner.Feasible(r)
	route := routeOf(legs)
	w.FirstSlot = int(legs[0].Start)
	// That search went by km. Where it can, show the very path that SFPS would take at this router's costs.
	sfps, _ := routers.Find("sfps")
	var own routing.Route
	if !e.net.Judged() && sfps.New(algorithm.Setup).Route(r.From, r.To, e.Provisioner.Formats(r), &own) == paths.Found {
		route = &own
		w.FirstSlot = own.Starts.First()
	}
	e.show(w, r.From, route)
	room := e.blockText(w.FirstSlot, w.WidthSlots)
	if e.pooled() {
		room = "enough slots"
	} else if len(legs) > 1 && e.net.Options.Convert {
		room = "a block on each stretch"
		w.FirstSlot = none
	}
	finder := "SFPS"
	if e.net.JudgesBlocks() {
		finder = "a longer search"
	}
	w.Sentence = fmt.Sprintf("%s %s, without success, but %s is within reach and has %s free: %s would have found it.",
		algorithm.Method.Short, e.Misses, e.pathText(w.Path), room, finder)
}

func (e *Explainer) whyNoBackup(w *Why, refusal *provision.Search) {
	r := refusal.Request
	e.show(w, r.From, routeOf(refusal.Working))
	e.Provisioner.HideRisksOf(refusal.Working)
	risks := e.risksText()
	lack := fmt.Sprintf("no path that avoids its %s was found with room for a backup", risks)
	if e.Provisioner.WithinReach(r.From, r.To, e.Provisioner.AtAllSites(r), &routing.Route{}) == paths.NotFound {
		if len(e.net.Down) > 0 {
			risks += " and those that are cut"
		}
		lack = fmt.Sprintf("a backup must avoid its %s, and no such path is within reach", risks)
	}
	w.Sentence = fmt.Sprintf("%s would do as the working path, but %s.", e.pathText(w.Path), lack)
	switch {
	case refusal.NoPair && e.net.Options.AvoidNodes:
		w.Sentence += " No other choice could help: any two paths with enough free slots have a link or a node in common."
	case refusal.NoPair:
		w.Sentence += " No other choice could help: any two paths with enough free slots have a link in common."
	case refusal.Refused > 1:
		w.Sentence += " Choosing the working path again did not help."
	}
}

func (e *Explainer) whyBridge(w *Why, r *traffic.Request) {
	route := &routing.Route{}
	isUp := e.Provisioner.WithinReach(r.From, r.To, e.Provisioner.AtAllSites(r), route) == paths.Found
	if isUp {
		e.show(w, r.From, route)
	} else {
		e.probe.WithinReach(r.From, r.To, e.Provisioner.AtAllSites(r), route)
	}
	bridges := e.tables.Network.Bridges()
	for _, fibre := range Ints(route.Fibres) {
		if slices.Contains(bridges, e.tables.Link(fibre)) {
			w.Culprits = append(w.Culprits, fibre)
		}
	}
	every := fmt.Sprintf("Every path from %s to %s", e.nodeText(int(r.From)), e.nodeText(int(r.To)))
	if len(w.Culprits) > 0 {
		w.Sentence = fmt.Sprintf("%s crosses %s, so no backup can avoid the working path's links.",
			every, listText(w.Culprits, e.fibreText))
		return
	}
	w.Sites = Ints(e.Provisioner.SeparatingNodes(r.From, route.Fibres))
	w.Sentence = fmt.Sprintf("%s passes through %s, so no backup can avoid the working path's nodes.",
		every, listText(w.Sites, e.nodeText))
}

func (e *Explainer) whyCut(w *Why, r *traffic.Request) {
	e.state.Show(0)
	w.Sentence = "Every path within reach crosses a link that is cut."
	told := w.Sentence + " One of them, %s, is broken at %s."
	route := &routing.Route{}
	legs, outcome := e.Provisioner.Feasible(r)
	if outcome == paths.Found {
		route = routeOf(legs)
		told = "%s would do, but it is broken at %s. No path that avoids the cut links has all that the request needs."
	} else if e.probe.WithinReach(r.From, r.To, e.Provisioner.AtAllSites(r), route) != paths.Found {
		return
	}
	e.show(w, r.From, route)
	for _, fibre := range w.Fibres {
		if e.net.IsDown(int32(e.tables.Link(fibre))) {
			w.Culprits = append(w.Culprits, fibre)
		}
	}
	w.Sentence = fmt.Sprintf(told, e.pathText(w.Path), listText(w.Culprits, e.fibreText))
}
