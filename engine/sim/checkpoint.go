package sim

import (
	"slices"

	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/routing"
)

// checkpoint is a Player at one step, with that step's request committed.
type checkpoint struct {
	moment  moment
	network provision.Snapshot
	history history
}

const (
	checkpointEvery = 1024
	maxCheckpoints  = 32
)

// routerRemembers reports whether the router has a memory, which no checkpoint could bring back.
func (p *Player) routerRemembers() bool {
	router, can := p.simulation.provisioner.Router().(routing.Remembering)
	return can && router.Remembers()
}

// findCheckpoint gives the position of the first checkpoint that is not before a step.
func (p *Player) findCheckpoint(step int) (at int, found bool) {
	return slices.BinarySearchFunc(
		p.checkpoints,
		step,
		func(c *checkpoint, step int) int { return c.moment.step - step },
	)
}

// addCheckpoint adds a checkpoint. When there are too many, it drops the one whose loss leaves the
// smallest gap for its distance from here, so that near steps stay quick and memory bounded.
func (p *Player) addCheckpoint() {
	at, kept := p.findCheckpoint(p.now.step)
	if kept || p.now.step > 0 && p.routerRemembers() {
		return
	}
	s := p.simulation
	added := &checkpoint{moment: p.now.clone(), network: s.net.Snapshot(), history: s.cloneHistory()}
	p.checkpoints = slices.Insert(p.checkpoints, at, added)
	if len(p.checkpoints) <= maxCheckpoints {
		return
	}
	loss := func(i int) float64 {
		gap := p.checkpoints[i+1].moment.step - p.checkpoints[i-1].moment.step
		distance := p.checkpoints[i].moment.step - p.now.step
		return float64(gap) / float64(1+max(distance, -distance))
	}
	drop := 1
	for i := 2; i < len(p.checkpoints)-1; i++ {
		if loss(i) < loss(drop) {
			drop = i
		}
	}
	p.checkpoints = slices.Delete(p.checkpoints, drop, drop+1)
}

func (p *Player) restore(c *checkpoint) error {
	if c.moment.step == 0 && p.routerRemembers() {
		return p.begin()
	}
	s := p.simulation
	p.now = c.moment.clone()
	s.net.Restore(&c.network)
	s.history = c.history.cloneHistory()
	s.pending = false
	s.outages = nil
	return nil
}
