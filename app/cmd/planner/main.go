//go:build js

// Command planner is the WebAssembly program of the Web Worker that plans. It loads when first used.
package main

import "eonlab/app/internal/worker/work"

func main() { work.Serve(work.Planning()) }
