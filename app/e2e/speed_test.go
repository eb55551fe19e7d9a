package e2e

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/tabwriter"
	"time"

	"eonlab/app/internal/worker/protocol"
	"eonlab/engine/scenario"
	"eonlab/engine/sim"
)

var peerCommand = flag.String("peer", "", "a command that simulates a million requests of flex-rate, for BenchmarkSpeed to time")

// speedRepeats is how often each case runs. The fastest counts, since other work on the machine only adds time.
const speedRepeats = 3

type measured struct {
	perSecond, megabytes float64
	coldSeconds          float64 // from starting a worker to its first result
	labels               float64 // per request
}

// BenchmarkSpeed prints the table of `make bench`.
func BenchmarkSpeed(b *testing.B) {
	cli := filepath.Join(b.TempDir(), "eonlab")
	must(b, exec.CommandContext(b.Context(), "go", "build", "-o", cli, "../cmd/eonlab").Run())
	tab := open(b, "")
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Println(eval[string](tab, "navigator.userAgent"))
	var peer measured
	if *peerCommand != "" {
		peer = runPeer(b)
		fmt.Printf("peer: %.0f requests/s, %.0f MB\n", peer.perSecond, peer.megabytes)
	}
	fmt.Fprintln(table, "case\tnative req/s\tx peer\ttime x base\tMB\tbrowser req/s\tx peer\ttime x base\tMB\tfirst job, s\tlabels\tbase\t")
	cases, rates := speedCases(b), map[string][2]measured{}
	for _, c := range cases {
		rates[c.name] = [2]measured{runNatively(b, cli, c.scenario), runInWorker(tab, c.scenario)}
		fmt.Fprintf(table, "%s\t", c.name)
		for i, m := range rates[c.name] {
			fmt.Fprintf(table, "%.0f\t%s\t%s\t%.0f\t", m.perSecond, ratio(m.perSecond, peer.perSecond), ratio(rates[c.growsFrom][i].perSecond, m.perSecond), m.megabytes)
		}
		fmt.Fprintf(table, "%.1f\t%.1f\t%s\t\n", rates[c.name][1].coldSeconds, rates[c.name][1].labels, c.growsFrom)
	}
	must(b, table.Flush())
	fmt.Printf("two workers against one, on %s: %.2f x\n", cases[1].name, secondWorkerGain(tab, cases[1].scenario))
}

func ratio(a, b float64) string {
	if a == 0 || b == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", a/b)
}

// runForPeakMemory reads the peak from /proc, and gives 0 where there is none. The figure
// that wait reports would begin at this process's own.
func runForPeakMemory(b *testing.B, name string, args ...string) (output []byte, megabytes float64) {
	var out bytes.Buffer
	command := exec.CommandContext(b.Context(), name, args...)
	command.Stdout = &out
	must(b, command.Start())
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for {
		select {
		case err := <-ended:
			must(b, err)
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

func runPeer(b *testing.B) (m measured) {
	for range speedRepeats {
		began := time.Now()
		_, m.megabytes = runForPeakMemory(b, "sh", "-c", "exec "+*peerCommand)
		m.perSecond = max(m.perSecond, 1e6/time.Since(began).Seconds())
	}
	return m
}

func runNatively(b *testing.B, cli string, s *scenario.Scenario) (m measured) {
	file := filepath.Join(b.TempDir(), "scenario.json")
	must(b, os.WriteFile(file, s.JSON(), 0o600))
	for range speedRepeats {
		output, megabytes := runForPeakMemory(b, cli, "run", "--workers", "1", file)
		rows, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
		must(b, err)
		microseconds, err := strconv.ParseFloat(rows[1][slices.Index(rows[0], "us_per_request")], 64)
		must(b, err)
		m.perSecond, m.megabytes = max(m.perSecond, 1e6/microseconds), max(m.megabytes, megabytes)
	}
	return m
}

// startWorkers replaces the benchmark's workers with new ones.
func startWorkers(tab *Tab, count int) {
	tab.Exec(fmt.Sprintf(`globalThis.timed?.forEach((worker) => worker.terminate());
		globalThis.timed = Array.from({length: %d}, () => eonlab.startWorker());`, count))
}

// askWorkers gives one task to the first count workers at once, and returns the first one's outcome when all have ended.
func askWorkers[In, Out any](tab *Tab, count int, task protocol.Task[In, Out], input In) (output Out, seconds float64) {
	request, err := task.Request(input)
	must(tab.t, err)
	// A reply begins with its Progress. The byte after the key "Done" is 0xc3 in the last one.
	answer := eval[struct {
		Reply   []byte
		Seconds float64
	}](tab, fmt.Sprintf(`await (async () => {
		const request = Uint8Array.from(atob(%q), (letter) => letter.charCodeAt(0)), began = performance.now();
		const replies = await Promise.all(timed.slice(0, %d).map((worker) => new Promise((resolve) => {
			worker.onmessage = ({data}) => { const text = String.fromCharCode(...data); if (text.includes("Done\xc3")) resolve(btoa(text)); };
			worker.postMessage(request);
		})));
		return {Reply: replies[0], Seconds: (performance.now() - began) / 1000};
	})()`, base64.StdEncoding.EncodeToString(request), count))
	reply, err := protocol.ReadReply(answer.Reply)
	must(tab.t, err)
	output, err = task.Outcome(reply)
	must(tab.t, err)
	return output, answer.Seconds
}

func onlyJob(tab *Tab, s *scenario.Scenario) protocol.Replication {
	settings, err := s.MarshalBinary()
	must(tab.t, err)
	return protocol.Replication{Settings: settings, Job: sim.Job{LoadErlang: s.Traffic.Loads[0]}}
}

func runInWorker(tab *Tab, s *scenario.Scenario) (m measured) {
	startWorkers(tab, 1)
	for repeat := range speedRepeats {
		result, seconds := askWorkers(tab, 1, protocol.Replicate, onlyJob(tab, s))
		if m.perSecond = max(m.perSecond, 1e9*float64(result.Served)/float64(result.Nanoseconds)); repeat == 0 {
			m.coldSeconds, m.labels = seconds, float64(result.Labels)/float64(result.Requests)
		}
	}
	peak, _ := askWorkers(tab, 1, protocol.PeakMemory, struct{}{})
	m.megabytes = float64(peak) / (1 << 20)
	return m
}

func secondWorkerGain(tab *Tab, s *scenario.Scenario) float64 {
	startWorkers(tab, 2)
	var seconds [2][]float64
	for range speedRepeats + 1 {
		for i := range seconds {
			_, took := askWorkers(tab, i+1, protocol.Replicate, onlyJob(tab, s))
			seconds[i] = append(seconds[i], took)
		}
	}
	return 2 * slices.Min(seconds[0]) / slices.Min(seconds[1])
}
