package watch

import (
	"iter"
	"slices"

	"eonlab/app/internal/present/figure"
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

// pieces covers a fibre from end to end, as if the request numbered without had no lightpath.
func (l *Lane) pieces(fibre, without int) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		waiting := l.rows[fibre]
		holders := make([]*sim.Lightpath, 0, 4)
		for at, slots := 0, l.scene.Slots(); at < slots; {
			end := slots
			for ; len(waiting) > 0; waiting = waiting[1:] {
				if path := &l.Lightpaths[waiting[0]]; path.Request == without {
					continue
				} else if path.FirstSlot > at {
					end = path.FirstSlot
					break
				}
				holders = append(holders, &l.Lightpaths[waiting[0]])
			}
			var p piece
			for _, path := range holders {
				end = min(end, endSlot(path))
				if p.path == nil || path.Carrying {
					p.path, path = path, p.path
				}
				if path != nil {
					p.sharers = append(p.sharers, path)
				}
			}
			p.SlotRun = (sim.SlotRun{First: at, Count: end - at})
			if !yield(p) {
				return
			}
			at, holders = end, slices.DeleteFunc(holders, func(path *sim.Lightpath) bool {
				return endSlot(path) == end
			})
		}
	}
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
