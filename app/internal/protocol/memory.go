package protocol

// PeakMemory gives the most bytes that a worker has held, for the benchmark.
var PeakMemory = Task[struct{}, uint64]{"peak-memory"}
