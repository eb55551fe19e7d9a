package store

import (
	"cmp"
	"errors"
	"syscall/js"

	"eonlab/app/internal/jsbytes"
)

const (
	databaseName = "eonlab"
	tableName    = "records"
)

// catch turns an exception thrown by the browser into an error.
func catch(call func()) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = describe(js.Undefined())
			if exception, ok := thrown.(js.Error); ok {
				err = describe(exception.Value)
			}
		}
	}()
	call()
	return nil
}

func describe(exception js.Value) error {
	if exception.Type() == js.TypeObject && exception.Get("name").String() == "QuotaExceededError" {
		return errors.New("the browser's storage is full")
	}
	return errors.New("the browser refused access to its storage")
}

// either calls done at the first of two events on target, with an error if it was the second.
func either(target js.Value, success, failure string, done func(error)) {
	var handler js.Func
	handler = js.FuncOf(func(_ js.Value, args []js.Value) any {
		target.Set("on"+success, nil)
		target.Set("on"+failure, nil)
		handler.Release()
		if args[0].Get("type").String() == success {
			done(nil)
		} else {
			done(describe(target.Get("error")))
		}
		return nil
	})
	target.Set("on"+success, handler)
	target.Set("on"+failure, handler)
}

// IndexedDB is the browser's Database. The zero value opens itself when first used.
type IndexedDB struct {
	database js.Value
	waiting  []func(error)
}

func (d *IndexedDB) whenOpen(use func(error)) {
	if d.database.Truthy() {
		use(nil)
		return
	}
	if d.waiting = append(d.waiting, use); len(d.waiting) > 1 {
		return
	}
	opened := func(err error) {
		waiting := d.waiting
		d.waiting = nil
		for _, next := range waiting {
			next(err)
		}
	}
	var request js.Value
	if err := catch(func() { request = global("indexedDB").Call("open", databaseName, 1) }); err != nil {
		opened(describe(js.Undefined()))
		return
	}
	upgrade := js.FuncOf(func(js.Value, []js.Value) any { return request.Get("result").Call("createObjectStore", tableName) })
	request.Set("onupgradeneeded", upgrade)
	either(request, "success", "error", func(err error) {
		upgrade.Release()
		if err == nil {
			d.database = request.Get("result")
		}
		opened(err)
	})
}

func (d *IndexedDB) transact(mode string, body func(table js.Value), done func(error)) {
	d.whenOpen(func(err error) {
		if err == nil {
			err = catch(func() {
				transaction := d.database.Call("transaction", tableName, mode)
				body(transaction.Call("objectStore", tableName))
				either(transaction, "complete", "abort", done)
			})
		}
		if err != nil {
			// The browser may have closed the connection, so the next use opens another.
			d.database = js.Undefined()
			done(err)
		}
	})
}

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

// WebStorage is the browser's Notes. Each note goes to the tab's own storage, so that two tabs keep a draft each
// through a reload, and to the site's, so that a new tab starts from the latest.
type WebStorage struct{}

const tabShelf, siteShelf = "sessionStorage", "localStorage"

// global goes through Reflect because only a call's exception can be caught, and a refused storage throws when named.
func global(name string) js.Value { return js.Global().Get("Reflect").Call("get", js.Global(), name) }

// MaskRefusedStorage puts an empty object in the place of a localStorage that the browser refuses. go-app lists its
// keys at the start and every minute, and would bring the page down. Notes still fail, and say so.
func MaskRefusedStorage() {
	const name = siteShelf
	var storage js.Value
	if catch(func() { storage = global(name) }) != nil || !storage.Truthy() {
		js.Global().Get("Reflect").Call("defineProperty", js.Global(), name, map[string]any{"value": map[string]any{}})
	}
}

// Get implements Notes.
func (w WebStorage) Get(key string) string { return cmp.Or(readShelf(tabShelf, key), w.Latest(key)) }

// Latest implements Notes.
func (WebStorage) Latest(key string) string { return readShelf(siteShelf, key) }

func readShelf(name, key string) string {
	var value js.Value
	if catch(func() { value = global(name).Call("getItem", databaseName+"/"+key) }) != nil || value.IsNull() {
		return ""
	}
	return value.String()
}

// Set implements Notes.
func (WebStorage) Set(key, text string) error {
	var failure error
	for _, name := range []string{tabShelf, siteShelf} {
		if err := catch(func() { global(name).Call("setItem", databaseName+"/"+key, text) }); err != nil {
			failure = err
		}
	}
	return failure
}
