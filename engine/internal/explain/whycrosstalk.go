package explain

import (
	"fmt"
	"slices"

	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/noise"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// excessText words a crosstalk that is over a limit. Both are ratios.
func excessText(crosstalk, bears float64) string {
	db, bearsDb := noise.Db(crosstalk), noise.Db(max(bears, 1e-15))
	decimals := decimalsBetween(db, bearsDb)
	return fmt.Sprintf("%s dB of crosstalk where it bears %s",
		wording.Fixed(db, decimals), wording.Fixed(bearsDb, decimals))
}

// whyCrosstalk shows the lowest block of a path that has one: how much it would suffer, or whom it would harm.
func (e *Explainer) whyCrosstalk(w *Why, r *traffic.Request) {
	var route routing.Route
	if !e.hardiestWithBlock(r, &route) {
		if e.Provisioner.WithinReach(r.From, r.To, e.Provisioner.AtAllSites(r), &route) == paths.Found {
			e.show(w, r.From, &route)
		}
		w.Sentence = "With its adjacent cores taken as lit, no core has a reach that gets there in any format."
		return
	}
	e.show(w, r.From, &route)
	w.Sentence = fmt.Sprintf("%s has free slots, but crosstalk rules out every block that was tried, on any path.",
		e.pathText(w.Path))
	e.showFault(w, r, &route, e.crosstalkFault)
}

// crosstalkFault says what is wrong with a leg among the adjacent cores, or is empty.
func (e *Explainer) crosstalkFault(w *Why, leg *lightpath.Leg, tried *Lightpath) string {
	crosstalk := e.net.Crosstalk
	lit := ""
	if !crosstalk.Actual {
		adjacent := len(crosstalk.Adjacent[e.state.RangeOf(int(leg.Start)).Core])
		lit = fmt.Sprintf(", with its %s taken as lit", wording.Count(adjacent, "adjacent core"))
	}
	if leg.Format.Signal != nil && slices.Min(tried.GsnrDb) < tried.ThresholdDb {
		return "arrive with " + shortfallText(slices.Min(tried.GsnrDb), tried.ThresholdDb) + lit
	}
	if tried.BearsCrosstalk > 0 && tried.Crosstalk > tried.BearsCrosstalk {
		return "have " + excessText(tried.Crosstalk, tried.BearsCrosstalk) + lit
	}
	victim, harms := crosstalk.VictimOf(leg)
	if !harms {
		return ""
	}
	shown, harmed := e.legOf(victim.Owner, victim.Fibres[0])
	if harmed == nil {
		return "disturb another lightpath of the same request"
	}
	w.Harmed = &Harm{Lightpath: shown}
	if signal := harmed.Format.Signal; signal != nil {
		w.Harmed.BeforeDb = slices.Min(shown.GsnrDb)
		w.Harmed.AfterDb = noise.GsnrDb(signal.Limit + int64((victim.After-victim.Bears)/noise.Unit))
	}
	return fmt.Sprintf("disturb the lightpath %s in core %d, which would have %s",
		e.pathText(shown.Path), e.state.RangeOf(victim.Slot).Core, excessText(victim.After, victim.Bears))
}
