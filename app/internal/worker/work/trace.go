package work

import (
	"bytes"

	"eonlab/app/internal/worker/protocol"
)

func (w *Worker) writeTrace(replication protocol.Replication) ([]byte, error) {
	model, err := w.prepared(replication.Settings)
	if err != nil {
		return nil, err
	}
	var trace bytes.Buffer
	err = model.WriteTrace(&trace, replication.Job)
	return trace.Bytes(), err
}
