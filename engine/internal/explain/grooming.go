package explain

import (
	"fmt"
	"strings"

	"eonlab/engine/internal/provision"
	"eonlab/internal/wording"
)

func gbpsText(kbps int64) string { return wording.Exact(float64(kbps)/1e6) + " Gb/s" }

// Packing says which lightpaths an accepted request rides, and whether each is old or new.
// It is empty in a scenario that does not count equipment.
func (e *Explainer) Packing(d *provision.Decision) string {
	if !e.net.Options.Equipment.Counted {
		return ""
	}
	var parts, stops []string
	serial := e.net.Live.Lit()
	node := d.Request.From
	for _, part := range d.Parts {
		capacity := part.Route().Working[0].Format.Transponder.Kbps
		used := part.Kbps
		var name string
		if part.Live != nil {
			name = fmt.Sprintf("the live lightpath %d", part.Live.Serial)
			used += part.Live.UsedKbps
			node = part.Live.OtherEnd(node)
		} else {
			serial++
			name = fmt.Sprintf("the new lightpath %d", serial)
			node = part.New.Request.To
		}
		parts = append(
			parts,
			fmt.Sprintf("%s (now %s of %s)", name, wording.Exact(float64(used)/1e6), gbpsText(capacity)),
		)
		if d.Chain && node != d.Request.To {
			stops = append(stops, e.nodeText(int(node)))
		}
	}
	switch {
	case d.Chain:
		return fmt.Sprintf("It rides a chain, and is switched electrically at %s: %s.",
			wording.List(stops), strings.Join(parts, ", then "))
	case len(parts) > 1:
		return fmt.Sprintf("No one lightpath could carry it, so it is split over %s.", wording.ShortList(parts, listed))
	case d.Parts[0].Live != nil:
		return fmt.Sprintf("It lights nothing: it rides %s.", parts[0])
	}
	return fmt.Sprintf("It lights %s.", parts[0])
}

// refusalLead says, before the reason for a refusal, what else the request had tried or found. It may be empty.
func (e *Explainer) refusalLead(d *provision.Decision) string {
	lead := ""
	switch e.net.Options.Equipment.Grooming {
	case provision.Direct:
		lead = "No live lightpath between its nodes has room. "
	case provision.MultiHop:
		lead = "No live lightpath or chain has room, and no chain with one new lightpath was found. "
	case provision.NoGrooming:
	}
	asked := d.Refusal.Request
	line := wording.Exact(e.net.Rates[asked.Rate].Gbps)
	switch {
	case len(d.Parts) > 0:
		return lead + fmt.Sprintf("Split, it finds %s, but not the next, of %s Gb/s, and so takes none. ",
			wording.Count(len(d.Parts), "lightpath"), line)
	case asked.Gbps < d.Request.Gbps:
		return lead + fmt.Sprintf("Even split, it finds no lightpath of %s Gb/s. ", line)
	}
	return lead
}

func (e *Explainer) whyNoTransponder(w *Why, from, to int32) {
	transponders := e.net.Transponders
	for _, node := range [...]int32{from, to} {
		if !transponders.Has(node, e.net.TranspondersNeeded()) {
			w.Sites = append(w.Sites, int(node))
		}
	}
	if e.net.TranspondersNeeded() == 1 {
		w.Sentence = fmt.Sprintf("A new lightpath needs a transponder at each end, and %s in use at %s.",
			allText(transponders.PerNode, "transponder"), listText(w.Sites, e.nodeText))
		return
	}
	used := func(node int) string {
		return fmt.Sprintf(
			"%s has %d of its %d in use",
			e.nodeText(node),
			transponders.Used[node],
			transponders.PerNode,
		)
	}
	w.Sentence = fmt.Sprintf("A new lightpath and its backup need two transponders at each end, and %s.",
		listText(w.Sites, used))
}
