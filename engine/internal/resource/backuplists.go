package resource

import (
	"slices"

	"eonlab/engine/internal/lightpath"
)

// mostFibresForNeeds is the most for which Sharing keeps each risk's slots on each fibre. That is the quicker way, but
// its memory grows with the square of the fibres.
const mostFibresForNeeds = 640

// backupLists has, for each risk, the legs of the shared backups that it would put to use.
type backupLists struct {
	byRisk [][]*backupLeg
	pass   uint64
}

type backupLeg struct {
	fibres       []int32
	start, width int
	pass         uint64 // the last that saw it
}

func newBackupLists(risks int) *backupLists { return &backupLists{byRisk: make([][]*backupLeg, risks)} }

func (l *backupLists) change(risks []int32, leg *lightpath.Leg, sign int) {
	if sign > 0 {
		own := &backupLeg{fibres: slices.Clone(leg.Fibres), start: int(leg.Start), width: leg.Format.Width}
		for _, risk := range risks {
			l.byRisk[risk] = append(l.byRisk[risk], own)
		}
		return
	}
	// Backups that have a risk in common share no slot, so one slot tells which it is.
	same := func(held *backupLeg) bool { return held.start == int(leg.Start) && held.fibres[0] == leg.Fibres[0] }
	for _, risk := range risks {
		l.byRisk[risk] = slices.DeleteFunc(l.byRisk[risk], same)
	}
}

// removeFrom takes out the slots that any of some risks would put to use.
func (l *backupLists) removeFrom(slots *rows, risks []int32) {
	l.pass++
	for _, risk := range risks {
		for _, leg := range l.byRisk[risk] {
			if leg.pass == l.pass {
				continue
			}
			leg.pass = l.pass
			for _, fibre := range leg.fibres {
				slots.at(fibre).Remove(leg.start, leg.start+leg.width-1)
			}
		}
	}
}
