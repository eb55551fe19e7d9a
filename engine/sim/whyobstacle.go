package sim

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// Harm is a lightpath that a new one would have brought below its threshold.
type Harm struct {
	Lightpath
	BeforeDb, AfterDb float64 // of the stretch that suffers
}

// whyNoise shows the lowest block of the first path that has one: how weak it would be, or whom it would harm.
func (s *simulation) whyNoise(r *traffic.Request, w *Why) {
	// The widest format that has a block has the best chance, so its failure says most.
	var route routing.Route
	formats := s.provision.AtOpenSites(r)
	for s.probe.Feasible(r.From, r.To, formats[len(formats)-1:], &route) != paths.Found && len(formats) > 1 {
		formats = formats[:len(formats)-1]
	}
	s.show(w, r.From, &route)
	w.Sentence = fmt.Sprintf("%s has free slots, but noise rules out every block that was tried, on any path.", s.pathText(w.Path))
	for _, leg := range s.provision.FirstBlocks(r.From, route.Fibres, route.Format) {
		var would string
		tried := s.lightpath(&leg)
		if harm, harms := s.provision.WorstHarm(&leg); slices.Max(s.noiseAlong(&leg)) > leg.Format.Signal.Limit {
			would = "arrive with " + shortfallText(slices.Min(tried.GsnrDb), tried.ThresholdDb)
		} else if harms {
			w.Harmed = s.harmed(harm)
			would = fmt.Sprintf("disturb the lightpath %s, which would be left with %s", s.pathText(w.Harmed.Path), shortfallText(w.Harmed.AfterDb, w.Harmed.ThresholdDb))
		} else {
			continue
		}
		w.Tried, w.FirstSlot, w.WidthSlots = &tried, tried.FirstSlot, tried.WidthSlots
		w.Sentence += fmt.Sprintf(" At %s, it would %s.", wording.Slots(tried.FirstSlot, tried.WidthSlots), would)
		return
	}
}

func (s *simulation) harmed(harm noise.Harm) *Harm {
	for c := range s.live.All {
		for i, leg := range slices.Collect(c.Legs) {
			if limit := leg.Format.Signal.Limit; c.Number == harm.Request && slices.Contains(leg.Fibres, harm.Fibre) {
				return &Harm{s.lightpaths(c.Service, c.Number, c.Request.Rate)[i], noise.GsnrDb(limit + harm.Before), noise.GsnrDb(limit + harm.After)}
			}
		}
	}
	return nil
}

func (s *simulation) whyNoRegenerator(r *traffic.Request, w *Why, witness *routing.Route) {
	s.show(w, r.From, witness)
	var names []string
	for _, node := range w.Path[1 : len(w.Path)-1] {
		if s.tables.Regenerator[node] && !s.provision.IsOpen(int32(node)) {
			w.Sites, names = append(w.Sites, node), append(names, s.nodeText(node))
		}
	}
	w.Sentence = fmt.Sprintf("%s has the slots, but it needs a regenerator, and %s in use at %s. No other path can do without.",
		s.pathText(w.Path), allText(s.provision.Units, "unit"), wording.ShortList(names, 4))
}

func (s *simulation) whyNoBackup(r *traffic.Request, w *Why) {
	answer := &s.provision.Answer
	route := routeOf(answer.Working)
	s.show(w, r.From, &route)
	s.provision.HideDown()
	s.provision.HideLinksOf(route.Fibres)
	lack := "no path that avoids its links was found with room for a backup"
	if !s.provision.ReachesRound(r) {
		lack = "a backup must avoid its links, and no such path is within reach"
		if len(s.provision.Down) > 0 {
			lack = "a backup must avoid its links and those that are cut, and no such path is within reach"
		}
	}
	s.state.Show(0)
	w.Sentence = fmt.Sprintf("%s would do as the working path, but %s.", s.pathText(w.Path), lack)
	switch {
	case answer.NoPair:
		w.Sentence += " No other choice could help: any two paths with enough free slots have a link in common."
	case answer.Refused > 1:
		w.Sentence += " Choosing the working path again did not help."
	}
}

func (s *simulation) whyBridge(r *traffic.Request, w *Why) {
	var route routing.Route
	s.probe.WithinReach(r.From, r.To, s.formats(r), &route)
	s.show(w, r.From, &route)
	bridges, names := s.tables.Network.Bridges(), []string{}
	for _, fibre := range w.Fibres {
		if slices.Contains(bridges, s.tables.Link(fibre)) {
			w.Culprits, names = append(w.Culprits, fibre), append(names, s.fibreText(fibre))
		}
	}
	w.Sentence = fmt.Sprintf("Every path from %s to %s crosses %s, so no backup can avoid the working path's links.",
		s.nodeText(int(r.From)), s.nodeText(int(r.To)), wording.ShortList(names, 4))
}

func (s *simulation) whyCut(r *traffic.Request, w *Why) {
	var route routing.Route
	w.Sentence = "Every path within reach crosses a link that is cut."
	told := w.Sentence + " One of them, %s, is broken at %s."
	if legs, outcome := s.provision.Feasible(r); outcome == paths.Found {
		route, told = routeOf(legs), "%s would do, but it is broken at %s. No path that avoids the cut links has all that the request needs."
	} else if s.probe.WithinReach(r.From, r.To, s.formats(r), &route) != paths.Found {
		return
	}
	s.show(w, r.From, &route)
	var names []string
	for _, fibre := range w.Fibres {
		if s.provision.IsDown(int32(s.tables.Link(fibre))) {
			w.Culprits, names = append(w.Culprits, fibre), append(names, s.fibreText(fibre))
		}
	}
	w.Sentence = fmt.Sprintf(told, s.pathText(w.Path), wording.ShortList(names, 4))
}
