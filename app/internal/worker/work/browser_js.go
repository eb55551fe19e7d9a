package work

import (
	"syscall/js"

	"eonlab/app/internal/platform/jsbytes"
)

// InWebWorker is false in the page.
func InWebWorker() bool { return js.Global().Get("document").IsUndefined() }

// Serve answers the page's messages, and never returns.
func Serve(tasks []Task) {
	worker := New(tasks, func(message []byte) { js.Global().Call("postMessage", jsbytes.ToJS(message)) })
	js.Global().Set("eonlabReceive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		worker.Handle(jsbytes.ToGo(args[0]))
		return nil
	}))
	select {}
}
