package sim

import (
	"eonlab/engine/internal/provision"
	"eonlab/engine/internal/sums"
)

// equipmentTally counts the transponders that arrivals find, and the requests by their own sizes.
type equipmentTally struct {
	offeredGbps, blockedGbps float64
	groomed, ridden          int64

	// These are summed over the samples: costs and watts in millionths, and traffic in kb/s.
	samples                 int64
	lightpaths, cost, watts float64
	capacity, used, carried float64
}

func (t *equipmentTally) countState(net *provision.Network) {
	bill := &net.Transponders.Bill
	t.samples++
	t.lightpaths += float64(bill.Lightpaths)
	t.cost += float64(bill.Cost)
	t.watts += float64(bill.Watts)
	t.capacity += float64(bill.CapacityKbps)
	t.used += float64(net.Live.UsedKbps)
	t.carried += float64(net.Live.CarriedKbps)
}

func (t *equipmentTally) count(d *provision.Decision) {
	t.offeredGbps += d.Request.Gbps
	if !d.Accepted() {
		t.blockedGbps += d.Request.Gbps
		return
	}
	t.ridden += int64(len(d.Parts))
	for _, part := range d.Parts {
		if part.New != nil {
			return
		}
	}
	t.groomed++
}

func (t *equipmentTally) sum(sum sums.ByName) {
	if t.samples == 0 {
		return
	}
	samples := float64(t.samples)
	sum[sums.LiveLightpaths] = t.lightpaths / samples
	sum[sums.Cost] = t.cost / samples / 1e6
	sum[sums.Watts] = t.watts / samples / 1e6
	sum[sums.LitGbps] = t.capacity / samples / 1e6
	sum[sums.FilledGbps] = t.used / samples / 1e6
	sum[sums.LiveGbps] = t.carried / samples / 1e6
	sum[sums.Groomed] = float64(t.groomed)
	sum[sums.Ridden] = float64(t.ridden)
}
