// Package spectrum keeps sets of frequency slots as bits.
package spectrum

import (
	"iter"
	"math/bits"
)

// Set is a set of slots: slot s is bit s%64 of word s/64. Sets that meet have equal lengths.
type Set []uint64

// NewSet returns an empty set with room for the given number of slots.
func NewSet(slots int) Set { return make(Set, (slots+63)/64) }

// Block returns a set that holds width slots from start on.
func Block(slots, start, width int) Set {
	s := NewSet(slots)
	s.Flip(start, width)
	return s
}

// Has reports whether the slot is in the set.
func (s Set) Has(slot int) bool {
	return uint(slot>>6) < uint(len(s)) && s[slot>>6]>>(slot&63)&1 != 0
}

// Flip adds the slots of a block that are absent and removes those that are present.
func (s Set) Flip(start, width int) {
	for width > 0 {
		count := min(width, 64-start&63)
		s[start>>6] ^= ones(count) << (start & 63)
		start, width = start+count, width-count
	}
}

// Remove takes out the slots from first to last, which may lie beyond the set's ends.
func (s Set) Remove(first, last int) {
	for first, last = max(first, 0), min(last, 64*len(s)-1); first <= last; first = first | 63 + 1 {
		s[first>>6] &^= ones(min(last-first+1, 64-first&63)) << (first & 63)
	}
}

// CountIn is the number of a block's slots that the set has.
func (s Set) CountIn(start, width int) (count int) {
	for width > 0 {
		part := min(width, 64-start&63)
		count += bits.OnesCount64(s[start>>6] >> (start & 63) & ones(part))
		start, width = start+part, width-part
	}
	return count
}

// ones returns a word whose lowest count bits, 1 to 64, are set.
func ones(count int) uint64 { return ^uint64(0) >> ((64 - count) & 63) }

// Intersect keeps only the slots that other has too: the paper's ∩.
func (s Set) Intersect(other Set) {
	for i := range s {
		s[i] &= other[i]
	}
}

// Unite adds the slots of other: the paper's ∪.
func (s Set) Unite(other Set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Meet makes s the intersection of two sets, and reports whether it has any slot.
func (s Set) Meet(a, b Set) bool {
	var left uint64
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		word := a[i] & b[i]
		s[i] = word
		left |= word
	}
	return left != 0
}

// Subtract removes the slots of other, which is the paper's \, and reports whether any is left.
func (s Set) Subtract(other Set) bool {
	var left uint64
	other = other[:len(s)]
	for i := range s {
		word := s[i] &^ other[i]
		s[i] = word
		left |= word
	}
	return left != 0
}

// Count is the number of slots in the set.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// CountShared is the number of slots that other has too.
func (s Set) CountShared(other Set) int {
	count := 0
	for i, word := range s {
		count += bits.OnesCount64(word & other[i])
	}
	return count
}

// First is the lowest slot, or -1.
func (s Set) First() int { return s.FirstShared(s) }

// FirstShared is the lowest slot that other has too, or -1.
func (s Set) FirstShared(other Set) int {
	for i, word := range s {
		word &= other[i]
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// Last is the highest slot, or -1.
func (s Set) Last() int {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return i<<6 + bits.Len64(s[i]) - 1
		}
	}
	return -1
}

// Next is the lowest slot from the given one on, or -1.
func (s Set) Next(from int) int {
	for from>>6 < len(s) {
		if word := s[from>>6] >> (from & 63); word != 0 {
			return from + bits.TrailingZeros64(word)
		}
		from = from | 63 + 1
	}
	return -1
}

// Previous is the highest slot up to the given one, or -1.
func (s Set) Previous(from int) int {
	for from >= 0 {
		word := s[from>>6] << (63 - from&63)
		if word != 0 {
			return from - bits.LeadingZeros64(word)
		}
		from = from&^63 - 1
	}
	return -1
}

// RunFrom counts the adjacent slots of the set from the given one upwards.
func (s Set) RunFrom(from int) int {
	end := from
	for end>>6 < len(s) {
		if gaps := ^s[end>>6] >> (end & 63); gaps != 0 {
			return end + bits.TrailingZeros64(gaps) - from
		}
		end = end | 63 + 1
	}
	return end - from
}

// RunBelow counts the adjacent slots of the set just below the given one.
func (s Set) RunBelow(end int) int {
	for top := end - 1; top >= 0; top = top&^63 - 1 {
		if gaps := ^s[top>>6] << (63 - top&63); gaps != 0 {
			return end - 1 - top + bits.LeadingZeros64(gaps)
		}
	}
	return end
}

// Runs yields the start and length of each run of adjacent slots: the paper's segments.
func (s Set) Runs() iter.Seq2[int, int] {
	return func(yield func(start, length int) bool) {
		for start := s.Next(0); start >= 0; {
			length := s.RunFrom(start)
			if !yield(start, length) {
				return
			}
			start = s.Next(start + length)
		}
	}
}

// LongestRun is the length of the longest run.
func (s Set) LongestRun() int {
	longest := 0
	for _, length := range s.Runs() {
		longest = max(longest, length)
	}
	return longest
}

// StartsOf makes s the slots at which a block of the width fits within free, and reports
// whether there is one. It is the paper's Γ, with each segment shortened by width-1.
// s and free may be the same set.
//
// Shifting a set onto itself doubles the length of the run that each bit stands for.
// One pass over the words does three doublings, so widths up to 8 need only one.
func (s Set) StartsOf(free Set, width int) bool {
	covered := 1
	for {
		shift1 := min(covered, width-covered, 63)
		covered += shift1
		shift2 := min(covered, width-covered, 63)
		covered += shift2
		shift3 := min(covered, width-covered, 63)
		covered += shift3
		var above1, above2, above3, found uint64
		free = free[:len(s)]
		for i := len(s) - 1; i >= 0; i-- {
			word1 := free[i]
			word2 := word1 & (word1>>(shift1&63) | above1<<1<<(^shift1&63))
			word3 := word2 & (word2>>(shift2&63) | above2<<1<<(^shift2&63))
			word := word3 & (word3>>(shift3&63) | above3<<1<<(^shift3&63))
			above1, above2, above3 = word1, word2, word3
			s[i] = word
			found |= word
		}
		if covered == width || found == 0 {
			return found != 0
		}
		free = s
	}
}
