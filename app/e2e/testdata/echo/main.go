//go:build js

// Command echo is a worker that starts late and returns each message, unless its first byte tells it to fail.
package main

import (
	"os"
	"syscall/js"
	"time"
)

func main() {
	time.Sleep(time.Millisecond) // Returns to the event loop before there is a receiver.
	js.Global().Set("eonlabReceive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		switch args[0].Index(0).Int() {
		case 'p':
			panic("told to panic")
		case 'x':
			os.Exit(0)
		}
		js.Global().Call("postMessage", args[0])
		return nil
	}))
	select {}
}
