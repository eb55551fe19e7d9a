package store

import (
	"errors"
	"slices"
	"syscall/js"
)

const (
	tableName = "records"
	// A call that has not started after five seconds is given up. They are counted in ticks, so that a page that was
	// itself busy or asleep does not blame the database.
	tickMs        = 500
	patienceTicks = 10
)

var (
	errBlocked = errors.New("the browser's storage does not answer, perhaps because another tab of this site is holding it")
	errCleared = errors.New("the browser's storage was cleared meanwhile")
)

// IndexedDB is the browser's Database. The zero value opens itself when first used, and again after it was closed.
type IndexedDB struct {
	connection js.Value
	opening    bool
	wasOpen    bool

	calls     []*call // those that have not ended, in the order made
	ticking   bool
	idleTicks int  // since a call was last seen at work
	blocked   bool // calls fail at once, until the database answers again
	recovered func()
}

type call struct {
	mode        string
	body        func(table js.Value)
	done        func(error)
	transaction js.Value // undefined while the database is being opened
	started     bool
}

// OnRecovered implements Database. It must be called before any other method.
func (d *IndexedDB) OnRecovered(do func()) { d.recovered = do }

func (d *IndexedDB) transact(mode string, body func(table js.Value), done func(error)) {
	if d.blocked {
		done(errBlocked)
		return
	}
	d.calls = append(d.calls, &call{mode: mode, body: body, done: done})
	d.tick()
	d.beginCalls()
}

// beginCalls gives each call that has none its transaction, once the database is open.
func (d *IndexedDB) beginCalls() {
	for {
		i := slices.IndexFunc(d.calls, func(c *call) bool { return c.transaction.IsUndefined() })
		if i < 0 {
			return
		}
		if !d.connection.Truthy() {
			d.open()
			return
		}
		c := d.calls[i]
		if err := catch(func() { d.begin(c) }); err != nil {
			c.abort()
			d.close() // the browser may have closed the connection, so the next call opens another
			d.end(c, err)
		}
	}
}

func (d *IndexedDB) begin(c *call) {
	c.transaction = d.connection.Call("transaction", tableName, c.mode)
	table := c.transaction.Call("objectStore", tableName)
	// Only the answer to a request shows that a transaction is no longer waiting for another tab's.
	either(table.Call("count", ""), "success", "error", func(bool) { c.started, d.idleTicks = true, 0 })
	c.body(table)
	either(c.transaction, "complete", "abort", func(completed bool) {
		if completed {
			d.end(c, nil)
		} else {
			d.end(c, describe(c.transaction.Get("error")))
		}
	})
}

func (c *call) abort() {
	_ = catch(func() { c.transaction.Call("abort") }) // it may have no transaction yet, or one that has ended
}

// end does nothing to a call that has been given up.
func (d *IndexedDB) end(c *call, err error) {
	if i := slices.Index(d.calls, c); i >= 0 {
		d.calls, d.idleTicks = slices.Delete(d.calls, i, i+1), 0
		c.done(err)
	}
}

func (d *IndexedDB) open() {
	if d.opening {
		return
	}
	var request js.Value
	if err := catch(func() { request = global("indexedDB").Call("open", databaseName, 1) }); err != nil {
		d.failWaiting(err, "readonly", "readwrite")
		return
	}
	d.opening = true
	cleared := false
	create := js.FuncOf(func(js.Value, []js.Value) any {
		cleared = d.wasOpen
		return request.Get("result").Call("createObjectStore", tableName)
	})
	request.Set("onupgradeneeded", create)
	either(request, "success", "error", func(opened bool) {
		create.Release()
		if d.opening = false; !opened {
			d.failWaiting(describe(request.Get("error")), "readonly", "readwrite")
			return
		}
		connection := request.Get("result")
		d.connection, d.wasOpen = connection, true
		// A connection left open would keep a later release from upgrading the database, and the user from deleting it.
		either(connection, "versionchange", "close", func(bool) {
			if connection.Equal(d.connection) {
				d.close()
			}
		})
		if cleared {
			// A write would add to records that are gone, and its caller would think all was well.
			d.failWaiting(errCleared, "readwrite")
			d.recovered()
		}
		d.beginCalls()
	})
}

// failWaiting ends the calls in these modes that wait for the database to open.
func (d *IndexedDB) failWaiting(err error, modes ...string) {
	for _, c := range slices.Clone(d.calls) {
		if c.transaction.IsUndefined() && slices.Contains(modes, c.mode) {
			d.end(c, err)
		}
	}
}

// close lets the transactions that have begun run to their end.
func (d *IndexedDB) close() {
	if d.connection.Truthy() {
		d.connection.Call("close")
	}
	d.connection = js.Undefined()
}

// tick watches the calls for as long as there are any. The browser itself would let them wait for ever.
func (d *IndexedDB) tick() {
	if d.ticking || d.blocked || len(d.calls) == 0 {
		return
	}
	d.ticking = true
	var fire js.Func
	fire = js.FuncOf(func(js.Value, []js.Value) any {
		fire.Release()
		d.ticking = false
		if d.idleTicks++; len(d.calls) == 0 || slices.ContainsFunc(d.calls, func(c *call) bool { return c.started }) {
			d.idleTicks = 0
		}
		if d.idleTicks >= patienceTicks {
			d.giveUp()
		}
		d.tick()
		return nil
	})
	js.Global().Call("setTimeout", fire, tickMs)
}

// giveUp fails every call, and leaves an empty one in their place, which ends when the database answers again.
func (d *IndexedDB) giveUp() {
	givenUp := d.calls
	d.blocked, d.calls = true, []*call{{mode: "readwrite", body: func(js.Value) {}, done: func(error) {
		d.blocked = false
		d.recovered()
	}}}
	for _, c := range givenUp {
		c.abort()
		c.done(errBlocked)
	}
	d.beginCalls()
}
