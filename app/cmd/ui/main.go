//go:build js

// Command ui is the page's WebAssembly program. A copy of it in a worker reads and writes files.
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
		work.Serve(work.Files())
	}
	store.MaskRefusedStorage()
	ui.Run(tab.Platform{
		Cores: pool.Cores(), Spawn: pool.WebWorkers("startWorker"), SpawnForFiles: pool.WebWorkers("startFileWorker"),
		Database: &store.IndexedDB{}, Locks: store.WebLocks{}, Notes: store.WebStorage{},
	})
}
