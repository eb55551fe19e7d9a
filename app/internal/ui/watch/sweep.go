package watch

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"eonlab/app/internal/present/report"
	"eonlab/app/internal/state/route"
	"eonlab/app/internal/state/watch"
	"eonlab/app/internal/ui/kit"
	"eonlab/engine/scenario"
)

// Route is the address of the first counted request at a point of the scenario's run.
func Route(s *scenario.Scenario, place report.Place) route.Route {
	return route.Route{
		View: "watch",
		Args: withValue(s, place.Variant, watch.FirstCounted(s, place.Algorithm, place.LoadErlang)),
	}
}

func withValue(s *scenario.Scenario, variant int, place []string) []string {
	if s.Sweep == nil {
		return place
	}
	return append([]string{fmt.Sprint(watch.ValueMark, variant+1)}, place...)
}

// takeValue follows the argument that picks a value, if there is one, and returns the rest.
func (v *View) takeValue(args []string) ([]string, error) {
	if len(args) == 0 || !strings.HasPrefix(args[0], watch.ValueMark) {
		return args, nil
	}
	number, err := strconv.Atoi(strings.TrimPrefix(args[0], watch.ValueMark))
	if err != nil || number < 1 || number > v.env.Draft.Scenario.Variants() {
		return nil, fmt.Errorf("%.40q: the sweep has no such value", args[0])
	}
	v.variant = number - 1
	return args[1:], nil
}

// place is the route's arguments for what is shown of the draft.
func (v *View) place() []string { return withValue(v.env.Draft.Scenario, v.variant, v.own.Place()) }

// valueChoice keeps to the same request where it can, so that one can see what the value changes.
func (v *View) valueChoice() app.UI {
	s := v.env.Draft.Scenario
	if s.Sweep == nil {
		return kit.Nothing()
	}
	return v.pickOne("watch-value", report.Swept(s).Label(), v.variant, report.ValueWords(s), func(i int) {
		v.variant = i
		v.followDraft(true)
		v.own.Resume()
	})
}
