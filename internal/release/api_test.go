// Package release holds every commit to the Go API of each release.
//
// Record a release with: GOFLAGS=-trimpath go tool apidiff -m -w internal/release/testdata/COMMIT.api eonlab
package release

import (
	"bytes"
	"io/fs"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestNoReleasedGoNameIsRemovedOrChanged(t *testing.T) {
	records, err := filepath.Glob("testdata/*.api")
	if err != nil || len(records) == 0 {
		t.Fatalf("no release is recorded: %v", err)
	}
	// go test keeps a result until a folder that the test listed changes, and does not see what apidiff reads.
	for _, folder := range []string{"../../engine", "../../topologies"} {
		if err := filepath.WalkDir(folder, func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
	for _, record := range records {
		var broken, notes bytes.Buffer
		command := exec.CommandContext(t.Context(), "go", "tool", "apidiff", "-m", "-incompatible", filepath.Join("internal/release", record), "eonlab")
		command.Dir, command.Stdout, command.Stderr = "../..", &broken, &notes
		if err := command.Run(); err != nil {
			t.Fatalf("apidiff: %v\n%s", err, &notes)
		}
		if broken.Len() > 0 {
			t.Errorf("programs written against %s would break:\n%s", record, &broken)
		}
	}
}
