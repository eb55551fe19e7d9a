package work

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/scripting"
	"eonlab/topologies/netfile"
)

const (
	// maxSearchSteps is more than anyone steps through, and bounds a search that has no pruning.
	maxSearchSteps = 300
	// seekStride is how many requests are served between looks at the clock.
	seekStride = 64
)

// watching is what a worker keeps between the steps of the Watch view.
type watching struct {
	edition int
	model   *sim.Model
	trace   *sim.Trace
	players map[playerKey]*player
}

type playerKey struct {
	source protocol.Source
	job    sim.Job
}

type player struct {
	*sim.Player
	failure  error // the last that it met, or nil
	furthest int   // it has checkpoints up to this step
}

func (w *Worker) readMaterial(material protocol.Material) (*sim.Model, *sim.Trace, error) {
	model, err := w.prepared(material.Settings)
	if err != nil || material.Trace == nil {
		return model, nil, err
	}
	text, _, err := netfile.Text(material.Trace)
	if err != nil {
		return nil, nil, err
	}
	trace, err := model.ReadTrace(text)
	return model, trace, err
}

func (w *Worker) checkTrace(material protocol.Material) (int, error) {
	if len(material.Trace) == 0 {
		return 0, errors.New("it is empty")
	}
	_, trace, err := w.readMaterial(material)
	if err != nil {
		return 0, err
	}
	return trace.Len(), nil
}

func (w *Worker) watch(move protocol.Move) (scene protocol.Scene, err error) {
	if w.watching.model == nil || w.watching.edition != move.Edition {
		if move.Material == nil {
			return protocol.Scene{NeedsMaterial: true}, nil
		}
		model, trace, err := w.readMaterial(*move.Material)
		if err != nil {
			return scene, err
		}
		w.watching = watching{move.Edition, model, trace, map[playerKey]*player{}}
	}
	players, err := w.playersOf(move.Choice)
	if problem, ok := errors.AsType[*scenario.Problem](err); ok {
		err = errors.New(problem.Cause) // its field's path would mean nothing here
	}
	if err != nil {
		return scene, err
	}
	halt := w.seek(players, move.Step)
	if halt == nil && move.Until != protocol.Nothing {
		var found bool
		if found, halt = w.find(players, move.Until); !found && halt == nil {
			scene.NotFound, halt = true, w.seek(players, move.Step)
		}
	}
	if halt != nil {
		scene.Halted = halt.Error()
		scene.Fault = scriptFault(players, move.Choice, halt)
	}
	for i, p := range players {
		lane, err := p.lane()
		if err != nil {
			return scene, err
		}
		if scene.Lanes = append(scene.Lanes, lane); i == move.Explain && lane.Frame.Request != nil {
			scene.Explanation = new(p.Explain(maxSearchSteps))
		}
	}
	return scene, nil
}

// scriptFault is nil unless a script's mistake is why the players halted.
func scriptFault(players []*player, choice protocol.Choice, halt error) *protocol.ScriptFault {
	for i, p := range players {
		if mistake, is := errors.AsType[*scripting.Error](p.failure); is && errors.Is(halt, p.failure) {
			return &protocol.ScriptFault{
				Algorithm: choice.Algorithms[i], Line: mistake.Line, Request: mistake.Request, Cause: mistake.Cause,
				Printed: mistake.Printed,
			}
		}
	}
	return nil
}

// playersOf returns a player for each algorithm, and forgets all others.
func (w *Worker) playersOf(choice protocol.Choice) (players []*player, err error) {
	kept := &w.watching
	for _, algorithm := range choice.Algorithms {
		key := playerKey{choice.Source, sim.Job{Algorithm: algorithm, LoadErlang: choice.LoadErlang, Replication: choice.Replication}}
		p := kept.players[key]
		if p == nil {
			p = &player{}
			switch choice.Source {
			case protocol.Drawn:
				p.Player, err = kept.model.Watch(key.job, w.progress)
			case protocol.Traced:
				p.Player, err = kept.model.WatchTrace(algorithm, kept.trace, w.progress)
			default:
				p.Player, err = kept.model.WatchTrace(algorithm, nil, w.progress)
			}
			if err != nil {
				return nil, err
			}
			kept.players[key] = p
		}
		if !slices.Equal(p.Actions(), choice.Actions) {
			if err := p.SetActions(choice.Actions); err != nil {
				return nil, err
			}
			p.furthest = p.Step()
		}
		players = append(players, p)
	}
	if len(players) == 0 {
		return nil, errors.New("no algorithm is chosen")
	}
	maps.DeleteFunc(kept.players, func(_ playerKey, p *player) bool { return !slices.Contains(players, p) })
	return players, nil
}

// seek brings every player to a step. If a formula fails on the way, they all stop before it.
func (w *Worker) seek(players []*player, step int) error {
	step = max(0, min(step, players[0].Steps()))
	from := step
	for _, p := range players {
		from = min(from, p.furthest)
	}
	for at := from; ; at = min(at+seekStride, step) {
		if err := seekTogether(players, at, step); err != nil || at == step {
			return err
		}
		w.progress(sim.Progress{Done: at - from, Total: step - from})
	}
}

// seekTogether leaves alone a player that is already between at and the goal.
func seekTogether(players []*player, at, goal int) error {
	for _, p := range players {
		if at < p.Step() && p.Step() <= goal {
			continue
		}
		err := p.Seek(at)
		p.failure = cmp.Or(err, p.failure)
		if p.furthest = max(p.furthest, p.Step()); err != nil {
			return errors.Join(err, seekTogether(players, p.Step(), p.Step()))
		}
	}
	return nil
}

func (w *Worker) find(players []*player, until protocol.Until) (found bool, err error) {
	from, last := players[0].Step(), players[0].Steps()
	for step := from + 1; step <= last; step++ {
		if err := seekTogether(players, step, step); err != nil {
			return false, err
		}
		if meets(players, until) {
			return true, nil
		}
		if step%seekStride == 0 {
			w.progress(sim.Progress{Done: step - from, Total: last - from})
		}
	}
	return false, nil
}

func meets(players []*player, until protocol.Until) bool {
	count := 0
	for _, p := range players {
		if until == protocol.LinkIsCut && p.HasCut() || until == protocol.AnyMoves && p.HasMoves() ||
			(until == protocol.AnyBlocks || until == protocol.OneBlocks) && p.Blocked() {
			count++
		}
	}
	return count == 1 || count > 1 && until != protocol.OneBlocks
}
