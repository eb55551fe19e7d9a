package e2e

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

const (
	// patience bounds one step. Only a failing test waits this long.
	patience     = 60 * time.Second
	pollInterval = 25 * time.Millisecond
)

// finders defines the JavaScript object `e2e`, which every expression given to a Tab may use.
//
//go:embed testdata/finders.js
var finders string

// A Tab is a browser tab. Its methods fail the test, showing the page's text, if they cannot do their job.
type Tab struct {
	Host      *Host
	t         testing.TB
	ctx       context.Context
	watch     *watcher
	downloads *downloads
}

// open serves the site and opens it at fragment ("" or "#…") in a fresh profile.
func open(t testing.TB, fragment string) *Tab {
	t.Helper()
	tab := newProfile(t, serve(t))
	tab.Open(fragment)
	return tab
}

// newProfile starts a browser with nothing stored, and returns its blank tab.
func newProfile(t testing.TB, host *Host) *Tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(requireChrome(t)),
		chromedp.DisableGPU,
		chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chrome will not start as root with its sandbox.
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)
	saved := newDownloads(t.TempDir())
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	tab := newTab(allocator, t, host, saved)

	must(t, chromedp.ListenBrowser(tab.ctx, saved.onEvent))
	_, err := chromedp.CallBrowser(tab.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: saved.dir, EventsEnabled: new(true),
	})
	must(t, err)
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		_, err := chromedp.CallBrowser(tab.ctx, browser.SetPermission, browser.SetPermissionParams{
			Permission: &browser.PermissionDescriptor{Name: name}, Setting: browser.PermissionSettingGranted,
		})
		must(t, err)
	}
	return tab
}

func newTab(parent context.Context, t testing.TB, host *Host, saved *downloads) *Tab {
	t.Helper()
	watch := &watcher{origin: host.URL}
	ctx, closeTab := chromedp.NewContext(parent, chromedp.WithListener(watch.onEvent))
	tab := &Tab{Host: host, t: t, ctx: ctx, watch: watch, downloads: saved}
	t.Cleanup(func() {
		for _, problem := range watch.problems() {
			t.Error(problem)
		}
		closeTab()
	})
	must(t, chromedp.Do(ctx)) // With no timeout: the tab lives as long as its first context.
	tab.Viewport(1366, 768)
	tab.Dark(false)
	call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	return tab
}

// NewTab returns another blank tab of the same profile.
func (tab *Tab) NewTab() *Tab {
	tab.t.Helper()
	return newTab(tab.ctx, tab.t, tab.Host, tab.downloads)
}

// Open loads the page afresh and waits until it has started.
// The address is a whole URL or is relative to the host's root, such as "" or "#…".
func (tab *Tab) Open(address string) {
	tab.t.Helper()
	tab.Visit(address)
	tab.waitStarted()
}

// Visit is Open without the wait, for pages that will not start.
func (tab *Tab) Visit(address string) {
	tab.t.Helper()
	if !strings.Contains(address, "://") {
		address = tab.Host.URL + address
	}
	// By way of a blank page, because a change of fragment alone loads nothing.
	tab.do("open "+address, chromedp.Navigate("about:blank"), chromedp.Navigate(address))
}

// Reload reloads the page and waits until it has started.
func (tab *Tab) Reload() {
	tab.t.Helper()
	tab.do("reload", chromedp.Reload())
	tab.waitStarted()
}

func (tab *Tab) waitStarted() {
	tab.t.Helper()
	tab.wait("the page to start", `globalThis.eonlab && !document.getElementById("boot")`)
}

// BeforeLoad runs script at the start of every page that the tab loads from now on.
func (tab *Tab) BeforeLoad(script string) {
	tab.t.Helper()
	call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// AllowErrors lets the tab log errors that contain any of these texts.
func (tab *Tab) AllowErrors(texts ...string) { tab.watch.allow(texts) }

// Viewport sets the size of the page in CSS pixels. A tab starts at 1366 × 768.
func (tab *Tab) Viewport(width, height int64) {
	tab.t.Helper()
	tab.do("set the viewport", chromedp.EmulateViewport(width, height))
}

// Dark sets prefers-color-scheme. A tab starts light.
func (tab *Tab) Dark(dark bool) {
	tab.t.Helper()
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if dark {
		scheme.Value = "dark"
	}
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}})
}

// Text returns the visible text of the page.
func (tab *Tab) Text() string {
	tab.t.Helper()
	return eval[string](tab, "document.body.innerText")
}

// WaitText waits until the page shows text. Any run of white space matches any other.
func (tab *Tab) WaitText(text string) {
	tab.t.Helper()
	tab.wait("the text "+quote(text), "e2e.shows("+quote(text)+")")
}

// WaitNoText waits until the page does not show text.
func (tab *Tab) WaitNoText(text string) {
	tab.t.Helper()
	tab.wait("the text "+quote(text)+" to go", "!e2e.shows("+quote(text)+")")
}

// WaitFor waits until a JavaScript expression, which may use await, is truthy.
func (tab *Tab) WaitFor(condition string) {
	tab.t.Helper()
	tab.wait(condition, condition)
}

func (tab *Tab) wait(what, condition string) {
	tab.t.Helper()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for deadline := time.Now().Add(patience); ; <-ticker.C {
		// An error may pass: the page could be between two documents.
		met, err := try(tab, evaluation[bool]("Boolean(await ("+condition+"))"))
		if met {
			return
		}
		if time.Now().After(deadline) {
			tab.Fatalf("waited in vain for %s (last error: %v)", what, err)
		}
	}
}

// Exec runs JavaScript statements, which may use await.
func (tab *Tab) Exec(statements string) {
	tab.t.Helper()
	tab.do(statements, evaluation[chromedp.Void]("(async () => {"+statements+"\n})()"))
}

// eval returns the value of a JavaScript expression, which may use await, decoded as JSON into T.
func eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	return perform(tab, "evaluate "+expression, evaluation[T](expression))
}

func evaluation[T any](expression string) chromedp.Action[T] {
	return chromedp.Evaluate[T]("(async () => {"+finders+"\nreturn ("+expression+"\n);})()", chromedp.EvalAwaitPromise)
}

// Fatalf ends the test with a message, the page's text and its console.
func (tab *Tab) Fatalf(format string, args ...any) {
	tab.t.Helper()
	text, err := try(tab, evaluation[string]("document.body.innerText"))
	if err != nil {
		text = err.Error()
	}
	tab.t.Fatalf("%s\n--- page ---\n%s\n--- console ---\n%s", fmt.Sprintf(format, args...), text, tab.watch.console())
}

func (tab *Tab) do(what string, steps ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	perform(tab, what, chromedp.Steps(steps...))
}

// call sends the tab a command of the DevTools protocol.
func call[P, R any](tab *Tab, command cdp.Command[P, R], params P) R {
	tab.t.Helper()
	return perform(tab, command.Method, func(ctx context.Context, _ *chromedp.Target) (R, error) {
		return chromedp.Call(ctx, command, params)
	})
}

// perform runs any chromedp action in the tab.
func perform[T any](tab *Tab, what string, action chromedp.Action[T]) T {
	tab.t.Helper()
	result, err := try(tab, action)
	if err != nil {
		tab.Fatalf("%s: %v", what, err)
	}
	return result
}

func try[T any](tab *Tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// quote writes text as a JavaScript string.
func quote(text string) string {
	literal, _ := json.Marshal(text) // A string always encodes.
	return string(literal)
}
