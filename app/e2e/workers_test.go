package e2e

import (
	"testing"
)

// hurry makes the page's waits of half a second or more ten times as short.
const hurry = `{
	const set = setTimeout;
	globalThis.setTimeout = (action, delay, ...args) => set(action, delay >= 500 ? delay / 10 : delay, ...args);
}`

func TestAWorkerThatTheBrowserRefusesFailsTheRunAndNotThePage(t *testing.T) {
	tab := newProfile(t, serve(t))
	tab.BeforeLoad(`globalThis.Worker = function () { throw new DOMException("workers are turned off", "SecurityError"); }`)
	tab.Open(quickLink(t, nil))
	tab.WaitText("workers are turned off")
}
