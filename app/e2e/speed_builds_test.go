package e2e

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

// timedRelease is the commit that today's speed is compared with.
const timedRelease = "72daa35"

// A timedBuild is one build of EON Lab: its command, and a tab that has its site open.
type timedBuild struct {
	b       *testing.B
	cli     string
	tab     *Tab
	workers int
}

func runIn(b *testing.B, dir string, command ...string) {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, output)
	}
}

func newTimedBuild(b *testing.B, root string, host *Host) *timedBuild {
	p := &timedBuild{b: b, cli: filepath.Join(b.TempDir(), "eonlab"), tab: newProfile(b, host)}
	runIn(b, root, "go", "build", "-trimpath", "-o", p.cli, "./app/cmd/eonlab")
	p.tab.Open("")
	p.stopWorkers()
	return p
}

func todaysBuild(b *testing.B) *timedBuild { return newTimedBuild(b, built(b).root, serve(b)) }

// releasedBuild is nil if this copy of the project lacks the release's commit.
func releasedBuild(b *testing.B) *timedBuild {
	root := b.TempDir()
	archive := filepath.Join(b.TempDir(), "release.tar")
	export := exec.CommandContext(b.Context(), "git", "-C", built(b).root, "archive", "-o", archive, timedRelease)
	if export.Run() != nil {
		fmt.Printf("\nRelease %s is left out, because git does not find it here.\n", timedRelease)
		return nil
	}
	runIn(b, root, "tar", "-xf", archive)
	runIn(b, root, "go", "run", "-trimpath", "./app/cmd/site", "build")
	return newTimedBuild(b, root, newHost(b, http.FileServer(http.Dir(filepath.Join(root, "dist")))))
}

func (p *timedBuild) enter(s *scenario.Scenario) entry {
	return entry{native: p.natively(s), browser: p.inWorker(s)}
}

func (p *timedBuild) natively(s *scenario.Scenario) *contestant {
	file := filepath.Join(p.b.TempDir(), "scenario.json")
	must(p.b, os.WriteFile(file, s.JSON(), 0o600))
	c := &contestant{}
	c.turn = func() float64 {
		output, megabytes := runForPeakMemory(p.b, p.cli, "run", "--workers", "1", file)
		c.megabytes = max(c.megabytes, megabytes)
		rows, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
		must(p.b, err)
		microseconds, err := strconv.ParseFloat(rows[1][slices.Index(rows[0], "us_per_request")], 64)
		must(p.b, err)
		return 1e6 / microseconds
	}
	return c
}

// inWorker starts a worker for the case alone. Its first job is not a turn, since the browser is still compiling.
func (p *timedBuild) inWorker(s *scenario.Scenario) *contestant {
	worker := p.startWorker(s)
	job := p.onlyJob(s)
	first, seconds := askWorkers(p.tab, worker, 1, protocol.Replicate, job)
	peak, _ := askWorkers(p.tab, worker, 1, protocol.PeakMemory, struct{}{})
	return &contestant{
		turn: func() float64 {
			result, _ := askWorkers(p.tab, worker, 1, protocol.Replicate, job)
			return 1e9 * float64(result.Served) / float64(result.Nanoseconds)
		},
		megabytes:   float64(peak) / (1 << 20),
		coldSeconds: seconds,
		labels:      float64(first.Labels) / float64(first.Requests),
		blocked:     first.Blocked,
	}
}

func (p *timedBuild) onlyJob(s *scenario.Scenario) protocol.Replication {
	settings, err := s.MarshalBinary()
	must(p.b, err)
	return protocol.Replication{Settings: settings, Job: sim.Job{LoadErlang: s.Traffic.Loads[0]}}
}

func (p *timedBuild) startWorker(s *scenario.Scenario) (number int) {
	p.tab.Exec("timed.push(eonlab.startWorker(" + quote(programFor(s)) + "));")
	p.workers++
	return p.workers - 1
}

func (p *timedBuild) stopWorkers() {
	p.tab.Exec("globalThis.timed?.forEach((worker) => worker.terminate()); globalThis.timed = [];")
	p.workers = 0
}

// askWorkers gives one task to count workers at once, and returns the first one's outcome when all have ended.
func askWorkers[In, Out any](
	tab *Tab, first, count int, task protocol.Task[In, Out], input In,
) (output Out, seconds float64) {
	request, err := task.Request(input)
	must(tab.t, err)
	// A reply begins with its Progress. The byte after the key "Done" is 0xc3 in the last one.
	answer := eval[struct {
		Reply   []byte
		Seconds float64
	}](tab, fmt.Sprintf(`await (async () => {
		const request = Uint8Array.from(atob(%q), (letter) => letter.charCodeAt(0));
		const began = performance.now();
		const replies = await Promise.all(timed.slice(%d, %d).map((worker) => new Promise((resolve) => {
			worker.onmessage = ({data}) => {
				const text = String.fromCharCode(...data);
				if (text.includes("Done\xc3")) resolve(btoa(text));
			};
			worker.postMessage(request);
		})));
		return {Reply: replies[0], Seconds: (performance.now() - began) / 1000};
	})()`, base64.StdEncoding.EncodeToString(request), first, first+count))
	reply, err := protocol.ReadReply(answer.Reply)
	must(tab.t, err)
	output, err = task.Outcome(reply)
	must(tab.t, err)
	return output, answer.Seconds
}

func (p *timedBuild) secondWorkerGain(s *scenario.Scenario) string {
	first := p.startWorker(s)
	p.startWorker(s)
	defer p.stopWorkers()
	job := p.onlyJob(s)
	working := func(count int) *contestant {
		return &contestant{turn: func() float64 {
			_, seconds := askWorkers(p.tab, first, count, protocol.Replicate, job)
			return float64(count) / seconds
		}}
	}
	one, two := working(1), working(2)
	two.turn()
	contest(*speedRounds, []*contestant{one, two})
	return ratio(two, one)
}

// newPeer is nil if none was named. Its rate leaves out the time that it takes to start, where that can be told.
func newPeer(b *testing.B) *contestant {
	if *peerCommand == "" {
		return nil
	}
	const placeholder, few, many = "REQUESTS", 100, 30_000
	c := &contestant{}
	secondsFor := func(requests int) float64 {
		command := strings.ReplaceAll(*peerCommand, placeholder, strconv.Itoa(requests))
		began := time.Now()
		_, megabytes := runForPeakMemory(b, "sh", "-c", "exec "+command)
		c.megabytes = max(c.megabytes, megabytes)
		return time.Since(began).Seconds()
	}
	c.turn = func() float64 {
		if !strings.Contains(*peerCommand, placeholder) {
			return 1e6 / secondsFor(1e6)
		}
		return (many - few) / (secondsFor(many) - secondsFor(few))
	}
	return c
}

// runForPeakMemory reads the peak from /proc, and gives 0 where there is none. The figure
// that wait reports would begin at this process's own.
func runForPeakMemory(b *testing.B, name string, args ...string) (output []byte, megabytes float64) {
	var out, complaints bytes.Buffer
	command := exec.CommandContext(b.Context(), name, args...)
	command.Stdout = &out
	command.Stderr = &complaints
	must(b, command.Start())
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for {
		select {
		case err := <-ended:
			if err != nil {
				b.Fatalf("%s: %v\n%s", command, err, &complaints)
			}
			return out.Bytes(), megabytes
		case <-time.After(20 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid))
			if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
				kilobytes, _ := strconv.ParseFloat(strings.Fields(rest)[0], 64)
				megabytes = kilobytes / 1024
			}
		}
	}
}
