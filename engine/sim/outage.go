package sim

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"eonlab/engine/internal/connection"
	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/wording"
)

// failureModel is the scenario's failures, in the time of the requests.
type failureModel struct {
	metresUpTo          []int64 // of the links, summed
	meanGap, meanRepair float64 // between two cuts anywhere, and to repair one
}

// startFailures queues the first cut. Each link begins down as often as it is in the long run.
func (s *simulation) startFailures(seed portable.Random) {
	f := s.scenario.Failures
	if f == nil || f.CutsPer1000KmYear == 0 || len(s.tables.Network.Links) == 0 {
		return
	}
	days := f.HoldingDays / s.mix.MeanHolding()
	cutsPerMetre, total := f.CutsPer1000KmYear/1e6/365*days, int64(0)
	s.failures, s.failureRandom = &failureModel{meanRepair: f.RepairHours / 24 / days}, seed.Derive(traffic.FailuresKey)
	for position, link := range s.tables.Network.Links {
		total += link.Metres
		s.failures.metresUpTo = append(s.failures.metresUpTo, total)
		if odds := float64(cutsPerMetre * float64(link.Metres) * s.failures.meanRepair); s.uniform()*(1+odds) < odds {
			s.provision.Down = append(s.provision.Down, int32(position))
			s.events.add(event{s.exponential(s.failures.meanRepair), repair, int64(position)})
		}
	}
	s.failures.meanGap = 1 / (cutsPerMetre * float64(total))
	s.events.add(event{time: s.exponential(s.failures.meanGap), kind: randomCut})
}

func (s *simulation) uniform() float64 { return float64(int64(s.failureRandom.Next()>>11)) * 0x1p-53 }

func (s *simulation) exponential(mean float64) float64 {
	var drawn [1]float64
	s.failureRandom.FillExponential(drawn[:], never)
	return float64(drawn[0] * mean)
}

// cutAtRandom cuts a point of the network's whole length. One on a link that is down changes nothing.
// It draws the same numbers either way, so that every algorithm meets the same cuts.
func (s *simulation) cutAtRandom(now float64) error {
	upTo := s.failures.metresUpTo
	point := int64(s.uniform() * float64(upTo[len(upTo)-1]))
	link := min(len(upTo)-1, sort.Search(len(upTo), func(i int) bool { return upTo[i] > point }))
	if repaired := now + s.exponential(s.failures.meanRepair); !s.provision.IsDown(int32(link)) {
		s.events.add(event{repaired, repair, int64(link)})
	}
	s.events.add(event{time: now + s.exponential(s.failures.meanGap), kind: randomCut})
	return s.setDown(link, true, now)
}

func (s *simulation) setDown(link int, down bool, now float64) error {
	if s.provision.IsDown(int32(link)) == down {
		return nil
	}
	changes, err := s.provision.SetDown(int32(link), down, now)
	if err != nil {
		return fmt.Errorf("%s stopped while looking for a new path: %w", s.name, err)
	}
	if s.provision.Recording {
		s.outages = append(s.outages, outage{link, down, changes})
	}
	return nil
}

type outage struct {
	link    int
	down    bool
	changes []provision.Change
}

// Outage is a cut or a repair, with what it did.
type Outage struct {
	Link     int
	Repaired bool
	// Each of these lists connections by their Lightpath.Request: those that went to their backups, that found new paths,
	// that went dark, and that are back on their working paths.
	Switched, Rerouted, Dark, Returned []int
	Sentence                           string
}

func (s *simulation) describe(o outage) Outage {
	told := Outage{Link: o.link, Repaired: !o.down}
	var revived []int // by a cut, which took the shared slots that they need from another
	for _, change := range o.changes {
		list := &told.Returned
		switch {
		case o.down && change.Before == connection.Down:
			list = &revived
		case change.Rerouted:
			list = &told.Rerouted
		case change.After == connection.OnBackup:
			list = &told.Switched
		case change.After == connection.Down:
			list = &told.Dark
		}
		*list = append(*list, int(change.Number))
	}
	var fates []string
	count := len(o.changes) - len(revived)
	add := func(numbers []int, one, several string) {
		who, did := wording.Whole(len(numbers)), several
		if len(numbers) == count {
			who = cmp.Or(map[int]string{1: "it", 2: "both"}[count], "they all")
		}
		if len(numbers) == 1 {
			did = one
		}
		if slices.Sort(numbers); len(numbers) > 0 {
			fates = append(fates, who+" "+did)
		}
	}
	add(told.Returned, "went back to its working path", "went back to their working paths")
	add(told.Switched, "moved to its backup", "moved to their backups")
	add(told.Rerouted, "found a new path", "found new paths")
	add(told.Dark, "went dark", "went dark")
	link := s.tables.Network.Links[o.link]
	name, connections := s.nodeText(link.From)+"–"+s.nodeText(link.To), wording.Count(count, "connection")
	switch {
	case o.down && len(fates) == 0:
		told.Sentence = fmt.Sprintf("The link %s was cut. No traffic was on it.", name)
	case o.down:
		told.Sentence = fmt.Sprintf("The link %s was cut, which hit %s: %s.", name, connections, wording.List(fates))
	case len(fates) == 0:
		told.Sentence = fmt.Sprintf("The link %s was repaired, and no connection moved.", name)
	default:
		told.Sentence = fmt.Sprintf("The link %s was repaired, which helped %s: %s.", name, connections, wording.List(fates))
	}
	if told.Switched = append(told.Switched, revived...); len(revived) > 0 {
		told.Sentence += fmt.Sprintf(" That freed shared slots for %s that had been dark.", wording.Count(len(revived), "connection"))
	}
	return told
}
