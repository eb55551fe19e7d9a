package explain

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/provision"
	"eonlab/internal/wording"
)

// Outage is sim.Outage, which describes it.
type Outage struct {
	Link                               int
	Repaired                           bool
	Switched, Rerouted, Dark, Returned []int
	Sentence                           string
}

// Outage describes the cut of a link, or with down false, its repair.
func (e *Explainer) Outage(link int, down bool, changes []provision.Change) Outage {
	o := Outage{Link: link, Repaired: !down}
	var revived []int // by a cut, which took the shared slots that they need from another
	for _, change := range changes {
		list := &o.Returned
		switch {
		case down && change.Before == lightpath.Down:
			list = &revived
		case change.Rerouted:
			list = &o.Rerouted
		case change.After == lightpath.OnBackup:
			list = &o.Switched
		case change.After == lightpath.Down:
			list = &o.Dark
		}
		*list = append(*list, int(change.Number))
	}
	for _, list := range [][]int{o.Switched, o.Rerouted, o.Dark, o.Returned} {
		slices.Sort(list)
	}
	o.Sentence = e.outageText(&o, len(changes)-len(revived))
	if len(revived) > 0 {
		o.Switched = append(o.Switched, revived...)
		o.Sentence += fmt.Sprintf(" That freed shared slots for %s that had been dark.",
			wording.Count(len(revived), "connection"))
	}
	return o
}

func (e *Explainer) outageText(o *Outage, count int) string {
	var fates []string
	add := func(numbers []int, one, several string) {
		switch {
		case len(numbers) == 0:
		case count == 1:
			fates = append(fates, "it "+one)
		case len(numbers) == 1:
			fates = append(fates, "1 "+one)
		case len(numbers) < count:
			fates = append(fates, wording.Whole(len(numbers))+" "+several)
		case count == 2:
			fates = append(fates, "both "+several)
		default:
			fates = append(fates, "they all "+several)
		}
	}
	add(o.Returned, "went back to its working path", "went back to their working paths")
	add(o.Switched, "moved to its backup", "moved to their backups")
	add(o.Rerouted, "found a new path", "found new paths")
	add(o.Dark, "went dark", "went dark")
	link := e.tables.Network.Links[o.Link]
	name := e.nodeText(link.From) + "–" + e.nodeText(link.To)
	connections := wording.Count(count, "connection")
	switch {
	case !o.Repaired && len(fates) == 0:
		return fmt.Sprintf("The link %s was cut. No traffic was on it.", name)
	case !o.Repaired:
		return fmt.Sprintf("The link %s was cut, which hit %s: %s.", name, connections, wording.List(fates))
	case len(fates) == 0:
		return fmt.Sprintf("The link %s was repaired, and no connection moved.", name)
	}
	return fmt.Sprintf("The link %s was repaired, which helped %s: %s.", name, connections, wording.List(fates))
}
