package watch

import (
	"fmt"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

func (l *Lane) isCut(fibre int) bool { return slices.Contains(l.Down, l.scene.fibres[fibre].Link) }

func changedBy(o *sim.Outage) []int { return slices.Concat(o.Switched, o.Rerouted, o.Dark, o.Returned) }

// outageStory tells a cut or a repair by hand.
func (l *Lane) outageStory(action sim.Action) Story {
	story := Story{
		Headline: "Link " + l.scene.linkName(action.Link) + " is cut",
		Sentence: "It was cut already, so nothing changes.",
	}
	if action.Repair {
		story = Story{
			Headline: "Link " + l.scene.linkName(action.Link) + " is repaired",
			Sentence: "It was not cut, so nothing changes.",
		}
	}
	story.Aside = l.downText()
	if len(l.Outages) == 0 {
		return story
	}
	o := &l.Outages[0]
	story.Sentence = o.Sentence
	if o.Repaired {
		return story
	}
	if len(o.Dark) > 0 {
		story.Verdict = wording.Whole(len(o.Dark)) + " dark"
		story.Blocked = true
	} else if len(changedBy(o)) > 0 {
		story.Verdict = "All carry on"
	}
	var exposed []sim.Lightpath
	for _, path := range l.Lightpaths {
		crosses := slices.ContainsFunc(path.Fibres, func(fibre int) bool {
			return l.scene.fibres[fibre].Link == o.Link
		})
		if path.Role != sim.Working && !path.Down && crosses {
			exposed = append(exposed, path)
		}
	}
	if count := len(requestsOf(exposed)); count > 0 {
		story.Sentence += " It also broke " + wording.Count(count, "backup") + " not in use."
	}
	return story
}

// outagesText tells the cuts and repairs that came at random since the request before.
func (l *Lane) outagesText() string {
	const mostTold = 2
	if len(l.Outages) == 0 {
		return l.downText()
	}
	told := l.Outages[:min(len(l.Outages), mostTold)]
	text := "Since the last request: " + wording.Joined(told, " ", func(o sim.Outage) string { return o.Sentence })
	if more := len(l.Outages) - len(told); more > 0 {
		text += fmt.Sprintf(" After these came %s more.", wording.Whole(more))
	}
	return text
}

// outageStrokes draws the connections that a cut or a repair by hand changed: where they were, and where they are.
func (l *Lane) outageStrokes(o *sim.Outage) (strokes []figure.Stroke) {
	add := func(requests []int, pen figure.Pen, means string, of func(request int) legs) {
		drawn := map[int]bool{} // dashes that overlap would run together
		for _, request := range requests {
			for _, fibre := range of(request).fibres() {
				if link := l.scene.fibres[fibre].Link; !drawn[link] {
					drawn[link], strokes = true, append(strokes,
						figure.Stroke{Pen: pen, Nodes: l.scene.linkEnds(link), Means: means})
				}
			}
		}
	}
	working := func(request int) legs {
		r, _ := routesOf(l.Lightpaths, request)
		return r
	}
	backup := func(request int) legs {
		_, r := routesOf(l.Lightpaths, request)
		return r
	}
	if !o.Repaired {
		add(changedBy(o), figure.HitPen, "Hit", func(request int) legs {
			if old, _ := routesOf(l.before, request); old != nil {
				return old
			}
			r := backup(request)
			if slices.ContainsFunc(r.fibres(), func(fibre int) bool { return l.scene.fibres[fibre].Link == o.Link }) {
				return r
			}
			return working(request)
		})
	}
	add(o.Returned, figure.RoutePen, "Working again", working)
	add(o.Rerouted, figure.RoutePen, "New path", working)
	add(o.Switched, figure.BackupPen, "On its backup", backup)
	add(o.Dark, figure.WitnessPen, "Dark", working)
	return strokes
}

// survivalReadings are the figures of this moment that backups and cuts add.
func (l *Lane) survivalReadings() (readings []Reading) {
	if l.scene.Scenario.Algorithms[l.Algorithm].HasBackup() {
		working, spare := 0, 0
		for fibre := range l.rows {
			for p := range l.pieces(fibre, 0) {
				if p.path != nil && p.path.Role == sim.Working {
					working += p.Count
				} else if p.path != nil {
					spare += p.Count
				}
			}
		}
		readings = append(readings, Reading{
			"Slots now", wording.Whole(working) + " working, " + wording.Whole(spare) + " backup",
			"Over all fibres. A slot that backups share counts once.",
		})
	}
	if l.scene.Scenario.Failures != nil {
		readings = append(readings,
			Reading{"Dark now", l.darkText(), "Connections that carry nothing, because of a cut."})
	}
	return readings
}

func (l *Lane) darkText() string {
	dark := slices.DeleteFunc(slices.Clone(l.Lightpaths), func(path sim.Lightpath) bool { return !path.Down })
	return wording.Whole(len(requestsOf(dark))) + " of " + wording.Whole(len(requestsOf(l.Lightpaths)))
}

// downText stands in for a reading where links are cut only by hand. One that came and went would move the map under
// the mouse.
func (l *Lane) downText() string {
	if len(l.Down) == 0 || l.scene.Scenario.Failures != nil {
		return ""
	}
	return "Connections dark now: " + l.darkText() + "."
}
