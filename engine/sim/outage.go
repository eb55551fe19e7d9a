package sim

import (
	"fmt"
	"sort"

	"eonlab/engine/internal/portable"
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/traffic"
)

// failureModel is the scenario's failures, in the time of the requests.
type failureModel struct {
	metresUpTo          []int64 // of the links, summed
	meanGap, meanRepair float64 // between two cuts anywhere, and to repair one
}

// outage is a cut or a repair, kept for Watch.
type outage struct {
	link    int
	down    bool
	changes []provision.Change
}

// startFailures queues the first cut. Each link begins down as often as it is in the long run.
func (s *simulation) startFailures(seed portable.Random) {
	f := s.model.scenario.Failures
	links := s.net.Tables.Network.Links
	if f == nil || f.CutsPer1000KmYear == 0 || len(links) == 0 {
		return
	}
	days := f.HoldingDays / s.model.mix.MeanHolding()
	cutsPerMetre := f.CutsPer1000KmYear / 1e6 / 365 * days
	s.failures = &failureModel{meanRepair: f.RepairHours / 24 / days}
	s.failureRandom = seed.Derive(traffic.FailuresKey)
	total := int64(0)
	for position, link := range links {
		total += link.Metres
		s.failures.metresUpTo = append(s.failures.metresUpTo, total)
		odds := float64(cutsPerMetre * float64(link.Metres) * s.failures.meanRepair)
		if s.uniform()*(1+odds) < odds {
			s.net.BeginDown(int32(position))
			s.events.add(event{time: s.exponential(s.failures.meanRepair), kind: repair, target: int64(position)})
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
	repaired := now + s.exponential(s.failures.meanRepair)
	if !s.net.IsDown(int32(link)) {
		s.events.add(event{time: repaired, kind: repair, target: int64(link)})
	}
	s.events.add(event{time: now + s.exponential(s.failures.meanGap), kind: randomCut})
	return s.setDown(link, true)
}

func (s *simulation) setDown(link int, down bool) error {
	if s.net.IsDown(int32(link)) == down {
		return nil
	}
	changes, err := s.provisioner.SetDown(int32(link), down)
	if err != nil {
		return fmt.Errorf("%s stopped while looking for a new path: %w", s.name, err)
	}
	if s.provisioner.Recording {
		s.outages = append(s.outages, outage{link: link, down: down, changes: changes})
	}
	return nil
}
