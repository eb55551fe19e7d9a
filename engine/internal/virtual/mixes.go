// Package virtual designs a plan's virtual topology: which pairs of nodes get lightpaths, at which line rates, and
// which chain of them each demand rides. It knows what a lightpath costs, and nothing of fibres or slots.
//
// Traffic and prices are whole numbers in any units, and every result is a pure function of its input.
package virtual

import (
	"cmp"
	"slices"
)

// Option is a lightpath that could join some pair.
type Option struct {
	Rate     int // the caller's own number for it
	Capacity int64
	Price    int64
}

// Mixes gives the cheapest mix of one pair's options for any load. It fills as it is read.
type Mixes struct {
	options []Option // the largest first
	// table lists mixes by price. Each holds more than all before it, and is an earlier one plus an option.
	table []mix
	next  []int // per option, the first mix that it may yet extend
	// thrifty is the option of least price for its capacity.
	thrifty Option
}

type mix struct {
	capacity, price int64
	earlier, option int32
}

// mostMixes limits the table. A load beyond it goes to the thrifty option until the rest is within it.
const mostMixes = 4096

// NewMixes returns nil if there are no options.
func NewMixes(options []Option) *Mixes {
	if len(options) == 0 {
		return nil
	}
	m := &Mixes{options: slices.Clone(options), table: []mix{{}}, next: make([]int, len(options))}
	slices.SortStableFunc(m.options, func(a, b Option) int { return cmp.Compare(b.Capacity, a.Capacity) })
	m.thrifty = slices.MinFunc(m.options, func(a, b Option) int { return cmp.Compare(a.unitPrice(), b.unitPrice()) })
	return m
}

func (o Option) unitPrice() float64 { return float64(o.Price) / float64(o.Capacity) }

func (m *Mixes) top() int64 { return m.table[len(m.table)-1].capacity }

// fill extends the table until it holds a load, or is full.
func (m *Mixes) fill(load int64) {
	for m.top() < load && len(m.table) < mostMixes {
		var best mix
		for i, option := range m.options {
			for m.table[m.next[i]].capacity+option.Capacity <= m.top() {
				m.next[i]++
			}
			earlier := m.table[m.next[i]]
			capacity, price := earlier.capacity+option.Capacity, earlier.price+option.Price
			if i == 0 || price < best.price || price == best.price && capacity > best.capacity {
				best = mix{capacity: capacity, price: price, earlier: int32(m.next[i]), option: int32(i)}
			}
		}
		m.table = append(m.table, best)
	}
}

// find returns the mix for a load, with the number of thrifty options that it needs besides.
func (m *Mixes) find(load int64) (found mix, thrifty int64) {
	if load > m.top() {
		m.fill(load)
		thrifty = (max(0, load-m.top()) + m.thrifty.Capacity - 1) / m.thrifty.Capacity
		load -= thrifty * m.thrifty.Capacity
	}
	low, high := 0, len(m.table)-1
	for low < high {
		middle := (low + high) / 2
		if m.table[middle].capacity < load {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return m.table[low], thrifty
}

// cheapest gives the price and the capacity of the mix for a load.
func (m *Mixes) cheapest(load int64) (price, capacity int64) {
	found, thrifty := m.find(load)
	return found.price + thrifty*m.thrifty.Price, found.capacity + thrifty*m.thrifty.Capacity
}

// Mix lists the lightpaths for a load, the largest first. It returns nil if they are more than most.
func (m *Mixes) Mix(load int64, most int) []Option {
	found, thrifty := m.find(load)
	if thrifty > int64(most) {
		return nil
	}
	options := slices.Repeat([]Option{m.thrifty}, int(thrifty))
	for ; found.capacity > 0; found = m.table[found.earlier] {
		options = append(options, m.options[found.option])
	}
	if len(options) > most {
		return nil
	}
	slices.SortStableFunc(options, func(a, b Option) int { return cmp.Compare(b.Capacity, a.Capacity) })
	return options
}

// Floor is a price that no mix for a load is below. Within the table it is that of Mix.
func (m *Mixes) Floor(load int64) int64 {
	found, thrifty := m.find(load)
	if thrifty == 0 {
		return found.price
	}
	return roundUp(m.thrifty.unitPrice() * float64(load))
}
