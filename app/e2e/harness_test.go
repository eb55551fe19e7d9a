package e2e

import (
	"net/http"
	"strings"
	"testing"
)

func openForm(t *testing.T) *Tab {
	t.Helper()
	tab := newProfile(t, newHost(t, http.FileServer(http.Dir("testdata"))))
	tab.Visit("form.html")
	return tab
}

func TestHarnessWorksAForm(t *testing.T) {
	tab := openForm(t)
	tab.Fill("Reach", "2500")
	tab.Select("Network", "NSFNET")
	tab.Click("Run")
	tab.Press("x")
	tab.WaitText("reach 2500; network nsf; ran; key x;")
	tab.Upload("Upload", File{"a.csv", "Köln"})
	tab.WaitText("a.csv holds Köln")
	tab.Drop("pre", File{"b.csv", "Bonn"})
	tab.WaitText("b.csv holds Bonn")
	tab.Click("Share")
	if got := tab.Clipboard(); got != "a link" {
		t.Errorf("the clipboard holds %q", got)
	}
	if got, want := tab.Download("Download CSV"), (File{"results.csv", "a,b"}); got != want {
		t.Errorf("downloaded %v, want %v", got, want)
	}
}

func TestHarnessNoticesErrorsAndOtherOrigins(t *testing.T) {
	tab := openForm(t)
	other := newHost(t, http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	tab.Exec(`console.error("logged"); reportError(new Error("thrown")); await fetch(` + quote(other.URL) + `, {mode: "no-cors"});`)
	expected := []string{"logged", "thrown", "another origin: " + other.URL}
	problems := strings.Join(tab.watch.problems(), "\n")
	for _, text := range expected {
		if !strings.Contains(problems, text) {
			t.Errorf("%q is not among the problems:\n%s", text, problems)
		}
	}
	tab.AllowErrors(expected...)
}
