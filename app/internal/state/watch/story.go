package watch

import (
	"fmt"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/experiment"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// Story is a step in words.
type Story struct {
	Headline string
	Verdict  string // empty if the step decides nothing, or a search has yet to reach it
	Blocked  bool   // or the verdict is bad in some other way
	Sentence string
	Aside    string // what else has happened since the step before
}

// requestName follows the word "request". Those made by hand have their own numbers, and say so if there are others.
func (s *Scene) requestName(number int) string {
	if number < 0 && s.Choice.Source != protocol.HandOnly {
		return wording.Whole(-number) + " by hand"
	}
	return wording.Whole(max(number, -number))
}

// Story tells the lane's step.
func (l *Lane) Story() Story {
	scene, r := l.scene, l.Request
	switch {
	case isOfLink(scene.action()):
		return l.outageStory(scene.action())
	case l.Released != 0:
		story := Story{
			Headline: "Request " + scene.requestName(l.Released) + " is released",
			Sentence: "It had no lightpath here, so nothing changes.",
		}
		if scene.equipped && len(l.before) > 0 {
			story.Sentence = l.leftText()
			return story
		}
		working, backup := routesOf(l.before, l.Released)
		if backup != nil {
			story.Sentence = fmt.Sprintf("It gives back %s, and gives up its backup along %s.",
				l.placeText(working), scene.pathName(backup.nodes()))
		} else if working != nil {
			story.Sentence = fmt.Sprintf("It gives back %s.", l.placeText(working))
		}
		return story
	case r == nil:
		return Story{
			Headline: "The network is empty",
			Sentence: "Each request will need a path, and the same adjacent slots on every fibre of it.",
		}
	}
	story := Story{
		Headline: fmt.Sprintf("Request %s: %s from %s to %s",
			scene.requestName(r.Number), gbpsText(r.Gbps), scene.nodeName(r.From), scene.nodeName(r.To)),
	}
	if l.unplaced() != 0 {
		need := "the same block is free on every fibre: "
		if scene.Scenario.Regenerators.Convert {
			need = "each stretch has a block free on all its fibres: "
		}
		story.Sentence = "It needs a path along which " + need + scene.formatsText(scene.Rates[r.Rate].Formats) + "."
		return story
	}
	story.Aside = l.outagesText()
	if r.Why != nil {
		story.Verdict = "Blocked: " + causeLooks[r.Why.Cause].verdict
		story.Blocked = true
		story.Sentence = r.Why.Sentence
		return story
	}
	if scene.equipped {
		story.Verdict, story.Sentence = l.packingVerdict(), l.packingText()
	} else {
		story.Verdict, story.Sentence = "Accepted", l.acceptedText(r)
	}
	if moves := len(l.moved()); moves > 0 {
		story.Verdict += " after " + wording.Count(moves, "move")
		story.Sentence += " " + l.movesText()
	}
	return story
}

func (l *Lane) acceptedText(r *sim.Request) string {
	scene := l.scene
	working, backup := l.ownRoutes()
	text := fmt.Sprintf("It gets %s (%s", l.placeText(working), wording.Km(r.Km))
	if working.converts() {
		text += " in all"
	}
	if rate := scene.Rates[r.Rate].Gbps; rate != r.Gbps {
		text += ", at the line rate of " + gbpsText(rate)
	}
	if r.Format != "" && working.hasOneFormat() {
		text += ", format " + r.Format
	}
	text += ")"
	if len(r.Regenerated) > 0 {
		text += ", and is regenerated at " + scene.nodeNames(r.Regenerated, ", ")
	}
	return text + "." + l.qualityText(working) + l.backupText(backup)
}

// qualityText words a route's signal and crosstalk, after a space. It may be empty.
func (l *Lane) qualityText(working legs) string {
	if l.scene.Scenario.Signal == nil {
		return l.scene.crosstalkText(working)
	}
	return " " + marginText(working) + l.scene.crosstalkText(working)
}

func (l *Lane) backupText(backup legs) string {
	if backup == nil {
		return ""
	}
	return " Its backup has " + l.placeText(backup) + l.sharingText(backup) + "."
}

// sharingText counts the backups with which a new one shares slots.
func (l *Lane) sharingText(backup legs) string {
	own := backup[0].Request
	others := map[int]bool{}
	for _, fibre := range backup.fibres() {
		for p := range l.pieces(fibre, 0) {
			if p.heldBy(func(request int) bool { return request == own }) {
				for _, path := range append(p.sharers, p.path) {
					others[path.Request] = true
				}
			}
		}
	}
	delete(others, own)
	if len(others) == 0 {
		return ""
	}
	return ", and shares slots with " + wording.Count(len(others), "other backup")
}

func (s *Setting) formatsText(formats []scenario.LineFormat) string {
	narrowest := formats[0]
	widest := formats[len(formats)-1]
	text := func(format scenario.LineFormat) string {
		if signal := s.Scenario.Signal; signal != nil {
			return wording.Count(format.WidthSlots, "slot") + ", with a GSNR of at least " +
				dbText(format.SnrDb+signal.MarginDb)
		}
		if format.ReachMetres == scenario.UnlimitedReach {
			return wording.Count(format.WidthSlots, "slot") + ", at any distance"
		}
		return wording.Count(format.WidthSlots, "slot") + ", with at most " +
			wording.Km(float64(format.ReachMetres)/1000) + " between regenerators"
	}
	if len(formats) == 1 {
		return text(narrowest)
	}
	return "from " + text(narrowest) + ", to " + text(widest)
}

func (l *Lane) heldText(first, count int) string {
	if l.Pooled {
		return wording.Count(count, "slot") + " of each fibre’s pool"
	}
	return l.scene.slotsText(first, count)
}

// Reading is one of a lane's running figures.
type Reading struct{ Name, Value, About string }

// Readings are the lane's figures so far: of the warm-up until that ends, and then afresh.
func (l *Lane) Readings() []Reading {
	c := l.Counted
	bbp, gbps, sfr := "–", "–", "–"
	if c.Requests > 0 {
		percent := func(key string) string {
			measure, _ := experiment.FindMeasure(key)
			return wording.Fixed(100*measure.Of(&c), 2) + "%"
		}
		bbp, gbps, sfr = percent("bbp"), percent("gbps_blocking"), percent("sfr")
	}
	blocked := "Requests blocked"
	if l.WarmUp > 0 && l.Served <= l.WarmUp {
		blocked = "Blocked (warm-up)"
	}
	return append([]Reading{
		{
			blocked, wording.Whole(c.Blocked) + " of " + wording.Whole(c.Requests),
			"The count starts afresh when the warm-up ends.",
		},
		{"Of slots (BBP)", bbp, "Bandwidth blocking probability: blocked slots over requested slots, so far."},
		{"Of Gb/s", gbps, "Gb/s blocking: blocked Gb/s over offered Gb/s, so far."},
		{
			"In slivers (SFR)", sfr,
			"Spectrum fragmentation ratio: the share of slots in slivers, averaged over the arrivals so far.",
		},
	}, append(l.survivalReadings(), l.equipmentReadings()...)...)
}

// Table is words and figures in rows, of which the first cell names each.
type Table struct {
	Caption  string
	Headings []string
	Rows     []TableRow
}

// TableRow is a row of a Table. One of a search has the path that it is about.
type TableRow struct {
	Cells []string
	Path  *sim.PartialPath
}

// FibreTable is the grid in figures, for the fibres that are in sight.
func (l *Lane) FibreTable(w Window) Table {
	table := Table{
		Caption:  l.scene.Labels[l.Algorithm],
		Headings: []string{"Fibre", "Lightpaths", "Free slots", "Longest free run (slots)", "Slots in slivers"},
	}
	for fibre, end := w.Fibres(len(l.rows)); fibre < end; fibre++ {
		u := l.useOf(fibre)
		name := l.scene.fibreName(fibre)
		if l.isCut(fibre) {
			name += " (cut)"
		}
		table.Rows = append(table.Rows, TableRow{
			Cells: []string{
				name, wording.Whole(u.lightpaths), wording.Whole(u.free), wording.Whole(u.longestFree),
				wording.Whole(u.slivers),
			},
		})
	}
	return table
}
