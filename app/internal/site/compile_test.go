//go:build !js

package site

import (
	"bytes"
	"testing"
)

func TestNoticesNameWhatIsShipped(t *testing.T) {
	sources, err := Compile(t.Context(), moduleRoot)
	must(t, err)

	for _, want := range []string{"==== Go:", "The Go Authors", "go-app/v9 v9.8.0: LICENSE", "Permission is hereby granted"} {
		if !bytes.Contains(sources.Notices, []byte(want)) {
			t.Errorf("the notices lack %q", want)
		}
	}
	if bytes.Contains(sources.Notices, []byte("chromedp")) {
		t.Error("the notices name a module that only the tests use")
	}
}
