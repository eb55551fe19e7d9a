package plan_test

import (
	"fmt"
	"hash/crc32"
	"testing"
)

// A link holds no plan, only what makes one. The digest is that of the plans which the release made of these cases.
func TestReleasedLinksMakeTheSameLightpaths(t *testing.T) {
	const released = 95871814
	digest := crc32.NewIEEE()
	for seed := range uint64(150) {
		s, demands := randomCase(seed, 11, 40, 80)
		p := improve(t, newPlanner(t, s, demands), 600)
		_, _ = fmt.Fprintln(digest, p.Algorithm, p.Order, p.Steps, p.Slots, p.Bound.Slots, p.Unserved)
		for _, l := range p.Lightpaths {
			_, _ = fmt.Fprintln(digest, l.Demand, l.Gbps, l.LineGbps, l.Backup, l.Path, l.FirstSlot, l.Regenerated)
		}
	}
	if digest.Sum32() != released {
		t.Errorf("the digest is %d, want %d", digest.Sum32(), released)
	}
}
