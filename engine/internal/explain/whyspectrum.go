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

// need is some fibres of a path that must have one block, and the format that it would have there.
type need struct {
	fibres []int32
	format *paths.Format
}

// needs splits a path into those, if the sites for which isOpen holds can regenerate. It takes no notice of neighbours.
// It is nil if the path is then out of reach.
func (e *Explainer) needs(r *traffic.Request, fibres []int32, isOpen func(int32) bool, state *spectrum.State) []need {
	var needs []need
	var longest, stretch int64
	begin := 0
	node := r.From
	for i, fibre := range fibres {
		stretch += e.tables.FibreImpairment[fibre]
		longest = max(longest, stretch)
		node = e.tables.Across(node, fibre)
		if isOpen(node) {
			stretch = 0
		}
		converts := isOpen(node) && e.net.Options.Convert
		if i < len(fibres)-1 && !converts {
			continue
		}
		next := need{fibres: fibres[begin : i+1]}
		next.format = likeliestFormat(e.net.Rates[r.Rate].WithoutCrosstalk(), longest, state, next.fibres)
		if next.format == nil {
			return nil
		}
		needs = append(needs, next)
		begin = i + 1
		longest = 0
	}
	return needs
}

// likeliestFormat is the first that reaches and has enough free slots on each fibre, or else the first that reaches.
// The two differ only where cores or bands do.
func likeliestFormat(formats []paths.Format, stretch int64, state *spectrum.State, fibres []int32) *paths.Format {
	for i := range formats {
		format := &formats[i]
		lacks := func(fibre int32) bool { return format.FreeOn(state, fibre) < format.Width }
		if format.Reach.Limit >= stretch && !slices.ContainsFunc(fibres, lacks) {
			return format
		}
	}
	return paths.NarrowestReaching(formats, stretch)
}

func (e *Explainer) isSite(node int32) bool { return e.tables.Regenerator[node] }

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

// showNeeds puts them in the picture: as stretches where regenerators convert, and else as the path's width.
func (e *Explainer) showNeeds(w *Why, needs []need) {
	if !e.net.Options.Convert {
		w.WidthSlots = needs[0].format.Width
		w.Within = RunsOf(needs[0].format.Within)
		return
	}
	for _, n := range needs {
		w.Stretches = append(w.Stretches, Stretch{Fibres: Ints(n.fibres), WidthSlots: n.format.Width})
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
	fibre      int32
	free, need int
	format     *paths.Format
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
		needs := e.needs(r, route.Fibres, isOpen, assumed)
		worst := e.worstShortage(needs)
		if worst.free >= worst.need {
			break
		}
		sites := e.sitesThatWiden(r, route.Fibres, worst)
		if w.Path == nil {
			e.show(w, r.From, &route)
			e.showNeeds(w, needs)
			w.Sites = sites
		}
		if len(shortages) < listed {
			forcing = append(forcing, sites...)
		}
		copy(assumed.Row(int(worst.fibre)), e.state.Row(int(worst.fibre)))
		assumed.Rewritten(worst.fibre)
		shortages = append(shortages, worst)
		w.Culprits = append(w.Culprits, int(worst.fibre))
	}
	w.Sentence = e.capacityText(r, shortages)
	if len(forcing) > 0 {
		slices.Sort(forcing)
		w.Sentence += fmt.Sprintf(
			" It needs a wider format there because %s.",
			e.fullSitesText(slices.Compact(forcing)),
		)
	}
}

// worstShortage finds the fibre that lacks most; of equals, the first. It is the zero value if none lacks any.
func (e *Explainer) worstShortage(needs []need) (worst shortage) {
	for _, n := range needs {
		for _, fibre := range n.fibres {
			next := shortage{
				fibre:  fibre,
				free:   n.format.FreeOn(e.state, fibre),
				need:   n.format.Width,
				format: n.format,
			}
			if next.need-next.free > worst.need-worst.free {
				worst = next
			}
		}
	}
	return worst
}

// sitesThatWiden lists a path's full sites, if with a unit free at each it would need fewer slots on that fibre.
func (e *Explainer) sitesThatWiden(r *traffic.Request, fibres []int32, on shortage) []int {
	for _, n := range e.needs(r, fibres, e.isSite, e.state) {
		if slices.Contains(n.fibres, on.fibre) && n.format.Width < on.need {
			return e.fullSites(e.tables.PathNodes(r.From, fibres))
		}
	}
	return nil
}

func (e *Explainer) capacityText(r *traffic.Request, shortages []shortage) string {
	if len(shortages) == 0 {
		narrowest := e.Provisioner.AtAllSites(r)[0]
		return fmt.Sprintf(
			"To reach this far the request needs %s, but a fibre has only %d%s.",
			wording.Count(
				narrowest.Width,
				"slot",
			),
			narrowest.FreeOn(spectrum.NewState(e.state.Layout, spectrum.FreeOnly), 0),
			e.withinText(&narrowest),
		)
	}
	need := shortages[0].need
	needsDiffer := slices.ContainsFunc(shortages, func(s shortage) bool { return s.need != need })
	var full []string
	for _, s := range shortages {
		text := fmt.Sprintf("%s has %d%s", e.fibreText(int(s.fibre)), s.free, e.withinText(s.format))
		if needsDiffer {
			text += fmt.Sprintf(" where it needs %d", s.need)
		}
		full = append(full, text)
	}
	list := wording.ShortList(full, listed)
	if needsDiffer {
		return fmt.Sprintf(
			"The slots that the request needs depend on the path, and %s crosses a link with too few free: %s.",
			e.everyPath(),
			list,
		)
	}
	return fmt.Sprintf("The request needs %s, but %s crosses a link with fewer free: %s.",
		wording.Count(need, "slot"), e.everyPath(), list)
}

func (e *Explainer) whyFragmented(w *Why, r *traffic.Request) {
	var route routing.Route
	isOpen := e.enoughSlots(e.probe, r, &route)
	e.show(w, r.From, &route)
	needs := e.needs(r, route.Fibres, isOpen, e.state)
	e.showNeeds(w, needs)
	lacking := e.firstWithoutBlock(needs)
	w.Sentence = e.fragmentsText(w, lacking)
	full := e.fullSites(w.Path)
	if full == nil {
		return
	}
	atOpenSites := e.needs(r, route.Fibres, e.net.Sites.IsOpen, e.state)
	worst := e.worstShortage(atOpenSites)
	switch {
	case atOpenSites == nil:
		w.Sentence += fmt.Sprintf(" It would also have to be regenerated, and %s.", e.fullSitesText(full))
	case worst.need > 0:
		w.Sentence += fmt.Sprintf(" That is with every regenerator free. In fact %s, which forces a wider format: "+
			"%s would need %d slots, and has %d.", e.fullSitesText(full), e.fibreText(int(worst.fibre)), worst.need, worst.free)
	case e.sitesThatWiden(r, route.Fibres, shortage{fibre: lacking.fibres[0], need: lacking.format.Width}) != nil:
		w.Sentence += fmt.Sprintf(" It needs a wider format there because %s.", e.fullSitesText(full))
	default:
		return
	}
	w.Sites = full
}

func (e *Explainer) longestRun(n need) int { return e.commonFor(n.fibres, n.format).LongestRun() }

// firstWithoutBlock gives the last if all have one.
func (e *Explainer) firstWithoutBlock(needs []need) need {
	for _, n := range needs {
		if e.longestRun(n) < n.format.Width {
			return n
		}
	}
	return needs[len(needs)-1]
}

func (e *Explainer) fragmentsText(w *Why, n need) string {
	fewest := e.state.Slots
	for _, fibre := range n.fibres {
		fewest = min(fewest, n.format.FreeOn(e.state, fibre))
	}
	longest := e.longestRun(n)
	within := e.withinText(n.format)
	var text strings.Builder
	if len(n.fibres) < len(w.Fibres) {
		fmt.Fprintf(&text, "On %s, a block can change only at a regenerator. ", e.pathText(w.Path))
	}
	if len(n.fibres) == 1 {
		fmt.Fprintf(&text, "The link %s has %s%s, but no %d of them are adjacent (at most %d)",
			e.fibreText(int(n.fibres[0])), wording.Count(fewest, "free slot"), within, n.format.Width, longest)
	} else {
		lack := fmt.Sprintf("no %d adjacent slots are free on all of them (at most %d)", n.format.Width, longest)
		if longest == 0 {
			lack = "no slot is free on all of them"
		}
		first := slices.Index(w.Fibres, int(n.fibres[0]))
		fmt.Fprintf(&text, "The %d links of %s each have %s or more free slots%s, but %s",
			len(n.fibres), e.pathText(w.Path[first:first+len(n.fibres)+1]), wording.Whole(fewest), within, lack)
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
	e.showNeeds(w, e.needs(r, route.Fibres, e.isSite, e.state))
	w.Sites = e.fullSites(w.Path)
	without := "No other path can do without."
	needs := e.needs(r, route.Fibres, e.net.Sites.IsOpen, e.state)
	if needs != nil {
		without = fmt.Sprintf("Without, it needs %s all along a longer stretch, which neither it nor another path has.",
			wording.Count(e.firstWithoutBlock(needs).format.Width, "adjacent slot"))
	}
	w.Sentence = fmt.Sprintf("%s has the slots, but it needs a regenerator, and %s. %s",
		e.pathText(w.Path), e.fullSitesText(w.Sites), without)
}
