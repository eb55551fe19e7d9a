package sim

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"sort"

	"eonlab/engine/internal/decimal"
	"eonlab/engine/internal/traffic"
	"eonlab/internal/tracefile"
)

// Trace is a list of requests, read for one Model.
type Trace struct {
	model *Model
	// Times are ranks: request i arrives at i, and leaves at the first arrival that is not
	// before its departure. So 0.1 + 0.2 meets an arrival at 0.3, as it does on paper.
	requests traffic.List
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
	trace *Trace
}

func (b *traceBuilder) add(row tracefile.Request) error {
	before := b.trace.requests
	count := len(before)
	if count > 0 && row.Arrival < before[count-1].Time {
		return fmt.Errorf("time goes back, from %g to %g; sort the trace by arrival", before[count-1].Time, row.Arrival)
	}
	if row.Holding < 0 {
		return fmt.Errorf("holding: %g is negative", row.Holding)
	}
	request, err := b.trace.model.request(row.From, row.To, row.Gbps)
	if err != nil {
		return err
	}
	request.Arrival = float64(count)
	request.Number = int64(count + 1)
	request.Time = row.Arrival
	request.Holding = row.Holding
	b.trace.requests = append(b.trace.requests, request)
	return nil
}

func (b *traceBuilder) rankDepartures() {
	for i, r := range b.trace.requests {
		arrival, holding := r.Time, r.Holding
		later := b.trace.requests[i+1:]
		rough := arrival + holding
		doubt := 1e-14 * (math.Abs(arrival) + holding)
		arrivalsDuringStay := sort.Search(len(later), func(j int) bool {
			if math.Abs(later[j].Time-rough) > doubt {
				return later[j].Time > rough
			}
			departure := new(big.Rat).Add(decimal.Typed(arrival), decimal.Typed(holding))
			return decimal.Typed(later[j].Time).Cmp(departure) >= 0
		})
		b.trace.requests[i].Departure = float64(i + 1 + arrivalsDuringStay)
	}
}

// request makes a request, without its number and its times.
func (m *Model) request(from, to int, gbps float64) (traffic.Request, error) {
	rate := traffic.RateFor(m.mix.Rates, gbps)
	line := &m.mix.Rates[rate]
	switch {
	case uint(from) >= uint(m.tables.Nodes) || uint(to) >= uint(m.tables.Nodes):
		return traffic.Request{}, errors.New("the network has no such node")
	case from == to:
		id := m.tables.Network.Nodes[from].ID
		return traffic.Request{}, fmt.Errorf("both ends are %.60q; a request joins two different nodes", id)
	case !(gbps > 0):
		return traffic.Request{}, fmt.Errorf("gbps: must be above 0, not %g", gbps)
	case gbps > m.largestGbps && m.largestGbps > line.Gbps:
		return traffic.Request{}, fmt.Errorf("%g Gb/s is above the %g Gb/s that every algorithm can carry by splitting",
			gbps, m.largestGbps)
	case gbps > m.largestGbps:
		return traffic.Request{}, fmt.Errorf("%g Gb/s is above the highest line rate, %g Gb/s", gbps, line.Gbps)
	}
	r := traffic.Request{From: int32(from), To: int32(to), Gbps: gbps, Rate: rate}
	r.Format = line.FirstFormat(r.From, r.To)
	return r, nil
}
