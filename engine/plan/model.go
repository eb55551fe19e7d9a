package plan

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"eonlab/engine/internal/static"
	"eonlab/internal/wording"
)

const (
	// MaxModelBytes is about the largest model that WriteModel writes.
	MaxModelBytes = 500_000_000
	bytesPerTerm  = 15
)

// WriteModel writes the integer program in LP format. The plan that Improve gives for these steps is one of its solutions.
// It refuses, before it writes anything, a model that would be much over mostBytes.
func (p *Planner) WriteModel(w io.Writer, algorithm, steps int, mostBytes int64) error {
	t, err := p.taskOf(algorithm)
	if err != nil {
		return err
	}
	if len(t.connections) == 0 {
		return errors.New("none of the demands can be served, so there is nothing to solve")
	}
	if _, err := t.improve(steps); err != nil {
		return err
	}
	m := t.improvement
	program := t.problem.NewProgram(m.routes, m.connections, m.search.Best)
	if bytes := program.Terms() * bytesPerTerm; bytes > mostBytes {
		return fmt.Errorf("the model would take about %s MB, over the limit of %s MB, and no solver would finish it; use fewer demands",
			wording.Whole(bytes/1e6), wording.Whole(mostBytes/1e6))
	}
	if _, err := io.WriteString(w, t.legend(program)); err != nil {
		return err
	}
	return program.Write(w, t.objective(), kbpsPerGbps)
}

func (t *task) unit() string {
	if t.inSlots {
		return "of the demands' slots"
	}
	return "Gb/s"
}

func (t *task) objective() string {
	if t.inSlots {
		return "served"
	}
	return "gbps"
}

// legend is the comment that explains a program. Nodes are quoted in ASCII, so that no name can end a comment.
func (t *task) legend(program *static.Program) string {
	var text strings.Builder
	say := func(format string, arguments ...any) { fmt.Fprintf(&text, "\\ "+format+"\n", arguments...) }
	say("Routing and spectrum allocation for %s, written by EON Lab.", wording.Count(len(t.connections), "connection"))
	if t.problem.Protection != static.Unprotected {
		say("Each connection has %s protection.", t.scenario.Algorithms[t.improvement.first.algorithm].Protection)
	}
	if program.Values != nil {
		say("No plan was found that serves all in %d slots, so this serves as many %s as it can.", program.Ceiling, t.unit())
	} else {
		say("EON Lab's plan takes %d slots, and its lower bound is %d.", program.Ceiling, t.lowerBound().Slots)
	}
	if program.EveryPath {
		say("It holds every loop-free path within reach, so its optimum is the true one.")
	} else {
		say("It holds only some routes, the plan's among them, so other routes could beat its optimum.")
	}
	if len(t.hopeless) > 0 {
		say("It leaves out %s that cannot be served at all.", wording.Count(len(t.hopeless), "demand"))
	}
	say("uS        1 if slot S, or a higher one, is in use")
	say("zG_R      how many connections of group G take its route R")
	say("xG_R_L_S  1 if leg L of that route has a block that begins at slot S")
	demands := make([][]string, len(t.problem.Groups))
	for _, c := range t.connections {
		demands[c.group] = append(demands[c.group], strconv.Itoa(c.demand+1))
	}
	for group, routes := range program.Routes {
		say("Group %d: %s, of demand %s", group+1, wording.Count(len(demands[group]), "connection"), wording.ShortList(demands[group], 8))
		for i, route := range routes {
			for j, leg := range route {
				path := wording.Joined(t.problem.PathNodes(leg.From, leg.Fibres), ">", func(node int) string {
					return strings.Trim(fmt.Sprintf("%+.20q", t.problem.Network.Nodes[node].ID), `"`)
				})
				say("  route %d, leg %d: %s, %s%.200s", i+1, j+1, wording.Count(leg.Width, "slot"), map[bool]string{true: "backup "}[leg.Backup], path)
			}
		}
	}
	return text.String()
}
