package sim

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"sort"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/tracefile"
	"eonlab/engine/internal/traffic"
)

// Trace is a list of requests, read for one Model.
type Trace struct {
	model *Model
	// Times are ranks: request i arrives at i, and leaves at the first arrival that is not
	// before its departure. So 0.1 + 0.2 meets an arrival at 0.3, as it does on paper.
	requests []traffic.Request
	arrivals []float64 // as written
	gbps     []float64
	notes    []string
}

// Len is the number of requests.
func (t *Trace) Len() int { return len(t.requests) }

// Notes are sentences on the rows that were skipped and the numbers that could be read in two ways.
func (t *Trace) Notes() []string { return t.notes }

// ReadTrace reads a table with the columns arrival,holding,from,to,gbps, written in any of the ways that a table of
// links may be. Nodes go by ID or by name. Its errors name the line.
func (m *Model) ReadTrace(content string) (*Trace, error) {
	builder := traceBuilder{trace: &Trace{model: m}}
	notes, err := tracefile.Read(content, m.tables.Network.Nodes, builder.add)
	if err != nil {
		return nil, err
	}
	builder.trace.notes = notes
	builder.rankDepartures()
	return builder.trace, nil
}

// traceBuilder checks requests, and adds them to a trace.
type traceBuilder struct {
	trace    *Trace
	holdings []float64
}

func (b *traceBuilder) add(row tracefile.Request) error {
	count := len(b.trace.arrivals)
	if count > 0 && row.Arrival < b.trace.arrivals[count-1] {
		return fmt.Errorf("time goes back, from %g to %g; sort the trace by arrival", b.trace.arrivals[count-1], row.Arrival)
	}
	if row.Holding < 0 {
		return fmt.Errorf("holding: %g is negative", row.Holding)
	}
	request, err := b.trace.model.request(row.From, row.To, row.Gbps)
	if err != nil {
		return err
	}
	request.Arrival = float64(count)
	b.trace.requests = append(b.trace.requests, request)
	b.trace.gbps = append(b.trace.gbps, row.Gbps)
	b.trace.arrivals = append(b.trace.arrivals, row.Arrival)
	b.holdings = append(b.holdings, row.Holding)
	return nil
}

func (b *traceBuilder) rankDepartures() {
	for i, arrival := range b.trace.arrivals {
		holding := b.holdings[i]
		later := b.trace.arrivals[i+1:]
		rough := arrival + holding
		doubt := 1e-14 * (math.Abs(arrival) + holding)
		arrivalsDuringStay := sort.Search(len(later), func(j int) bool {
			if math.Abs(later[j]-rough) > doubt {
				return later[j] > rough
			}
			departure := new(big.Rat).Add(decimal.Typed(arrival), decimal.Typed(holding))
			return decimal.Typed(later[j]).Cmp(departure) >= 0
		})
		b.trace.requests[i].Departure = float64(i + 1 + arrivalsDuringStay)
	}
}

// request makes a request, without its times, at the smallest rate that is at least gbps.
func (m *Model) request(from, to int, gbps float64) (traffic.Request, error) {
	rates, chosen, highest := m.mix.Rates, none, 0.0
	for i, rate := range rates {
		if rate.Gbps >= gbps && (chosen == none || rate.Gbps < rates[chosen].Gbps) {
			chosen = i
		}
		highest = max(highest, rate.Gbps)
	}
	switch {
	case uint(from) >= uint(m.tables.Nodes) || uint(to) >= uint(m.tables.Nodes):
		return traffic.Request{}, errors.New("the network has no such node")
	case from == to:
		return traffic.Request{}, fmt.Errorf("both ends are %.60q; a request joins two different nodes", m.tables.Network.Nodes[from].ID)
	case !(gbps > 0):
		return traffic.Request{}, fmt.Errorf("gbps: must be above 0, not %g", gbps)
	case chosen == none:
		return traffic.Request{}, fmt.Errorf("%g Gb/s is above the highest line rate, %g Gb/s", gbps, highest)
	}
	r := traffic.Request{From: int32(from), To: int32(to), Rate: int32(chosen)}
	r.Format = rates[chosen].FirstFormat(r.From, r.To)
	return r, nil
}
