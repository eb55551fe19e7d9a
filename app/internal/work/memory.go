package work

import (
	"runtime"

	"eonlab/app/internal/protocol"
)

var memoryTasks = []task{serve(protocol.PeakMemory, (*Worker).peakMemory)}

// peakMemory is what Go has taken so far. WebAssembly memory never shrinks, so that is its peak.
func (*Worker) peakMemory(struct{}) (uint64, error) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys, nil
}
