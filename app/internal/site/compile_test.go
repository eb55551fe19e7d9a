//go:build !js

package site

import (
	"bytes"
	"testing"

	"github.com/andybalholm/brotli"
)

func TestProgramsAsShipped(t *testing.T) {
	sources, err := Compile(t.Context(), moduleRoot)
	must(t, err)

	t.Run("download budget", func(t *testing.T) {
		for _, program := range []struct {
			name        string
			module      []byte
			budgetBytes int
		}{{"page", sources.Page, 3_000_000}, {"worker", sources.Worker, 1_400_000}} {
			var packed bytes.Buffer
			writer := brotli.NewWriterLevel(&packed, 9)
			_, err := writer.Write(program.module)
			must(t, err)
			must(t, writer.Close())
			t.Logf("%s: %d bytes, %d with Brotli", program.name, len(program.module), packed.Len())
			if packed.Len() > program.budgetBytes {
				t.Errorf("the %s is over its budget of %d bytes", program.name, program.budgetBytes)
			}
		}
	})

	t.Run("notices", func(t *testing.T) {
		for _, want := range []string{"==== Go:", "The Go Authors", "go-app/v9 v9.8.0: LICENSE", "Permission is hereby granted"} {
			if !bytes.Contains(sources.Notices, []byte(want)) {
				t.Errorf("the notices lack %q", want)
			}
		}
		if bytes.Contains(sources.Notices, []byte("chromedp")) {
			t.Error("the notices name a module that only the tests use")
		}
	})
}
