package sim

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"sort"

	"eonlab/engine/internal/decimal"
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

// traceBuilder checks requests, and adds them to a trace.
type traceBuilder struct {
	*Trace
	holdings []float64
}

func (r *traceBuilder) add(arrival, holding float64, from, to int32, gbps float64) error {
	if count := r.Len(); count > 0 && arrival < r.arrivals[count-1] {
		return fmt.Errorf("time goes back, from %g to %g; sort the trace by arrival", r.arrivals[count-1], arrival)
	}
	if holding < 0 {
		return fmt.Errorf("holding: %g is negative", holding)
	}
	request, err := r.model.request(int(from), int(to), gbps)
	if err != nil {
		return err
	}
	request.Arrival = float64(r.Len())
	r.requests, r.arrivals = append(r.requests, request), append(r.arrivals, arrival)
	r.holdings, r.gbps = append(r.holdings, holding), append(r.gbps, gbps)
	return nil
}

func (r *traceBuilder) rankDepartures() {
	for i, arrival := range r.arrivals {
		holding, later := r.holdings[i], r.arrivals[i+1:]
		rough, doubt := arrival+holding, 1e-14*(math.Abs(arrival)+holding)
		r.requests[i].Departure = float64(i + 1 + sort.Search(len(later), func(j int) bool {
			if math.Abs(later[j]-rough) > doubt {
				return later[j] > rough
			}
			return decimal.Typed(later[j]).Cmp(new(big.Rat).Add(decimal.Typed(arrival), decimal.Typed(holding))) >= 0
		}))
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
