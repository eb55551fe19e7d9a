package watch

import (
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/sim"
)

// focus is the path that a step or a stage is about.
type focus struct {
	caption    string
	fibres     []int
	needsSlots int           // 0 if nothing is being looked for
	block      sim.SlotRun   // where it went, could have gone, or was
	stretches  []sim.Stretch // of fibres, where each may have a block of its own
	within     []sim.SlotRun // unless nil, the only slots that it could use
	marks      []mark
	affected   map[int]bool // the requests that the step hit, moved or would harm
	attempt    *sim.Attempt
	onward     []sim.PartialPath // the extensions of a search's step
}

// mark is an outline round the same slots of some fibres.
type mark struct {
	fibres  []int
	block   sim.SlotRun
	outline figure.Outline
}

func marksOf(paths []sim.Lightpath, outline figure.Outline) (marks []mark) {
	for i := range paths {
		marks = append(marks, mark{paths[i].Fibres, blockOf(&paths[i]), outline})
	}
	return marks
}

func outlinesOn(marks []mark, fibre int) (blocks []figure.GridBlock) {
	for _, m := range marks {
		if slices.Contains(m.fibres, fibre) {
			blocks = append(blocks, figure.GridBlock{First: m.block.First, Count: m.block.Count, Outline: m.outline})
		}
	}
	return blocks
}

// ownOutline is that of the block that the step is about, on one of its fibres.
func (f focus) ownOutline(fibre int) []figure.GridBlock {
	blocks := outlinesOn(f.marks, fibre)
	return blocks[:min(len(blocks), 1)]
}

func (l *Lane) focus() focus {
	f := l.focusOnStep()
	if search := l.scene.Search; search != nil && search.Lane == l {
		if step := search.step(); step != nil {
			f = l.focusOn(&step.Taken)
			f.onward = slices.DeleteFunc(slices.Clone(step.Extensions), func(path sim.PartialPath) bool {
				return path.Fate == sim.FateLoop
			})
			return f
		}
		f.attempt = search.attempt()
		if l.unplaced() != 0 {
			f.marks = nil
		}
	}
	if l.Pooled {
		f.marks = nil
	} else if len(f.marks) > 0 {
		f.block = f.marks[0].block
	}
	affected := l.moved()
	if len(affected) <= fewMoves && len(f.marks) > 0 && l.Request != nil {
		f.marks = append(f.marks, marksOf(l.before, figure.Vacant)...)
	}
	for i := range l.Outages {
		affected = append(affected, changedBy(&l.Outages[i])...)
	}
	if r := l.Request; r != nil && r.Why != nil && r.Why.Harmed != nil {
		affected = append(affected, r.Why.Harmed.Request)
	}
	f.affected = make(map[int]bool, len(affected))
	for _, request := range affected {
		f.affected[request] = true
	}
	return f
}

func (l *Lane) focusOnStep() focus {
	r, action := l.Request, l.scene.action()
	switch {
	case isOfLink(action):
		return focus{caption: "The link " + l.scene.linkName(action.Link), fibres: l.scene.fibresOf(action.Link)}
	case l.Released != 0:
		return l.focusOnRelease()
	case r == nil:
		return focus{}
	case r.Why != nil:
		return l.focusOnCause(r.Why)
	case !l.hasOneNewLightpath():
		return l.focusOnParts()
	default:
		f := focus{
			caption:    "The fibres of its path",
			fibres:     r.Fibres,
			needsSlots: r.WidthSlots,
			marks:      marksOf(r.Lightpaths, figure.Taken),
		}
		working, backup := l.ownRoutes()
		if backup != nil {
			f.caption = "The fibres of its working path"
		}
		if len(r.Moved) > 0 {
			f.caption += ", after the moves"
		}
		for i := 0; l.scene.Scenario.Regenerators.Convert && i < len(working); i++ {
			f.stretches = append(f.stretches, sim.Stretch{Fibres: working[i].Fibres, WidthSlots: working[i].WidthSlots})
		}
		return f
	}
}

func (l *Lane) focusOnRelease() focus {
	f := focus{caption: "The fibres of the released lightpath"}
	for _, connection := range requestsOf(l.before) {
		working, backup := routesOf(l.before, connection)
		f.fibres = append(f.fibres, working.fibres()...)
		outline := figure.Vacant
		if lit, _ := routesOf(l.Lightpaths, connection); lit != nil {
			f.caption = "The fibres of what it rode"
			outline = figure.Taken
		}
		f.marks = append(f.marks, marksOf(slices.Concat(working, backup), outline)...)
	}
	return f
}

// usableBy is the slots that a search's path could use, where cores or bands may limit that; or nil.
func (l *Lane) usableBy(path *sim.PartialPath) []sim.SlotRun {
	if len(l.scene.ranges) == 1 || path.Fate == "" || l.Pooled {
		return nil
	}
	return append([]sim.SlotRun{}, path.Free...)
}

func (l *Lane) focusOn(path *sim.PartialPath) focus {
	return focus{
		within:     l.usableBy(path),
		caption:    "The fibres of " + l.scene.pathName(path.Path),
		fibres:     path.Fibres,
		needsSlots: path.WidthSlots,
		stretches:  path.Stretches,
	}
}

func (l *Lane) focusOnCause(why *sim.Why) focus {
	look := causeLooks[why.Cause]
	f := focus{caption: look.strip, fibres: why.Fibres, within: why.Within}
	if why.Cause == sim.Capacity {
		f.fibres = why.Culprits
	}
	if look.aboutSlots {
		f.needsSlots, f.stretches = why.WidthSlots, why.Stretches
	}
	if why.FirstSlot >= 0 {
		f.marks = []mark{{why.Fibres, sim.SlotRun{First: why.FirstSlot, Count: why.WidthSlots}, figure.Vacant}}
	}
	if why.FirstSlot >= 0 && why.Tried != nil {
		f.marks[0].fibres = why.Tried.Fibres
	}
	return f
}
