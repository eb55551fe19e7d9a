// Package sorting sorts as package slices does, with the same results.
//
// The compiler copies slices' sorts for each element type, which adds 4 kB to the page's download each time. These share
// one copy, and are a little slower. Use them everywhere but in the engine's hot loops.
package sorting

import (
	"iter"
	"slices"
	"sort"
)

// By is slices.SortFunc.
func By[S ~[]E, E any](list S, compare func(a, b E) int) {
	sort.Slice(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
}

// StablyBy is slices.SortStableFunc.
func StablyBy[S ~[]E, E any](list S, compare func(a, b E) int) {
	sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
}

// Collect is slices.SortedFunc.
func Collect[E any](values iter.Seq[E], compare func(a, b E) int) []E {
	list := slices.Collect(values)
	By(list, compare)
	return list
}
