package sim

import (
	"encoding/csv"
	"io"
	"strconv"

	"eonlab/engine/internal/traffic"
	"eonlab/internal/sheet"
)

// WriteTrace writes the requests that a job meets, its warm-up first, as ReadTrace reads them. They are the same for
// every algorithm, and the times lose no digit.
func (m *Model) WriteTrace(to io.Writer, job Job) error {
	variant, seed, err := m.trafficOf(job)
	if err != nil {
		return err
	}
	source, _ := variant.sourceOf(job, seed)
	warmUp, counted := RequestsOf(variant.scenario, job.LoadErlang)
	nodes := variant.tables.Network.Nodes
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	table := csv.NewWriter(to)
	err = table.Write([]string{"arrival", "holding", "from", "to", "gbps"})
	var batch [traffic.Batch]traffic.Request
	for left := warmUp + counted; left > 0 && err == nil; left -= len(batch) {
		requests := batch[:min(left, len(batch))]
		source.Fill(requests)
		for i := 0; i < len(requests) && err == nil; i++ {
			r := &requests[i]
			from, target := sheet.Guard(nodes[r.From].ID), sheet.Guard(nodes[r.To].ID)
			err = table.Write([]string{number(r.Time), number(r.Holding), from, target, number(r.Gbps)})
		}
	}
	table.Flush()
	return table.Error()
}
