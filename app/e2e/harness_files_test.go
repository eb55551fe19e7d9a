package e2e

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// A File is what a test uploads or the page downloads.
type File struct{ Name, Content string }

// Upload gives a file to the file input with this label, hidden or not. An empty label takes the first.
func (tab *Tab) Upload(label string, file File) {
	tab.t.Helper()
	tab.wait("a file input labelled "+quote(label), fmt.Sprintf("e2e.upload(e2e.fileInput(%s), %s)", quote(label), file.transfer()))
}

// Drop drops a file on the first element that matches a CSS selector.
func (tab *Tab) Drop(selector string, file File) {
	tab.t.Helper()
	tab.wait("the element "+selector, fmt.Sprintf("e2e.drop(document.querySelector(%s), %s)", quote(selector), file.transfer()))
}

func (f File) transfer() string {
	return fmt.Sprintf("e2e.transfer(%s, %q)", quote(f.Name), base64.StdEncoding.EncodeToString([]byte(f.Content)))
}

// Download clicks a control and returns the file that the browser saves.
func (tab *Tab) Download(control string) File {
	tab.t.Helper()
	tab.Click(control)
	select {
	case saved := <-tab.downloads.finished:
		content, err := os.ReadFile(filepath.Join(tab.downloads.dir, saved.GUID))
		must(tab.t, err)
		return File{Name: saved.SuggestedFilename, Content: string(content)}
	case <-time.After(patience):
		tab.Fatalf("%q downloaded nothing", control)
		return File{}
	}
}

// Screenshot saves the viewport as NAME.png in the folder that EONLAB_SCREENSHOTS names, if it is set.
func (tab *Tab) Screenshot(name string) {
	tab.t.Helper()
	dir := os.Getenv("EONLAB_SCREENSHOTS")
	if dir == "" {
		return
	}
	png := perform(tab, "take a screenshot", chromedp.CaptureScreenshot())
	must(tab.t, os.MkdirAll(dir, 0o755))
	must(tab.t, os.WriteFile(filepath.Join(dir, name+".png"), png, 0o644))
}

// downloads follows the files that one browser saves.
type downloads struct {
	dir      string
	begun    map[string]*browser.EventDownloadWillBegin
	finished chan *browser.EventDownloadWillBegin
}

func newDownloads(dir string) *downloads {
	const unreadLimit = 100 // onEvent must never block.
	return &downloads{
		dir:      dir,
		begun:    map[string]*browser.EventDownloadWillBegin{},
		finished: make(chan *browser.EventDownloadWillBegin, unreadLimit),
	}
}

func (d *downloads) onEvent(event any) {
	switch event := event.(type) {
	case *browser.EventDownloadWillBegin:
		d.begun[event.GUID] = event
	case *browser.EventDownloadProgress:
		if begun := d.begun[event.GUID]; begun != nil && event.State == browser.DownloadProgressStateCompleted {
			delete(d.begun, event.GUID)
			d.finished <- begun
		}
	}
}
