//go:build js

// Command ui is the page's WebAssembly program. A copy of it in a worker simulates: the two share so much code that
// a program for each would add half to the first download.
package main

import (
	"eonlab/app/internal/state/tab"
	"eonlab/app/internal/storage/store"
	"eonlab/app/internal/ui"
	"eonlab/app/internal/worker/pool"
	"eonlab/app/internal/worker/work"
)

func main() {
	if work.InWebWorker() {
		work.Serve(work.Simulations())
	}
	scripts := pool.WebWorkers("scripts")
	ui.Run(tab.Platform{
		Cores: pool.Cores(), MemoryBytes: pool.MemoryBytes(),
		Spawn: pool.WithInterpreter(pool.WebWorkers("page"), scripts), SpawnForFiles: pool.WebWorkers("files"),
		SpawnPlanner: pool.WithInterpreter(pool.WebWorkers("planner"), scripts),
		Database:     &store.IndexedDB{}, Locks: store.WebLocks{}, Notes: store.WebStorage{}, Persistence: store.StorageManager{},
	})
}
