package e2e

import (
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
)

// A watcher records a tab's console and its requests to other origins.
type watcher struct {
	origin string

	mu      sync.Mutex
	lines   []string
	errors  []string
	allowed []string
}

func (w *watcher) onEvent(event any) {
	switch event := event.(type) {
	case *runtime.EventConsoleAPICalled:
		words := make([]string, len(event.Args))
		for i, arg := range event.Args {
			if words[i] = arg.Description; words[i] == "" {
				words[i] = string(arg.Value)
			}
		}
		w.record("console: "+strings.Join(words, " "), event.Type == "error" || event.Type == "assert")
	case *runtime.EventExceptionThrown:
		text := event.ExceptionDetails.Text
		if thrown := event.ExceptionDetails.Exception; thrown != nil {
			text += " " + thrown.Description
		}
		w.record("exception: "+text, true)
	case *log.EventEntryAdded:
		w.record("browser: "+event.Entry.Text+" "+event.Entry.URL, event.Entry.Level == "error")
	case *network.EventRequestWillBeSent:
		if url := event.Request.URL; strings.HasPrefix(url, "http") && !strings.HasPrefix(url, w.origin) {
			w.record("request to another origin: "+url, true)
		}
	}
}

func (w *watcher) record(line string, isError bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lines = append(w.lines, line)
	if isError {
		w.errors = append(w.errors, line)
	}
}

func (w *watcher) allow(texts []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.allowed = append(w.allowed, texts...)
}

func (w *watcher) console() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return strings.Join(w.lines, "\n")
}

// problems returns the errors that the test has not allowed.
func (w *watcher) problems() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(w.errors), func(line string) bool {
		return slices.ContainsFunc(w.allowed, func(text string) bool { return strings.Contains(line, text) })
	})
}
