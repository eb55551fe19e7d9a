package sim

import "eonlab/engine/internal/explain"

// This file copies what package explain writes into the released types, so that those stay as they are.

// each copies a list. An empty one becomes nil.
func each[From, To any](list []From, copyOf func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	copies := make([]To, len(list))
	for i, entry := range list {
		copies[i] = copyOf(entry)
	}
	return copies
}

func slotRunOf(run explain.SlotRun) SlotRun     { return SlotRun(run) }
func stretchOf(stretch explain.Stretch) Stretch { return Stretch(stretch) }
func riderOf(rider explain.Rider) Rider         { return Rider(rider) }

func lightpathOf(l explain.Lightpath) Lightpath {
	return Lightpath{
		Request:        l.Request,
		Rate:           l.Rate,
		FirstSlot:      l.FirstSlot,
		WidthSlots:     l.WidthSlots,
		Path:           l.Path,
		Fibres:         l.Fibres,
		Format:         l.Format,
		Role:           Role(l.Role),
		Carrying:       l.Carrying,
		Down:           l.Down,
		GsnrDb:         l.GsnrDb,
		ThresholdDb:    l.ThresholdDb,
		Number:         l.Number,
		Crosstalk:      l.Crosstalk,
		BearsCrosstalk: l.BearsCrosstalk,
		Groomed:        l.Groomed,
	}
}

func whyOf(w *explain.Why) *Why {
	why := &Why{
		Cause:      Cause(w.Cause),
		Sentence:   w.Sentence,
		Path:       w.Path,
		Fibres:     w.Fibres,
		WidthSlots: w.WidthSlots,
		FirstSlot:  w.FirstSlot,
		Culprits:   w.Culprits,
		Sites:      w.Sites,
		Within:     each(w.Within, slotRunOf),
		Stretches:  each(w.Stretches, stretchOf),
	}
	if w.Tried != nil {
		why.Tried = new(lightpathOf(*w.Tried))
	}
	if w.Harmed != nil {
		why.Harmed = &Harm{
			Lightpath: lightpathOf(w.Harmed.Lightpath),
			BeforeDb:  w.Harmed.BeforeDb,
			AfterDb:   w.Harmed.AfterDb,
		}
	}
	return why
}

func explanationOf(e explain.Explanation) Explanation {
	return Explanation{
		Steps:      each(e.Steps, searchStepOf),
		Capped:     e.Capped,
		Estimates:  e.Estimates,
		Assignment: each(e.Assignment, attemptOf),
		Note:       e.Note,
	}
}

func attemptOf(a explain.Attempt) Attempt {
	return Attempt{Name: a.Name, Free: each(a.Free, slotRunOf), FirstSlot: a.FirstSlot, Sentence: a.Sentence}
}

func searchStepOf(step explain.SearchStep) SearchStep {
	return SearchStep{
		Queue:      each(step.Queue, partialPathOf),
		Queued:     step.Queued,
		Taken:      partialPathOf(step.Taken),
		Extensions: each(step.Extensions, partialPathOf),
	}
}

func partialPathOf(p explain.PartialPath) PartialPath {
	return PartialPath{
		Path:        p.Path,
		Fibres:      p.Fibres,
		Cost:        p.Cost,
		Estimate:    p.Estimate,
		Km:          p.Km,
		StretchKm:   p.StretchKm,
		Format:      p.Format,
		WidthSlots:  p.WidthSlots,
		ReachKm:     p.ReachKm,
		GsnrDb:      p.GsnrDb,
		ThresholdDb: p.ThresholdDb,
		Stretches:   each(p.Stretches, stretchOf),
		Free:        each(p.Free, slotRunOf),
		Fate:        Fate(p.Fate),
		Sentence:    p.Sentence,
	}
}
