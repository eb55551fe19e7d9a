package browser

import (
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Clock is the browser's clock.Clock.
type Clock struct{}

func (Clock) Now() time.Time { return time.Now() }

func (Clock) After(delay time.Duration, do func()) (cancel func()) {
	var fire app.Func
	fire = Callback(func() {
		fire.Release()
		do()
	})
	timer := app.Window().Call("setTimeout", fire, delay.Milliseconds())
	return func() {
		app.Window().Call("clearTimeout", timer)
		fire.Release()
	}
}

// DateOf is in the reader's time zone, which Go in a browser knows only as it is today.
func DateOf(unixMs int64) string {
	offsetMinutes := app.Window().Get("Date").New(float64(unixMs)).Call("getTimezoneOffset").Float()
	return time.UnixMilli(unixMs).UTC().Add(-time.Duration(offsetMinutes) * time.Minute).Format("2 Jan 2006, 15:04")
}
