package subjecttest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/present/report"
	"eonlab/engine/experiment"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

func TestEveryTwoSubjectsWorkEverywhereOrAreRefused(t *testing.T) {
	subjects, err := Subjects()
	if err != nil {
		t.Fatal(err)
	}
	worked := 0
	refusals := map[string]int{}
	for i, a := range subjects {
		for _, b := range subjects[i:] {
			s := Together(a, b)
			if s == nil {
				continue
			}
			problems := s.Check()
			if len(problems) > 0 {
				refusals[problems[0].Error()]++
				cause := problems[0].Cause
				if problems[0].Field == "" || !strings.Contains(cause, ";") && !strings.Contains(cause, "must be") {
					t.Errorf("%v with %v: %q does not say where, or what to do", a, b, problems[0])
				}
				continue
			}
			worked++
			if err := errors.Join(travels(s), runs(s, b), plans(s)); err != nil {
				t.Errorf("%v with %v: %v", a, b, err)
			}
		}
	}
	t.Logf("of %d subjects, %d pairs work; the refusals are %v", len(subjects), worked, refusals)
	if worked < len(subjects)*len(subjects)/3 || len(refusals) == 0 {
		t.Error("too few pairs were tried")
	}
}

// travels holds a scenario to what comes back from its link and its file.
func travels(s *scenario.Scenario) error {
	link, err := s.Link()
	if err != nil {
		return err
	}
	linked, err := scenario.FromLink(link)
	if err != nil {
		return fmt.Errorf("its link: %w", err)
	}
	filed, err := scenario.Parse(s.JSON())
	if err != nil {
		return fmt.Errorf("its file: %w", err)
	}
	if texts(linked) != texts(s) || texts(filed) != texts(s) {
		return errors.New("its link or its file changes a setting")
	}
	return nil
}

func texts(s *scenario.Scenario) string {
	var all strings.Builder
	for _, value := range s.Values() {
		all.WriteString(value.Field + "=" + value.Text + "\n")
	}
	return all.String()
}

func replicate(s *scenario.Scenario) (*sim.Model, sim.Result, error) {
	model, err := sim.Prepare(s)
	if err != nil {
		return nil, sim.Result{}, err
	}
	result, err := model.Replicate(experiment.Jobs(s)[0], nil)
	return model, result, err
}

func sameCounts(a, b sim.Result) bool {
	return a.Requests == b.Requests && a.Blocked == b.Blocked && a.BlockedSlots == b.BlockedSlots && a.Labels == b.Labels
}

// runs holds an experiment, Watch and a sweep to the same counts.
func runs(s *scenario.Scenario, swept Subject) error {
	model, result, err := replicate(s)
	if err != nil {
		return err
	}
	results := report.Results{Scenario: s, Points: experiment.Summarise(s, []sim.Result{result})}
	lead := report.LeadMeasure(s)
	told := fmt.Sprint(results.Finding(lead), report.Notes(results.Cautions(lead)), report.Describe(s))
	err = readable(told + string(experiment.CSV(s, []sim.Result{result})))
	if err != nil {
		return err
	}
	err = watches(model, result)
	if err != nil {
		return fmt.Errorf("in Watch: %w", err)
	}
	sweep := s.Clone()
	sweep.Sweep = swept.Sweep()
	if sweep.Sweep == nil {
		sweep.Sweep = &scenario.Sweep{Setting: "spectrum.guardSlots", Values: []string{"0"}}
	}
	if problems := sweep.Check(); len(problems) > 0 {
		if strings.Contains(problems[0].Cause, "cannot be swept") {
			return nil
		}
		return fmt.Errorf("swept: %w", problems[0])
	}
	_, again, err := replicate(sweep)
	if err == nil && !sameCounts(again, result) {
		return fmt.Errorf("swept, it gives %+v, not %+v", again, result)
	}
	return err
}

func watches(model *sim.Model, ran sim.Result) error {
	player, err := model.Watch(ran.Job, nil)
	if err != nil {
		return err
	}
	for _, step := range []int{player.Steps() - 1, player.Steps() - 7, player.Steps()} {
		err = player.Seek(step)
		if err != nil {
			return err
		}
		player.Explain(5)
	}
	if counted := player.Frame().Counted; !sameCounts(counted, ran) {
		return fmt.Errorf("it counts %+v, not %+v", counted, ran)
	}
	return nil
}

func plans(s *scenario.Scenario) error {
	demands := []plan.Demand{{From: "A", To: "C", Gbps: 100}, {From: "B", To: "E", Gbps: 30}, {From: "C", To: "A", Gbps: 40}}
	planner, err := plan.New(s, demands)
	if errors.Is(err, plan.ErrActualNeighbours) || errors.Is(err, plan.ErrCrosstalk) {
		return nil
	}
	if err != nil {
		return fmt.Errorf("in Plan: %w", err)
	}
	made, err := planner.Improve(0, 5)
	if err != nil && s.Algorithms[0].Assignment == "pool" && strings.Contains(err.Error(), "makes no plan") {
		return nil
	}
	if err != nil {
		return fmt.Errorf("in Plan: %w", err)
	}
	if len(made.Unserved) == 0 && made.Slots < made.Bound.Slots {
		return fmt.Errorf("its plan of %d slots is below its bound of %d", made.Slots, made.Bound.Slots)
	}
	told := planreport.New(s, demands, made)
	return readable(fmt.Sprint(told.Headline(), told.Summary(), told.Caveats(), string(told.CSV())))
}

func readable(text string) error {
	for _, sign := range []string{"%!", "NaN", "Inf", "<nil>"} {
		if strings.Contains(text, sign) {
			return fmt.Errorf("it shows %q in %s", sign, text)
		}
	}
	return nil
}
