package watch

import (
	"iter"
	"slices"

	"eonlab/app/internal/present/figure"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// piece is adjacent slots of a fibre that the same lightpaths hold, or a free run if path is nil.
type piece struct {
	sim.SlotRun
	path    *sim.Lightpath   // of several, the one that carries traffic if any does
	sharers []*sim.Lightpath // the other backups that hold it
}

func (p piece) holds(slot int) bool { return p.First <= slot && slot < p.First+p.Count }

func (p piece) heldBy(wanted func(request int) bool) bool {
	return p.path != nil && (wanted(p.path.Request) ||
		slices.ContainsFunc(p.sharers, func(path *sim.Lightpath) bool { return wanted(path.Request) }))
}

func endSlot(path *sim.Lightpath) int { return path.FirstSlot + path.WidthSlots }

// pieces covers a fibre from end to end, but for the gaps between its cores and bands. without is 0, or the number of
// the step's request, to leave out the lightpaths that it lit.
func (l *Lane) pieces(fibre, without int) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		ranges := l.scene.ranges
		if l.Pooled {
			ranges = []scenario.SlotRange{{Slots: l.scene.Scenario.SlotsPerFibre()}}
		}
		waiting := l.rows[fibre]
		holders := make([]*sim.Lightpath, 0, 4)
		for _, r := range ranges {
			for at := r.First; at < r.First+r.Slots; {
				end := r.First + r.Slots
				for ; len(waiting) > 0; waiting = waiting[1:] {
					path := &l.Lightpaths[waiting[0]]
					if without != 0 && l.isOwn(path) {
						continue
					}
					if path.FirstSlot > at {
						end = min(end, path.FirstSlot)
						break
					}
					holders = append(holders, path)
				}
				p := pieceOf(holders, at, end)
				if !yield(p) {
					return
				}
				at += p.Count
				holders = slices.DeleteFunc(holders, func(path *sim.Lightpath) bool { return endSlot(path) == at })
			}
		}
	}
}

// pieceOf is the piece that some lightpaths hold from a slot on, up to end at most.
func pieceOf(holders []*sim.Lightpath, first, end int) (p piece) {
	for _, path := range holders {
		end = min(end, endSlot(path))
		if p.path == nil || path.Carrying {
			p.path, path = path, p.path
		}
		if path != nil {
			p.sharers = append(p.sharers, path)
		}
	}
	p.SlotRun = sim.SlotRun{First: first, Count: end - first}
	return p
}

// fillOf is solid wherever there is traffic, so a backup fills in when it is put to use.
func fillOf(path *sim.Lightpath) figure.Fill {
	switch {
	case path.Carrying:
		return figure.Solid
	case path.Role == sim.DedicatedBackup:
		return figure.Hollow
	case path.Role == sim.SharedBackup:
		return figure.Chequered
	}
	return figure.Sunken
}
