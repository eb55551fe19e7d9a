package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"eonlab/engine/internal/spectrum"
)

// place is the core and the band that a call names.
type place struct{ core, band int }

const unnamed = -1 << 30

var anywhere = place{core: unnamed, band: unnamed}

func (p place) has(within spectrum.Range) bool {
	return (p.core == unnamed || p.core == within.Core) && (p.band == unnamed || p.band == within.Band)
}

// rangeAt refuses a place that could mean several ranges. Taking the first would have a script that was written for a
// plain fibre look at the wrong core without a word.
func (n *network) rangeAt(function string, where place) (found spectrum.Range, err error) {
	count := 0
	for _, within := range n.slotRanges {
		if where.has(within) {
			found = within
			count++
		}
	}
	switch {
	case count == 0:
		return found, fmt.Errorf("%s: a fibre has no such core and band; net.ranges lists them", function)
	case count > 1 && function != "runs":
		return found, fmt.Errorf("a fibre has several cores or bands, so say which: "+
			"%s(slot, core=block.core, band=block.band)", function)
	}
	return found, n.router.work(len(n.slotRanges))
}

func (n *network) ranges() (starlark.Value, error) {
	if err := n.router.take(len(n.slotRanges) * (listBytes + 3*slotBytes)); err != nil {
		return nil, err
	}
	return n.router.list(len(n.slotRanges), func(i int) starlark.Value {
		within := n.slotRanges[i]
		return starlark.Tuple{intValue(within.Core), intValue(within.Band), intValue(within.Slots)}
	})
}
