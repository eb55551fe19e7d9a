//go:build js

// Command worker is the WebAssembly program of the Web Workers that simulate.
package main

import "eonlab/app/internal/work"

func main() { work.Serve(work.Simulations()) }
