package sim

import (
	"cmp"
	"fmt"
	"slices"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// Why explains a blocked request, in a sentence and with what to draw.
type Why struct {
	Cause    Cause
	Sentence string
	// Path shows the cause: the shortest path, which is too long; the feasible one that was
	// missed; or one within reach that lacks slots. It is nil if there is no path at all.
	Path       []int
	Fibres     []int
	WidthSlots int // what the request needs on that path
	FirstSlot  int // for Missed, where the block would have fitted; for Noise, the one that was Tried; else -1
	// Culprits are fibres: those of the stretch that is too long, full ones of which every path within reach has one,
	// or those of the path that are bridges or are cut.
	Culprits []int
	Sites    []int // for NoRegenerator, the nodes of the path that have no unit free
	// Stretches is those of Path, where regenerators convert.
	Stretches []Stretch
	// Tried is, for Noise, a block that would not do. If it would have worked itself, Harmed is the reason.
	// For OutOfReach with a Signal, it is the best signal that Path could have, with no block.
	Tried  *Lightpath
	Harmed *Harm
}

func (s *simulation) why(r *traffic.Request) *Why {
	var witness routing.Route
	w := &Why{Cause: s.cause(r, &witness), FirstSlot: none}
	switch w.Cause {
	case OutOfReach:
		s.whyOutOfReach(r, w)
	case Missed:
		s.whyMissed(r, w)
	case Capacity:
		s.whyCapacity(r, w)
	case Fragmentation:
		s.whyFragmented(r, w, &witness)
	case Noise:
		s.whyNoise(r, w)
	case NoRegenerator:
		s.whyNoRegenerator(r, w, &witness)
	case NoBackup:
		s.whyNoBackup(r, w)
	case Bridge:
		s.whyBridge(r, w)
	case Cut:
		s.whyCut(r, w)
	case Undecided:
		w.Sentence = "The search was given up after a million partial paths, so it is not known whether a path existed."
	}
	w.Stretches = s.stretches(w.Path, w.Fibres, func(node int32) bool { return s.provision.IsOpen(node) || slices.Contains(w.Sites, int(node)) })
	return w
}

func routeOf(legs []connection.Leg) (route routing.Route) {
	route.Fibres, route.Width = connection.Path(nil, legs), legs[0].Format.Width
	return route
}

// show puts a route in the picture, and returns the slots that are free on all of it.
func (s *simulation) show(w *Why, from int32, route *routing.Route) spectrum.Set {
	free := spectrum.NewSet(s.layout.Slots)
	s.state.Common(free, route.Fibres)
	w.Path, w.Fibres, w.WidthSlots = s.tables.PathNodes(from, route.Fibres), widen(route.Fibres), route.Width
	return free
}

func (s *simulation) whyOutOfReach(r *traffic.Request, w *Why) {
	rate := &s.mix.Rates[r.Rate]
	unlimited := rate.Formats[len(rate.Formats)-1]
	unlimited.Reach = s.tables.Reach(paths.Unlimited)
	var shortest routing.Route
	if s.probe.WithinReach(r.From, r.To, []paths.Format{unlimited}, &shortest) != paths.Found {
		w.Sentence = fmt.Sprintf("No path at all joins %s and %s: they are in separate pieces of the network.", s.nodeText(int(r.From)), s.nodeText(int(r.To)))
		return
	}
	s.show(w, r.From, &shortest)
	var longest, stretch int64
	var gsnrDb []float64
	begins, hardiest := 0, &rate.Formats[len(rate.Formats)-1]
	for i, fibre := range w.Fibres {
		if stretch += s.tables.FibreImpairment[fibre]; stretch > longest {
			longest, w.Culprits = stretch, w.Fibres[begins:i+1]
		}
		if s.signal != nil {
			gsnrDb = append(gsnrDb, s.bestGsnrDb(stretch, hardiest))
		}
		if s.tables.Regenerator[w.Path[i+1]] {
			stretch, begins = 0, i+1
		}
	}
	if s.signal != nil {
		w.Tried = &Lightpath{
			FirstSlot: none, WidthSlots: hardiest.Width, Path: w.Path, Fibres: w.Fibres, Format: hardiest.Name,
			GsnrDb: gsnrDb, ThresholdDb: hardiest.Signal.SnrDb + s.signal.MarginDb,
		}
		w.Sentence = fmt.Sprintf("At %s Gb/s, every path gathers too much noise before it meets a regenerator or its end. On the shortest, %s, the GSNR falls to at best %s.",
			wording.Exact(rate.Gbps), s.pathText(w.Path), s.shortfall(longest, hardiest))
		return
	}
	w.Sentence = fmt.Sprintf("%s Gb/s reaches only %s, and every path has a longer stretch with no regenerator: on the shortest, %s, it is %s.",
		wording.Exact(rate.Gbps), kmText(rate.LongestReach().Limit), s.pathText(w.Path), kmText(longest))
}

func (s *simulation) whyMissed(r *traffic.Request, w *Why) {
	s.provision.HideDown()
	legs, _ := s.provision.Feasible(r)
	route := routeOf(legs)
	finder, room := "a longer search", "a block on each stretch"
	// That search went by km. Where it can, show the very path that SFPS would take at this router's costs.
	if sfps, _ := routers.Find("sfps"); !s.provision.Judged() && sfps.New(s.setup).Route(r.From, r.To, s.formats(r), &route) == paths.Found {
		legs = []connection.Leg{{Format: route.Format, Start: int32(route.Starts.First())}}
	}
	if s.state.Show(0); s.provision.Bands == nil {
		finder = "SFPS"
	}
	s.show(w, r.From, &route)
	switch w.FirstSlot = int(legs[0].Start); {
	case s.rule.Tracking == spectrum.Pooled:
		room = "enough slots"
	case len(legs) == 1 || !s.provision.Convert:
		room = wording.Slots(w.FirstSlot, w.WidthSlots)
	default:
		w.FirstSlot = none
	}
	w.Sentence = fmt.Sprintf("%s %s, without success, but %s is within reach and has %s free: %s would have found it.", s.method.Short, s.misses, s.pathText(w.Path), room, finder)
}

func (s *simulation) whyFragmented(r *traffic.Request, w *Why, witness *routing.Route) {
	longest := s.show(w, r.From, witness).LongestRun()
	if s.provision.Convert && len(w.Fibres) > 1 {
		w.Sentence = fmt.Sprintf("Each link of %s has enough free slots, but a block can change only at a regenerator, and one stretch has none that is free all along. "+
			"No other path will do either.", s.pathText(w.Path))
		return
	}
	fewest := s.layout.Slots
	for _, fibre := range w.Fibres {
		fewest = min(fewest, int(s.state.FreeCount[fibre]))
	}
	if len(w.Fibres) == 1 {
		w.Sentence = fmt.Sprintf("The link %s has %s, but no %d of them are adjacent (at most %d), and no other path has a block either.",
			s.fibreText(w.Fibres[0]), wording.Count(fewest, "free slot"), w.WidthSlots, longest)
		return
	}
	lack := fmt.Sprintf("no %d adjacent slots are free on all of them (at most %d)", w.WidthSlots, longest)
	if longest == 0 {
		lack = "no slot is free on all of them"
	}
	w.Sentence = fmt.Sprintf("The %d links of %s each have %s or more free slots, but %s, and no other path has a block either.",
		len(w.Fibres), s.pathText(w.Path), wording.Whole(fewest), lack)
}

// whyCapacity collects full fibres until no path within reach is left that avoids them.
func (s *simulation) whyCapacity(r *traffic.Request, w *Why) {
	const mostCulprits = 40
	without := spectrum.NewState(s.layout, spectrum.Pooled)
	probe := routing.NewProbe(s.tables, without)
	var full []string
	var route routing.Route
	for len(w.Culprits) < mostCulprits && probe.EnoughSlots(r.From, r.To, s.provision.AtAllSites(r), &route) == paths.Found {
		if w.Path == nil {
			s.show(w, r.From, &route)
		}
		// Where formats differ from stretch to stretch, one that has been named may be on the path again.
		fullest := slices.MinFunc(route.Fibres, func(a, b int32) int {
			return cmp.Or(int(without.FreeCount[b]-without.FreeCount[a]), int(s.state.FreeCount[a]-s.state.FreeCount[b]))
		})
		without.FreeCount[fullest] = s.state.FreeCount[fullest]
		w.Culprits = append(w.Culprits, int(fullest))
		full = append(full, fmt.Sprintf("%s has %d", s.fibreText(int(fullest)), s.state.FreeCount[fullest]))
	}
	formats := s.formats(r)
	if s.provision.Convert {
		formats = s.mix.Rates[r.Rate].Formats
	}
	need := wording.Count(formats[0].Width, "slot")
	if len(formats) > 1 {
		need += fmt.Sprintf(" (up to %d on a longer path)", formats[len(formats)-1].Width)
	}
	if w.Path == nil {
		w.Sentence = fmt.Sprintf("To reach this far the request needs %s, but a fibre has only %d.", need, s.layout.Slots)
		return
	}
	w.Sentence = fmt.Sprintf("The request needs %s, but every path within reach crosses a link with fewer free: %s.", need, wording.ShortList(full, 4))
}
