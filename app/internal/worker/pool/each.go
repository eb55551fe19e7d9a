package pool

import "eonlab/app/internal/worker/protocol"

// CallEach is Call for several inputs, which share the pool's workers and are cancelled together. It calls done once,
// when all have ended, with an output or a failure for each. Until then it calls progress, which may not be nil, with
// the share of all the work that is done. There must be at least one input.
func CallEach[In, Out any](
	p *Pool, kind protocol.Task[In, Out], inputs []In,
	progress func(share float64), done func(outputs []Out, failures []error),
) (cancel func()) {
	outputs := make([]Out, len(inputs))
	failures := make([]error, len(inputs))
	shares := make([]float64, len(inputs))
	advance := func(i int, share float64) {
		shares[i] = share
		sum := 0.0
		for _, own := range shares {
			sum += own
		}
		progress(sum / float64(len(inputs)))
	}
	left := len(inputs)
	var tasks []*task
	for i, input := range inputs {
		progressed := func(report protocol.Progress) {
			if !report.Preparing {
				advance(i, report.Share)
			}
		}
		finished := func(output Out, err error) {
			outputs[i], failures[i] = output, err
			left--
			if left == 0 {
				done(outputs, failures)
			} else {
				advance(i, 1)
			}
		}
		if t := enqueue(p, kind, input, progressed, finished); t != nil {
			tasks = append(tasks, t)
		}
	}
	return func() { p.cancel(tasks...) }
}
