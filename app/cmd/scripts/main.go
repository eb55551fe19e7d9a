//go:build js

// Command scripts is the WebAssembly program of a Web Worker that has met a script. It does what the page's workers and
// the planner do, with the interpreter. It loads when first used.
package main

import (
	"eonlab/app/internal/worker/work"
	_ "eonlab/engine/interpreter"
)

func main() { work.Serve(append(work.Simulations(), work.Planning()...)) }
