package lab

import (
	"eonlab/app/internal/pool"
	"eonlab/app/internal/protocol"
)

// Reachable says which nodes one line rate gets to from one node.
type Reachable struct {
	Nodes   []bool // by position; nil until known, and while the draft has a problem that bears on it
	Pending bool
	Failure error

	settings   string
	node, rate int
	cancel     func()
}

// ReachableFrom answers for the draft as it is now. A new question goes to a worker, in place of the last.
func (d *Draft) ReachableFrom(node, rate int) *Reachable {
	if r := d.reachable; r != nil {
		if r.settings == d.reachKey && r.node == node && r.rate == rate {
			return r
		}
		r.cancel()
	}
	r := &Reachable{settings: d.reachKey, node: node, rate: rate, cancel: func() {}, Pending: d.reachKey != ""}
	if d.reachable = r; r.Pending {
		question := protocol.Departure{Settings: []byte(d.reachKey), Node: node, Rate: rate}
		r.cancel = pool.Call(d.lab.Quick, protocol.Reachable, question, nil, func(nodes []bool, err error) {
			r.Nodes, r.Failure, r.Pending = nodes, err, false
			d.lab.Changed()
		})
	}
	return r
}
