//go:build js

// Command files is the WebAssembly program of the Web Workers that read, write and lay out. It loads when first used.
package main

import "eonlab/app/internal/worker/work"

func main() { work.Serve(work.Files()) }
