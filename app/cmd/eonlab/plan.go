package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/planreport"
	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

type planFlags struct {
	lp, compare      bool
	steps            int
	demands          demandFlags
	algorithm, order string
	by, minimise     string
}

func definePlan(flags *flag.FlagSet) action {
	var f planFlags
	flags.BoolVar(&f.lp, "lp", false, "print the integer program in LP format, in place of the plan")
	flags.IntVar(&f.steps, "steps", -1, "the most steps of improvement; -1 for as many as take some seconds")
	f.demands.define(flags)
	flags.StringVar(&f.minimise, "minimise", string(plan.FewestSlots), "the aim: slots, or cost and then slots")
	flags.StringVar(&f.algorithm, "algorithm", "",
		"the algorithm, by name, whose protection and grooming the plan has, or that --order uses (default the first)")
	flags.StringVar(&f.order, "order", "", "only place the demands one by one, in this order: listed, widest, longest, "+
		"or a formula of slots, hops, km, gbps and cost, the highest first")
	flags.StringVar(&f.by, "by", "", "print in place of the plan: the figures by link, the histograms by lightpath, "+
		"or the bill of equipment by rate or by node")
	flags.BoolVar(&f.compare, "compare", false,
		"print in place of the plan: the least cost of each single line rate and of the mix, as the traffic grows")
	return f.run
}

func (f *planFlags) options() plan.Options {
	return plan.Options{Minimise: plan.Aim(f.minimise), Formula: plan.Order(f.order)}
}

func (f *planFlags) check() error {
	switch {
	case f.steps < -1:
		return fmt.Errorf("--steps must be 0 or more, not %d", f.steps)
	case !slices.Contains([]string{"", "link", "lightpath", "rate", "node"}, f.by):
		return fmt.Errorf("--by must be link or lightpath, or for the bill, rate or node, not %.60q", f.by)
	case f.by != "" && f.lp:
		return errors.New("--by and --lp each replace the plan, so give one")
	case f.order != "" && (f.lp || f.steps >= 0):
		return errors.New("--order makes no search, so it goes with neither --steps nor --lp")
	case f.compare && (f.lp || f.by != "" || f.order != "" || f.steps >= 0):
		return errors.New("--compare makes plans of its own, so it goes with none of --steps, --order, --by and --lp")
	}
	return f.options().Check()
}

func (f *planFlags) run(ctx context.Context, c console, operands []string) error {
	if err := f.check(); err != nil {
		return fmt.Errorf("%w; %w", err, errUsage)
	}
	s, demands, err := f.demands.read(c, operands[0], operands[1])
	if err != nil {
		return err
	}
	if (f.by == "rate" || f.by == "node") && planreport.UnitOf(demands) != planreport.InGbps {
		return errors.New("demands in slots or in lightpaths have no line rates, and so no bill of equipment")
	}
	algorithm := slices.IndexFunc(s.Labels(), func(label string) bool {
		return f.algorithm == "" || strings.EqualFold(label, f.algorithm)
	})
	if algorithm < 0 {
		return fmt.Errorf("the scenario has no algorithm %q; it has %s", f.algorithm, strings.Join(s.Labels(), ", "))
	}
	planner, err := plan.NewWith(s, demands, f.options())
	if errors.Is(err, plan.ErrActualNeighbours) || errors.Is(err, plan.ErrCrosstalk) {
		return inFile(operands[0], err)
	} else if err != nil {
		return inFile(operands[1], err)
	}
	debug.SetMemoryLimit(protocol.PlanMemoryBytes)
	meter := startPlanMeter(ctx, c)
	defer meter.end()
	if f.compare {
		return compareRates(c, meter, s, demands, algorithm)
	}
	planner.OnProgress = meter.hear
	made, err := f.makePlan(planner, meter, algorithm, planreport.UnitOf(demands))
	meter.end()
	switch {
	case errors.Is(err, plan.ErrStopped) && (made == nil || made.Slots == 0):
		return errors.New("stopped before any demand was placed")
	case errors.Is(err, plan.ErrStopped):
		c.note("Stopped. This is the plan so far, and its bounds may be weaker than they could be.")
	case err != nil:
		return err
	}
	report := planreport.New(s, demands, made)
	summarise(c, report)
	if err == nil { // a plan that was stopped may lack thousands, which its CSV lists
		listShortfalls(c, report)
	}
	if f.lp {
		return planner.WriteModel(c.out, algorithm, made.Steps, plan.MaxModelBytes)
	}
	_, err = c.out.Write(f.output(report))
	return err
}

func (f *planFlags) output(report *planreport.Report) []byte {
	switch f.by {
	case "link":
		return breakdown.CSV(report.ByLink().Rows())
	case "lightpath":
		return breakdown.CSV(breakdown.HistogramRows(report.Histograms()))
	case "rate":
		return report.ByRate().CSV()
	case "node":
		return report.ByNode().CSV()
	}
	return report.CSV()
}

// makePlan searches in rounds, so that the meter can show the best plan so far.
func (f *planFlags) makePlan(
	planner *plan.Planner, meter *planMeter, algorithm int, unit planreport.Unit,
) (*plan.Plan, error) {
	const round = 5000
	if f.order != "" {
		return planner.OneByOne(algorithm, plan.Order(f.order))
	}
	made, err := planner.Improve(algorithm, 0)
	meter.steps = f.steps
	if err == nil && f.steps < 0 {
		meter.steps, err = planner.DefaultSteps(algorithm)
	}
	for asked := 0; err == nil && made.Steps == asked && asked < meter.steps; {
		asked = min(meter.steps, asked+round)
		meter.best = planreport.Outcome(made.Score, unit)
		made, err = planner.Improve(algorithm, asked)
	}
	return made, err
}

// compareRates prints the points so far if it is stopped.
func compareRates(c console, meter *planMeter, s *scenario.Scenario, demands []plan.Demand, algorithm int) error {
	if err := planreport.WhyNoComparison(s, demands); err != nil {
		return err
	}
	comparison := &planreport.Comparison{Scenario: s, Demands: demands, Algorithm: algorithm}
	for missing := comparison.Missing(); len(missing) > 0; missing = comparison.Missing() {
		meter.lead = fmt.Sprintf("Plan %d of %d. ", comparison.Done()+1, comparison.Done()+len(missing))
		point, err := planreport.PlanPoint(s, demands, missing[0], meter.hear)
		if err != nil {
			break
		}
		comparison.Points = append(comparison.Points, point)
	}
	meter.end()
	for _, sentence := range append([]string{comparison.Method()}, comparison.Cautions()...) {
		c.note("%s", sentence)
	}
	_, err := c.out.Write(comparison.Table().CSV())
	return err
}

func summarise(c console, report *planreport.Report) {
	for _, sentence := range slices.Concat([]string{report.Headline()}, report.Summary(), report.Caveats()) {
		c.note("%s", sentence)
	}
}

func listShortfalls(c console, report *planreport.Report) {
	for _, u := range report.Shortfalls() {
		d := report.Demands[u.Demand]
		c.note("Not served: demand %d, %s from %.40s to %.40s: %s.",
			u.Demand+1, report.Unit.Amount(planreport.Missing(u)), d.From, d.To, u.Cause)
	}
}
