package sim

import (
	"maps"

	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
)

// onsetTally notes the traffic that a network which fills has taken when blocking sets in.
type onsetTally struct {
	requests, blocked        int64
	carriedGbps, blockedGbps float64
	noted                    sums.ByName
}

// count takes in a decision that the main tally has counted.
func (t *onsetTally) count(d *provision.Decision, main *tally) {
	t.requests++
	if d.Accepted() {
		t.carriedGbps += d.Request.Gbps
		return
	}
	t.blocked++
	t.blockedGbps += d.Request.Gbps
	t.note(sums.AtFirstBlock, true)
	t.note(sums.AtPercentOfRequests, 100*t.blocked >= t.requests)
	t.note(sums.AtPercentOfSlots, 100*main.blockedSlots >= main.requestedSlots)
	t.note(sums.AtPercentOfGbps, 99*t.blockedGbps >= t.carriedGbps)
}

func (t *onsetTally) note(moment string, reached bool) {
	_, before := t.noted[moment]
	if reached && !before {
		t.noted[moment] = t.carriedGbps
	}
}

func (t *onsetTally) sum(sum sums.ByName) { maps.Copy(sum, t.noted) }
