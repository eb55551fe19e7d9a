package watch

import (
	"fmt"
	"strings"

	"eonlab/app/internal/state/route"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
	"eonlab/internal/wording"
)

// ValueMark begins an argument that picks a value of the draft's sweep, from 1. It comes before the place.
const ValueMark = "value="

// RequestRoute is the address of a request of one of the scenario's jobs.
func RequestRoute(s *scenario.Scenario, job sim.Job, request int) route.Route {
	var args []string
	if s.Sweep != nil {
		args = append(args, fmt.Sprint(ValueMark, job.Variant+1))
	}
	return route.Route{View: "watch", Args: append(args,
		placeMark, fmt.Sprint("algorithm=", job.Algorithm+1), "load="+wording.Plain(job.LoadErlang),
		fmt.Sprint("replication=", job.Replication+1), fmt.Sprint("step=", request))}
}

// ScriptFault is the mistake of a script at the request after a scene's.
type ScriptFault struct {
	Algorithm int
	Headline  string
	Code      string // the line at fault, with its number; or empty
	Printed   []string
}

func (s *Setting) scriptFault(fault *protocol.ScriptFault) *ScriptFault {
	if fault == nil {
		return nil
	}
	shown := &ScriptFault{Algorithm: fault.Algorithm, Printed: fault.Printed}
	place := ""
	lines := strings.Split(s.Scenario.Algorithms[fault.Algorithm].Script, "\n")
	if fault.Line > 0 && fault.Line <= len(lines) {
		place = fmt.Sprint(", in line ", fault.Line)
		shown.Code = fmt.Sprintf("%d  %s", fault.Line, strings.TrimSpace(lines[fault.Line-1]))
	}
	shown.Headline = wording.Sentence(
		fmt.Sprintf("%s stops at %s%s: %s", s.Labels[fault.Algorithm], fault.Request, place, fault.Cause))
	return shown
}
