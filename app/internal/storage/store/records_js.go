package store

import (
	"syscall/js"

	"eonlab/app/internal/platform/jsbytes"
)

func startingWith(prefix string) js.Value {
	return js.Global().Get("IDBKeyRange").Call("bound", prefix, prefix+"\uffff")
}

// Put implements Database.
func (d *IndexedDB) Put(records []Record, done func(error)) {
	d.transact("readwrite", func(table js.Value) {
		for _, record := range records {
			table.Call("put", jsbytes.ToJS(record.Value), record.Key)
		}
	}, done)
}

// Scan implements Database. A value that is not bytes comes back empty, and so counts as damaged.
func (d *IndexedDB) Scan(prefix string, done func([]Record, error)) {
	var keys, values js.Value
	d.transact("readonly", func(table js.Value) {
		keys, values = table.Call("getAllKeys", startingWith(prefix)), table.Call("getAll", startingWith(prefix))
	}, func(err error) {
		if err != nil {
			done(nil, err)
			return
		}
		keys, values = keys.Get("result"), values.Get("result")
		records := make([]Record, keys.Length())
		for i := range records {
			records[i] = Record{keys.Index(i).String(), jsbytes.ToGo(values.Index(i))}
		}
		done(records, nil)
	})
}

// Delete implements Database.
func (d *IndexedDB) Delete(prefixes []string, done func(error)) {
	d.transact("readwrite", func(table js.Value) {
		for _, prefix := range prefixes {
			table.Call("delete", startingWith(prefix))
		}
	}, done)
}
