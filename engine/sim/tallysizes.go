package sim

import (
	"cmp"
	"slices"

	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
	"eonlab/engine/scenario"
	"eonlab/internal/sorting"
)

// sizeTally counts the requests of each of the scenario's sizes, in ascending order. It is empty if there are none.
type sizeTally []sizeCount

type sizeCount struct {
	gbps              float64
	requests, blocked int64
}

func newSizeTally(sizes []scenario.Size) (t sizeTally) {
	for _, size := range sizes {
		t = append(t, sizeCount{gbps: size.Gbps})
	}
	sorting.By(t, func(a, b sizeCount) int { return cmp.Compare(a.gbps, b.gbps) })
	return t
}

// count passes over a size that only a trace has, or a request made by hand.
func (t sizeTally) count(d *provision.Decision) {
	at, listed := slices.BinarySearchFunc(t, d.Request.Gbps, func(size sizeCount, gbps float64) int {
		return cmp.Compare(size.gbps, gbps)
	})
	if !listed {
		return
	}
	t[at].requests++
	if !d.Accepted() {
		t[at].blocked++
	}
}

func (t sizeTally) sum(sum sums.ByName) {
	for _, size := range t {
		sum[sums.RequestsOfSize(size.gbps)] = float64(size.requests)
		sum[sums.BlockedOfSize(size.gbps)] = float64(size.blocked)
	}
}
