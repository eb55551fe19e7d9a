package pool

import (
	"syscall/js"

	"eonlab/app/internal/platform/jsbytes"
)

// Cores is how many threads the browser says it can run at once.
func Cores() int {
	if cores := js.Global().Get("navigator").Get("hardwareConcurrency"); cores.Truthy() {
		return cores.Int()
	}
	return 2
}

// MemoryBytes is how much memory the browser says the device has. Firefox and Safari do not say, and get 4 GB.
func MemoryBytes() uint64 {
	if gigabytes := js.Global().Get("navigator").Get("deviceMemory"); gigabytes.Truthy() {
		return uint64(gigabytes.Float() * (1 << 30))
	}
	return 4 << 30
}

type webWorker struct {
	worker             js.Value
	onMessage, onError js.Func
}

// WebWorkers starts workers from the site's program of that name.
func WebWorkers(program string) Spawn {
	return func(receive func(message []byte), crashed func(cause string)) Worker {
		return listenTo(js.Global().Get("eonlab").Call("startWorker", program), receive, crashed)
	}
}

func listenTo(worker js.Value, receive func(message []byte), crashed func(cause string)) Worker {
	w := &webWorker{worker: worker}
	w.onMessage = js.FuncOf(func(_ js.Value, args []js.Value) any {
		receive(jsbytes.ToGo(args[0].Get("data")))
		return nil
	})
	w.onError = js.FuncOf(func(_ js.Value, args []js.Value) any {
		args[0].Call("preventDefault")
		cause := "it could not start"
		if message := args[0].Get("message"); message.Truthy() {
			cause = message.String()
		}
		crashed(cause)
		return nil
	})
	w.worker.Set("onmessage", w.onMessage)
	w.worker.Set("onerror", w.onError)
	return w
}

func (w *webWorker) Post(message []byte) { w.worker.Call("postMessage", jsbytes.ToJS(message)) }

func (w *webWorker) Terminate() {
	w.worker.Set("onmessage", nil)
	w.worker.Set("onerror", nil)
	w.worker.Call("terminate")
	w.onMessage.Release()
	w.onError.Release()
}
