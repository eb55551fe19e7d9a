//go:build js

// Command ui is the page's WebAssembly program.
package main

import (
	"eonlab/app/internal/pool"
	"eonlab/app/internal/store"
	"eonlab/app/internal/tab"
	"eonlab/app/internal/ui"
)

func main() {
	ui.Run(tab.Platform{
		Cores: pool.Cores(), MemoryBytes: pool.MemoryBytes(), Spawn: pool.WebWorkers("worker"), SpawnForFiles: pool.WebWorkers("files"),
		SpawnPlanner: pool.WebWorkers("planner"), Database: &store.IndexedDB{}, Locks: store.WebLocks{}, Notes: store.WebStorage{}, Persistence: store.StorageManager{},
	})
}
