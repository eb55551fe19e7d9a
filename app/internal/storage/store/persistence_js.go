package store

import "syscall/js"

// StorageManager is the browser's Persistence. Where it has none, as on plain HTTP, nothing is granted.
type StorageManager struct{}

// Check implements Persistence.
func (StorageManager) Check(done func(granted bool)) { askStorageManager("persisted", done) }

// Ask implements Persistence.
func (StorageManager) Ask(done func(granted bool)) { askStorageManager("persist", done) }

func askStorageManager(method string, done func(granted bool)) {
	var settle js.Func
	settle = js.FuncOf(func(_ js.Value, args []js.Value) any {
		settle.Release()
		done(args[0].Equal(js.ValueOf(true)))
		return nil
	})
	if catch(func() { global("navigator").Get("storage").Call(method).Call("then", settle, settle) }) != nil {
		settle.Release()
		done(false)
	}
}
