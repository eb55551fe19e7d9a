//go:build js

// Command ui is the page's WebAssembly program.
package main

import (
	"eonlab/app/internal/lab"
	"eonlab/app/internal/pool"
	"eonlab/app/internal/store"
	"eonlab/app/internal/ui"
)

func main() {
	store.MaskRefusedStorage()
	ui.Run(lab.Platform{
		Cores: pool.Cores(), Spawn: pool.SpawnWebWorker,
		Database: &store.IndexedDB{}, Locks: store.WebLocks{}, Notes: store.WebStorage{},
	})
}
