package explain

import (
	"fmt"
	"slices"
	"strings"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/spectrum"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// needs splits a path into the stretches that each need one block, if the sites for which isOpen holds can regenerate.
// It is nil if the path is then out of reach.
func (e *Explainer) needs(r *traffic.Request, fibres []int32, isOpen func(int32) bool) []Stretch {
	var longest, stretch int64
	node := r.From
	for _, fibre := range fibres {
		stretch += e.tables.FibreImpairment[fibre]
		longest = max(longest, stretch)
		node = e.tables.Across(node, fibre)
		if isOpen(node) {
			stretch = 0
		}
	}
	format := paths.NarrowestReaching(e.net.Rates[r.Rate].Formats, longest)
	switch {
	case format == nil:
		return nil
	case e.net.Options.Convert:
		return e.stretches(r.Rate, e.tables.PathNodes(r.From, fibres), Ints(fibres), isOpen)
	}
	return []Stretch{{Fibres: Ints(fibres), WidthSlots: format.Width}}
}

func (e *Explainer) isSite(node int32) bool { return e.tables.Regenerator[node] }

// needOn is the width that some stretches need on one of their fibres.
func needOn(stretches []Stretch, fibre int) int {
	at := slices.IndexFunc(stretches, func(s Stretch) bool { return slices.Contains(s.Fibres, fibre) })
	return stretches[at].WidthSlots
}

// fullSites lists the inner nodes of a path that have a regenerator, but no unit free.
func (e *Explainer) fullSites(path []int) (sites []int) {
	for _, node := range path[1 : len(path)-1] {
		if e.tables.Regenerator[node] && !e.net.Sites.IsOpen(int32(node)) {
			sites = append(sites, node)
		}
	}
	return sites
}

func (e *Explainer) fullSitesText(sites []int) string {
	return fmt.Sprintf("%s in use at %s", allText(e.net.Options.Units, "unit"), listText(sites, e.nodeText))
}

// showNeeds keeps the stretches for the picture, where regenerators convert.
func (e *Explainer) showNeeds(w *Why, stretches []Stretch) {
	if e.net.Options.Convert {
		w.Stretches = stretches
	}
}

// enoughSlots looks for a path with enough free slots at the sites that are open, or failing that, at all of them.
// It gives the sites that it counted on.
func (e *Explainer) enoughSlots(probe *routing.Probe, r *traffic.Request, route *routing.Route) func(int32) bool {
	if probe.EnoughSlots(r.From, r.To, e.Provisioner.AtOpenSites(r), route) == paths.Found {
		return e.net.Sites.IsOpen
	}
	if probe.EnoughSlots(r.From, r.To, e.Provisioner.AtAllSites(r), route) == paths.Found {
		return e.isSite
	}
	return nil
}

// shortage is a fibre with fewer free slots than a path over it needs.
type shortage struct {
	fibre, free, need int
}

// mostShortages bounds the searches of one explanation.
const mostShortages = 40

// whyCapacity collects full fibres until no path within reach is left that avoids them.
func (e *Explainer) whyCapacity(w *Why, r *traffic.Request) {
	// Only the fibres that have been named are as full here as they really are.
	assumed := spectrum.NewState(e.state.Layout, spectrum.FreeOnly)
	e.net.HideDownIn(assumed)
	probe := routing.NewProbe(e.tables, assumed)
	var shortages []shortage
	var forcing []int
	for len(shortages) < mostShortages {
		var route routing.Route
		isOpen := e.enoughSlots(probe, r, &route)
		if isOpen == nil {
			break
		}
		stretches := e.needs(r, route.Fibres, isOpen)
		worst := e.worstShortage(stretches)
		if worst.free >= worst.need {
			break
		}
		sites := e.sitesThatWiden(r, route.Fibres, worst)
		if w.Path == nil {
			e.show(w, r.From, &route)
			e.showNeeds(w, stretches)
			w.Sites = sites
		}
		if len(shortages) < listed {
			forcing = append(forcing, sites...)
		}
		assumed.FreeCount[worst.fibre] = int32(worst.free)
		shortages = append(shortages, worst)
		w.Culprits = append(w.Culprits, worst.fibre)
	}
	w.Sentence = e.capacityText(r, shortages)
	if len(forcing) > 0 {
		slices.Sort(forcing)
		w.Sentence += fmt.Sprintf(" It needs a wider format there because %s.", e.fullSitesText(slices.Compact(forcing)))
	}
}

// worstShortage finds the fibre that lacks most; of equals, the first.
func (e *Explainer) worstShortage(stretches []Stretch) (worst shortage) {
	for _, stretch := range stretches {
		for _, fibre := range stretch.Fibres {
			next := shortage{fibre: fibre, free: int(e.state.FreeCount[fibre]), need: stretch.WidthSlots}
			if next.need-next.free > worst.need-worst.free {
				worst = next
			}
		}
	}
	return worst
}

// sitesThatWiden lists a path's full sites, if with a unit free at each it would need fewer slots on that fibre.
func (e *Explainer) sitesThatWiden(r *traffic.Request, fibres []int32, on shortage) []int {
	if needOn(e.needs(r, fibres, e.isSite), on.fibre) >= on.need {
		return nil
	}
	return e.fullSites(e.tables.PathNodes(r.From, fibres))
}

func (e *Explainer) capacityText(r *traffic.Request, shortages []shortage) string {
	if len(shortages) == 0 {
		narrowest := e.net.Rates[r.Rate].Formats[r.Format].Width
		return fmt.Sprintf("To reach this far the request needs %s, but a fibre has only %d.",
			wording.Count(narrowest, "slot"), e.state.Slots)
	}
	need := shortages[0].need
	needsDiffer := slices.ContainsFunc(shortages, func(s shortage) bool { return s.need != need })
	var full []string
	for _, s := range shortages {
		text := fmt.Sprintf("%s has %d", e.fibreText(s.fibre), s.free)
		if needsDiffer {
			text += fmt.Sprintf(" where it needs %d", s.need)
		}
		full = append(full, text)
	}
	list := wording.ShortList(full, listed)
	if needsDiffer {
		return fmt.Sprintf("The slots that the request needs depend on the path, and %s crosses a link with too few free: %s.",
			e.everyPath(), list)
	}
	return fmt.Sprintf("The request needs %s, but %s crosses a link with fewer free: %s.",
		wording.Count(need, "slot"), e.everyPath(), list)
}

func (e *Explainer) whyFragmented(w *Why, r *traffic.Request) {
	var route routing.Route
	isOpen := e.enoughSlots(e.probe, r, &route)
	e.show(w, r.From, &route)
	stretches := e.needs(r, route.Fibres, isOpen)
	e.showNeeds(w, stretches)
	lacking, longest := e.firstWithoutBlock(stretches)
	w.Sentence = e.fragmentsText(w, lacking, longest)
	atOpenSites := e.needs(r, route.Fibres, e.net.Sites.IsOpen)
	widened := e.sitesThatWiden(r, route.Fibres, shortage{fibre: lacking.Fibres[0], need: lacking.WidthSlots})
	switch {
	case widened != nil:
		w.Sites = widened
		w.Sentence += fmt.Sprintf(" It needs a wider format there because %s.", e.fullSitesText(w.Sites))
	case atOpenSites == nil:
		w.Sites = e.fullSites(w.Path)
		w.Sentence += fmt.Sprintf(" It would also have to be regenerated, and %s.", e.fullSitesText(w.Sites))
	case e.worstShortage(atOpenSites).need > 0:
		w.Sites = e.fullSites(w.Path)
		worst := e.worstShortage(atOpenSites)
		w.Sentence += fmt.Sprintf(" That is with every regenerator free. In fact %s, which forces a wider format: "+
			"%s would need %d slots, and has %d.", e.fullSitesText(w.Sites), e.fibreText(worst.fibre), worst.need, worst.free)
	}
}

// firstWithoutBlock gives a stretch that has no block, and its longest run of slots that are free all along.
func (e *Explainer) firstWithoutBlock(stretches []Stretch) (lacking Stretch, longest int) {
	for _, lacking = range stretches {
		fibres := make([]int32, len(lacking.Fibres))
		for i, fibre := range lacking.Fibres {
			fibres[i] = int32(fibre)
		}
		longest = e.common(fibres).LongestRun()
		if longest < lacking.WidthSlots {
			break
		}
	}
	return lacking, longest
}

func (e *Explainer) fragmentsText(w *Why, stretch Stretch, longest int) string {
	fewest := e.state.Slots
	for _, fibre := range stretch.Fibres {
		fewest = min(fewest, int(e.state.FreeCount[fibre]))
	}
	var text strings.Builder
	if len(stretch.Fibres) < len(w.Fibres) {
		fmt.Fprintf(&text, "On %s, a block can change only at a regenerator. ", e.pathText(w.Path))
	}
	if len(stretch.Fibres) == 1 {
		fmt.Fprintf(&text, "The link %s has %s, but no %d of them are adjacent (at most %d)",
			e.fibreText(stretch.Fibres[0]), wording.Count(fewest, "free slot"), stretch.WidthSlots, longest)
	} else {
		lack := fmt.Sprintf("no %d adjacent slots are free on all of them (at most %d)", stretch.WidthSlots, longest)
		if longest == 0 {
			lack = "no slot is free on all of them"
		}
		first := slices.Index(w.Fibres, stretch.Fibres[0])
		fmt.Fprintf(&text, "The %d links of %s each have %s or more free slots, but %s",
			len(stretch.Fibres), e.pathText(w.Path[first:first+len(stretch.Fibres)+1]), wording.Whole(fewest), lack)
	}
	if len(e.net.Down) > 0 {
		return text.String() + ", and no other path that is up has a block either."
	}
	return text.String() + ", and no other path has a block either."
}

func (e *Explainer) whyNoRegenerator(w *Why, r *traffic.Request) {
	var route routing.Route
	e.probe.Feasible(r.From, r.To, e.Provisioner.AtAllSites(r), &route)
	e.show(w, r.From, &route)
	e.showNeeds(w, e.needs(r, route.Fibres, e.isSite))
	w.Sites = e.fullSites(w.Path)
	without := "No other path can do without."
	stretches := e.needs(r, route.Fibres, e.net.Sites.IsOpen)
	if stretches != nil {
		lacking, _ := e.firstWithoutBlock(stretches)
		without = fmt.Sprintf("Without, it needs %s all along a longer stretch, which neither it nor another path has.",
			wording.Count(lacking.WidthSlots, "adjacent slot"))
	}
	w.Sentence = fmt.Sprintf("%s has the slots, but it needs a regenerator, and %s. %s",
		e.pathText(w.Path), e.fullSitesText(w.Sites), without)
}
