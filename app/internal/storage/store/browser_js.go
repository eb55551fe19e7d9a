package store

import (
	"errors"
	"syscall/js"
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
	if exception.Type() == js.TypeObject {
		switch exception.Get("name").String() {
		case "QuotaExceededError":
			return errors.New("the browser's storage is full")
		case "VersionError":
			return errors.New("a newer EON Lab has taken over the browser's storage, and reloading the page opens it")
		}
	}
	return errors.New("the browser refused access to its storage")
}

// global goes through Reflect because only a call's exception can be caught, and a refused storage throws when named.
func global(name string) js.Value { return js.Global().Get("Reflect").Call("get", js.Global(), name) }

// either calls done at the first of two events on target, and says whether it was the one of success.
func either(target js.Value, success, failure string, done func(succeeded bool)) {
	var handler js.Func
	handler = js.FuncOf(func(_ js.Value, args []js.Value) any {
		target.Set("on"+success, nil)
		target.Set("on"+failure, nil)
		handler.Release()
		done(args[0].Get("type").String() == success)
		return nil
	})
	target.Set("on"+success, handler)
	target.Set("on"+failure, handler)
}
