package planreport

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"eonlab/app/internal/storage/store"
	"eonlab/engine/plan"
	"eonlab/engine/scenario"
)

func pricedScenario(algorithm scenario.Algorithm) (*scenario.Scenario, []plan.Demand) {
	s := scenario.Default()
	tables := scenario.RateTables()
	s.Rates = tables[slices.IndexFunc(tables, func(t scenario.RateTable) bool { return t.Key == "priced" })].Rates
	s.Rates[0].Formats[0].Watts = 150
	s.Network.Builtin, s.Regenerators = "nsfnet", scenario.Regenerators{Share: 0.5, Convert: true}
	s.Algorithms = []scenario.Algorithm{algorithm}
	demands, _ := plan.AllPairs(s, 130)
	return s, demands[:20]
}

func pricedReport(t *testing.T, algorithm scenario.Algorithm) *Report {
	t.Helper()
	s, demands := pricedScenario(algorithm)
	s.Rates[0].Formats[0].ReachKm = 3000
	planner, err := plan.NewWith(s, demands, plan.Options{Minimise: plan.LeastCost})
	if err != nil {
		t.Fatal(err)
	}
	made, err := planner.Improve(0, 0)
	if err != nil {
		t.Fatal(err)
	}
	return New(s, demands, made)
}

func sumOf(t *testing.T, table *Table, key string) (sum float64) {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(table.CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		value, _ := strconv.ParseFloat(row[slices.Index(rows[0], key)], 64)
		sum += value
	}
	return sum
}

func TestTheBillsAndTheCSVAddUpToThePlansCost(t *testing.T) {
	for _, algorithm := range []scenario.Algorithm{
		{Protection: scenario.DedicatedProtection},
		{Protection: scenario.SharedProtection, Grooming: scenario.MultiHopGrooming},
	} {
		r := pricedReport(t, algorithm)
		lightpaths, inCSV := map[string]string{}, 0.0
		rows := rowsOf(t, r)
		for _, row := range rows {
			own := row["path"] + " " + row["first_slot"] + " " + row["slots"] + " " + row["cost"]
			if lightpaths[row["lightpath"]] == "" {
				lightpaths[row["lightpath"]] = own
				cost, _ := strconv.ParseFloat(row["cost"], 64)
				inCSV += cost
			} else if lightpaths[row["lightpath"]] != own {
				t.Errorf("lightpath %s is both %s and %s", row["lightpath"], own, lightpaths[row["lightpath"]])
			}
		}
		if r.regenerators().total == 0 || (len(rows) > len(lightpaths)) != algorithm.Grooms() {
			t.Fatalf("%d rows for %d lightpaths, with %d regenerators", len(rows), len(lightpaths), r.regenerators().total)
		}
		byRate, byNode := r.ByRate(), r.ByNode()
		for name, figures := range map[string][2]float64{
			"the CSV's cost": {inCSV, r.Cost},
			"cost by rate":   {sumOf(t, byRate, "cost"), r.Cost},
			"cost by node":   {sumOf(t, byNode, "cost"), r.Cost},
			"power by node":  {sumOf(t, byNode, "watts"), r.Watts},
			"transponders":   {sumOf(t, byNode, "transponders"), float64(r.transponders().total)},
			"lightpaths": {
				sumOf(t, byRate, "lightpaths") + sumOf(t, byRate, "dedicated_backups"), float64(r.transponders().total / 2),
			},
			"regenerations": {sumOf(t, byRate, "regenerations"), sumOf(t, byNode, "regenerators")},
		} {
			if math.Abs(figures[0]-figures[1]) > 1e-4 {
				t.Errorf("%s: %s is %g, want %g", algorithm.Protection, name, figures[0], figures[1])
			}
		}
	}
}

func TestAStrangersRidesAndCostsAreChecked(t *testing.T) {
	r := pricedReport(t, scenario.Algorithm{Grooming: scenario.MultiHopGrooming})
	for name, damage := range map[string]func(*plan.Plan){
		"":                    func(*plan.Plan) {},
		"a ride's demand":     func(p *plan.Plan) { p.Rides = []plan.Ride{{Demand: 99}} },
		"a ride's connection": func(p *plan.Plan) { p.Rides = []plan.Ride{{Connection: -1}} },
		"the switched nodes":  func(p *plan.Plan) { p.SwitchedGbps = []float64{1} },
		"the cost":            func(p *plan.Plan) { p.Cost = math.Inf(1) },
		"the bound":           func(p *plan.Plan) { p.Bound.Cost = p.Cost + 1 },
		"the cut node":        func(p *plan.Plan) { p.Bound.CutNode = new(14) },
	} {
		placed := *r.Plan
		damage(&placed)
		err := CheckStored(r.Scenario, store.Plan{Placing: store.Placing{Demands: r.Demands, Factor: 1, Placed: &placed}})
		if (err == nil) != (name == "") {
			t.Errorf("damage to %q gives %v", name, err)
		}
	}
}

func TestAComparisonDrawsOnlyPlansThatServeAll(t *testing.T) {
	s, demands := pricedScenario(scenario.Algorithm{})
	s.Regenerators, s.Spectrum.Slots = scenario.Regenerators{}, 60
	c := &Comparison{Scenario: s, Demands: demands}
	for missing := c.Missing(); len(missing) > 0; missing = c.Missing() {
		point, _ := PlanPoint(s, demands, missing[0], nil)
		c.Points = append(c.Points, point)
	}
	cost, _ := c.Charts()
	if len(cost.Series) != 2 || cost.Series[1].Name != "100 Gb/s only" || len(cost.Series[1].Samples) == len(cost.Xs) {
		t.Fatalf("it draws %+v", cost.Series)
	}
	mix, single := cost.Series[0].Samples, cost.Series[1].Samples
	if mix[0].Y != single[0].Y || mix[0].Y != 20 || mix[2].Y >= single[2].Y {
		t.Errorf("the mix costs %+v, and one rate %+v", mix, single)
	}
	cautions := strings.Join(c.Cautions(), " ")
	for _, words := range []string{"100 Gb/s only: at", "its curve stops", "400 Gb/s only: it reaches just"} {
		if !strings.Contains(cautions, words) {
			t.Errorf("%q is not in %q", words, cautions)
		}
	}
}
