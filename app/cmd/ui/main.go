//go:build js

// Command ui is the page's WebAssembly program. A copy of it in a worker simulates: the two share so much code that
// a program for each would add half to the first download.
package main

import (
	"eonlab/app/internal/pool"
	"eonlab/app/internal/store"
	"eonlab/app/internal/tab"
	"eonlab/app/internal/ui"
	"eonlab/app/internal/work"
)

func main() {
	if work.InWebWorker() {
		work.Serve(work.Simulations())
	}
	ui.Run(tab.Platform{
		Cores: pool.Cores(), MemoryBytes: pool.MemoryBytes(), Spawn: pool.WebWorkers("page"), SpawnForFiles: pool.WebWorkers("files"),
		SpawnPlanner: pool.WebWorkers("planner"), Database: &store.IndexedDB{}, Locks: store.WebLocks{}, Notes: store.WebStorage{}, Persistence: store.StorageManager{},
	})
}
