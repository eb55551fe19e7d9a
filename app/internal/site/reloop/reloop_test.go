package reloop

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run validates a module, runs it, and returns what it prints.
func run(t *testing.T, module []byte) string {
	t.Helper()
	config := wazero.NewRuntimeConfigInterpreter().WithCloseOnContextDone(true)
	runtime := wazero.NewRuntimeWithConfig(t.Context(), config)
	defer runtime.Close(t.Context())
	wasi_snapshot_preview1.MustInstantiate(t.Context(), runtime)
	var printed bytes.Buffer
	_, err := runtime.InstantiateWithConfig(t.Context(), module, wazero.NewModuleConfig().WithStderr(&printed))
	must(t, err)
	return printed.String()
}

func TestARewrittenProgramDoesWhatTheCompiledOneDoes(t *testing.T) {
	file := filepath.Join(t.TempDir(), "program.wasm")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", file, "./testdata/program")
	build.Env = append(build.Environ(), "GOOS=wasip1", "GOARCH=wasm")
	must(t, build.Run())
	compiled, err := os.ReadFile(file)
	must(t, err)
	rewritten, counts, err := Module(compiled)
	must(t, err)

	// If a new Go lays functions out in another way, they are all left alone: still right, but half as fast.
	if counts.Rewritten < 500 || counts.Left > counts.Rewritten/10 {
		t.Errorf("%d functions were rewritten, and %d left", counts.Rewritten, counts.Left)
	}
	want := run(t, compiled)
	if !strings.Contains(want, "recovered 87653\ndeferred 66\n") {
		t.Fatalf("the program as compiled printed\n%s", want)
	}
	if got := run(t, rewritten); got != want {
		t.Errorf("it printed\n%s\nand not\n%s", got, want)
	}
	if _, _, err := Module(compiled[:len(compiled)/2]); err == nil {
		t.Error("half a module was accepted")
	}
}

func TestDataIsJoinedWithZerosBetween(t *testing.T) {
	apart := []byte{2, 0, opI32Const, 7, opEnd, 2, 'b', 'c', 0, opI32Const, 4, opEnd, 1, 'a'}
	want := []byte{1, 0, opI32Const, 4, opEnd, 5, 'a', 0, 0, 'b', 'c'}
	if got := joinData(apart); !bytes.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if cut := apart[:len(apart)-1]; !bytes.Equal(joinData(cut), cut) {
		t.Error("a section that is cut short was changed")
	}
}
