package store

import "syscall/js"

// WebLocks is the browser's Locks. Where it has none, as on plain HTTP, every lock is granted: two tabs may then
// repeat each other's jobs, which does no harm, because a job's key decides its figures.
type WebLocks struct{}

// Try implements Locks.
func (WebLocks) Try(name string, done func(release func(), granted bool)) {
	locks := js.Global().Get("navigator").Get("locks")
	if !locks.Truthy() {
		done(func() {}, true)
		return
	}
	var answer, refuse js.Func
	settle := func(release func(), granted bool) {
		answer.Release()
		refuse.Release()
		done(release, granted)
	}
	answered := false
	answer = js.FuncOf(func(_ js.Value, args []js.Value) any {
		answered = true
		if args[0].IsNull() {
			settle(nil, false)
			return nil
		}
		// The lock is held until the promise that we return is resolved.
		var resolve js.Value
		keep := js.FuncOf(func(_ js.Value, args []js.Value) any { resolve = args[0]; return nil })
		held := js.Global().Get("Promise").New(keep)
		keep.Release()
		settle(func() { resolve.Invoke() }, true)
		return held
	})
	refuse = js.FuncOf(func(js.Value, []js.Value) any {
		if !answered {
			settle(func() {}, true)
		}
		return nil
	})
	locks.Call("request", databaseName+"/"+name, map[string]any{"ifAvailable": true}, answer).Call("catch", refuse)
}
