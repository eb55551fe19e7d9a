//go:build js

// Command worker is the Web Workers' WebAssembly program.
package main

import (
	"syscall/js"

	"eonlab/app/internal/jsbytes"
	"eonlab/app/internal/work"
)

func main() {
	worker := work.New(func(message []byte) { js.Global().Call("postMessage", jsbytes.ToJS(message)) })
	js.Global().Set("eonlabReceive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		worker.Handle(jsbytes.ToGo(args[0]))
		return nil
	}))
	select {}
}
