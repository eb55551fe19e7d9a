//go:build js

// Command worker is the Web Workers' WebAssembly program.
package main

func main() {}
