package resource

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func TestNeedsAreTheSameWithAndWithoutAnIndex(t *testing.T) {
	var indexed, ordered needs
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		fibre, start, width := r.Int32N(60), r.IntN(300), 1+r.IntN(9)
		indexed.flip(indexedFibres, fibre, start, width)
		ordered.flip(indexedFibres+1, fibre, start, width)
	}
	slices.SortFunc(indexed.fibres, func(a, b fibreNeeds) int { return cmp.Compare(a.fibre, b.fibre) })
	if !reflect.DeepEqual(indexed.fibres, ordered.fibres) || ordered.positionOf != nil {
		t.Errorf("with an index %v, and without %v", indexed.fibres, ordered.fibres)
	}
}
