package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"eonlab/app/internal/present/breakdown"
	"eonlab/app/internal/present/planreport"
	"eonlab/engine/plan"
	"eonlab/internal/wording"
)

type planFlags struct {
	lp               bool
	steps            int
	demands          demandFlags
	algorithm, order string
	by               string
}

func definePlan(flags *flag.FlagSet) action {
	var f planFlags
	flags.BoolVar(&f.lp, "lp", false, "print the integer program in LP format, in place of the plan")
	flags.IntVar(&f.steps, "steps", -1, "the most steps of improvement; -1 for as many as take some seconds")
	f.demands.define(flags)
	flags.StringVar(&f.algorithm, "algorithm", "", "the algorithm, by name, whose protection the plan has, or that --order uses (default the first)")
	flags.StringVar(&f.order, "order", "", "only place the demands one by one, in this order: listed, widest or longest")
	flags.StringVar(&f.by, "by", "", "print the figures by link, or the histograms by lightpath, in place of the plan")
	return f.run
}

func (f *planFlags) run(ctx context.Context, c console, operands []string) error {
	switch {
	case f.steps < -1:
		return fmt.Errorf("--steps must be 0 or more, not %d; %w", f.steps, errUsage)
	case f.by != "" && f.by != "link" && f.by != "lightpath":
		return fmt.Errorf("--by must be link or lightpath, not %.60q; %w", f.by, errUsage)
	case f.by != "" && f.lp:
		return fmt.Errorf("--by and --lp each replace the plan, so give one; %w", errUsage)
	case f.order != "" && (f.lp || f.steps >= 0):
		return fmt.Errorf("--order makes no search, so it goes with neither --steps nor --lp; %w", errUsage)
	}
	s, demands, err := f.demands.read(c, operands[0], operands[1])
	if err != nil {
		return err
	}
	algorithm := slices.IndexFunc(s.Labels(), func(label string) bool { return f.algorithm == "" || strings.EqualFold(label, f.algorithm) })
	if algorithm < 0 {
		return fmt.Errorf("the scenario has no algorithm %q; it has %s", f.algorithm, strings.Join(s.Labels(), ", "))
	}
	planner, err := plan.New(s, demands)
	if errors.Is(err, plan.ErrActualNeighbours) {
		return inFile(operands[0], err)
	} else if err != nil {
		return inFile(operands[1], err)
	}
	var made *plan.Plan
	if f.order != "" {
		made, err = planner.OneByOne(algorithm, plan.Order(f.order))
	} else {
		made, err = improve(ctx, c, planner, algorithm, f.steps, planreport.UnitOf(demands))
	}
	if err != nil {
		return err
	}
	report := planreport.New(s, demands, made)
	summarise(c, report)
	if f.lp {
		return planner.WriteModel(c.out, algorithm, made.Steps, plan.MaxModelBytes)
	}
	switch f.by {
	case "link":
		_, err = c.out.Write(breakdown.CSV(report.ByLink().Rows()))
	case "lightpath":
		_, err = c.out.Write(breakdown.CSV(breakdown.HistogramRows(report.Histograms())))
	default:
		_, err = c.out.Write(report.CSV())
	}
	return err
}

// improve searches in rounds, so that it can show its progress, and give its best plan if it is interrupted.
func improve(ctx context.Context, c console, planner *plan.Planner, algorithm, steps int, unit planreport.Unit) (made *plan.Plan, err error) {
	const round = 5000
	if steps < 0 {
		if steps, err = planner.DefaultSteps(algorithm); err != nil {
			return nil, err
		}
	}
	if made, err = planner.Improve(algorithm, 0); err != nil {
		return nil, err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	shown, every, format := time.Now(), 5*time.Second, "step %s of %s: %s\n"
	if c.live {
		every, format = 200*time.Millisecond, "\r\x1b[Kstep %s of %s: %s"
		defer func() { _, _ = fmt.Fprint(c.notes, "\r\x1b[K") }()
	}
	for asked := 0; made.Steps == asked && asked < steps && ctx.Err() == nil; {
		asked = min(steps, asked+round)
		if made, err = planner.Improve(algorithm, asked); err != nil {
			return nil, err
		}
		if time.Since(shown) >= every {
			shown = time.Now()
			_, _ = fmt.Fprintf(c.notes, format, wording.Whole(made.Steps), wording.Whole(steps), planreport.Outcome(made.Score, unit))
		}
	}
	return made, nil
}

func summarise(c console, report *planreport.Report) {
	for _, sentence := range slices.Concat([]string{report.Headline()}, report.Summary(), report.Caveats()) {
		c.note("%s", sentence)
	}
	for _, u := range report.Shortfalls() {
		d := report.Demands[u.Demand]
		c.note("Not served: demand %d, %s from %.40s to %.40s: %s.", u.Demand+1, report.Unit.Amount(planreport.Missing(u)), d.From, d.To, u.Cause)
	}
}
