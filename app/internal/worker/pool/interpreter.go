package pool

import "eonlab/app/internal/worker/protocol"

// WithInterpreter starts workers with light, and replaces one by a worker from full once a task turns out to need the
// interpreter of scripts. That task is done again, so the replacement goes unnoticed.
func WithInterpreter(light, full Spawn) Spawn {
	return func(receive func(message []byte), crashed func(cause string)) Worker {
		w := &replaceable{}
		w.Worker = light(func(message []byte) {
			if !protocol.AsksForInterpreter(message) {
				receive(message)
				return
			}
			w.Terminate()
			w.Worker = full(receive, crashed)
			w.Worker.Post(w.last)
		}, crashed)
		return w
	}
}

type replaceable struct {
	Worker
	last []byte
}

func (w *replaceable) Post(message []byte) {
	w.last = message
	w.Worker.Post(message)
}
