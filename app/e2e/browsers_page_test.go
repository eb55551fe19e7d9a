//go:build unix

package e2e

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// driven is Tab's small counterpart, for a browser that is driven by WebDriver's commands.
type driven struct {
	t      *testing.T
	driver driver
	host   *Host
}

// open loads the page afresh at a fragment, and from then on notes its errors and keeps what it would download.
func (p *driven) open(fragment string) {
	p.t.Helper()
	for _, address := range []string{"about:blank", p.host.URL + fragment} {
		must(p.t, p.driver.send(navigate, map[string]string{"url": address}, nil))
	}
	p.waitFor(`window.eonlab && !document.getElementById("boot")`)
	p.evaluate(`{
		window.errors = [];
		addEventListener("error", (event) => errors.push(event.message));
		console.error = (...words) => errors.push(words.join(" "));
		const blobs = new Map(), create = URL.createObjectURL;
		URL.createObjectURL = (blob) => { const url = create(blob); blobs.set(url, blob); return url; };
		HTMLAnchorElement.prototype.click = function () { window.downloaded = blobs.get(this.href); };
	}`)
}

// try gives the value of a JavaScript expression as text. One in braces is a block of statements.
func (p *driven) try(expression string) (string, error) {
	if !strings.HasPrefix(expression, "{") {
		expression = "(" + expression + "\n)"
	}
	script := fmt.Sprintf(`const done = arguments[0]; %s
		(async () => %s)().then((value) => done({Value: String(value)}), (error) => done({Thrown: String(error)}));`, finders, expression)
	var outcome struct{ Value, Thrown string }
	err := p.driver.send(executeAsync, map[string]any{"script": script, "args": []string{}}, &outcome)
	if err == nil && outcome.Thrown != "" {
		err = fmt.Errorf("%s threw %s", expression, outcome.Thrown)
	}
	return outcome.Value, err
}

func (p *driven) evaluate(expression string) string {
	p.t.Helper()
	value, err := p.try(expression)
	must(p.t, err)
	return value
}

func (p *driven) waitFor(condition string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(4 * pollInterval) {
		met, err := p.try("Boolean(await (" + condition + "))")
		if met == "true" {
			return
		}
		if time.Now().After(deadline) {
			text, _ := p.try("document.body.innerText")
			p.t.Fatalf("waited in vain for %s (last error: %v)\n--- page ---\n%s", condition, err, text)
		}
	}
}

func (p *driven) click(name string) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf(`(control => control?.dispatchEvent(new MouseEvent("click", {bubbles: true})))(e2e.control(%s))`, quote(name)))
}

func (p *driven) upload(file File) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf(`e2e.upload(e2e.fileInput("Upload"), %s)`, file.transfer()))
}

// run runs the draft, which differs from that of any run on show.
func (p *driven) run() {
	p.t.Helper()
	p.waitFor(`e2e.shows("Press Run") || e2e.shows("Out of date")`)
	p.click("Run")
	p.waitFor(`!e2e.shows("Out of date") && document.querySelector(".summary[data-state=done]")`)
}

func (p *driven) download(control string) string {
	p.t.Helper()
	p.evaluate(`window.downloaded = undefined`)
	p.click(control)
	p.waitFor(`window.downloaded`)
	return p.decode(p.evaluate(`btoa(Array.from(new Uint8Array(await downloaded.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""))`))
}

func (p *driven) decode(encoded string) string {
	p.t.Helper()
	content, err := base64.StdEncoding.DecodeString(encoded)
	must(p.t, err)
	return string(content)
}

func (p *driven) wantNoErrors() {
	p.t.Helper()
	if errors := p.evaluate(`errors.join("\n")`); errors != "" {
		p.t.Errorf("the page logged errors:\n%s", errors)
	}
}

// screenshot is as Tab's, with the browser's name in the file's.
func (p *driven) screenshot(name string) {
	p.t.Helper()
	if dir := os.Getenv("EONLAB_SCREENSHOTS"); dir != "" {
		var png string
		must(p.t, p.driver.send(takeScreenshot, nil, &png))
		must(p.t, os.MkdirAll(dir, 0o755))
		browser := strings.Split(p.t.Name(), "/")[1]
		must(p.t, os.WriteFile(filepath.Join(dir, browser+"-"+name+".png"), []byte(p.decode(png)), 0o644))
	}
}
