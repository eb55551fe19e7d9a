package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A square with one diagonal, whose three paths from a to c are 300, 450 and 500 km long.
const squareSettings = `"network": {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "links": [
	{"from": "a", "to": "b", "km": 100}, {"from": "b", "to": "c", "km": 200}, {"from": "c", "to": "d", "km": 230},
	{"from": "a", "to": "d", "km": 270}, {"from": "a", "to": "c", "km": 450}]},
	"spectrum": {"slots": 70}, "regenerators": {"share": 0}, "rates": [
	{"gbps": 40, "formats": [{"name": "QPSK", "widthGHz": 25}]},
	{"gbps": 400, "formats": [{"name": "16-QAM", "widthGHz": 62.5, "reachKm": 310}, {"name": "QPSK", "widthGHz": 112.5}]}]`

const squareSlots = 70

var squareKm = map[string]float64{"ab": 100, "bc": 200, "cd": 230, "ad": 270, "ac": 450}

func linkName(from, to string) string { return min(from, to) + max(from, to) }

func saved(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func numberIn(t *testing.T, row map[string]string, name string) float64 {
	t.Helper()
	number, err := strconv.ParseFloat(row[name], 64)
	if err != nil {
		t.Fatalf("%s in %v: %v", name, row, err)
	}
	return number
}

func wantNear(t *testing.T, row map[string]string, name string, want float64) {
	t.Helper()
	if math.Abs(numberIn(t, row, name)-want) > 1e-6*max(1, want) {
		t.Errorf("%s should be %.7g in %v", name, want, row)
	}
}

// recount draws the spectrum that some of replay's rows hold, with # for a taken slot.
func recount(t *testing.T, live []map[string]string) map[string]string {
	t.Helper()
	spectrum := map[string]string{}
	for link := range squareKm {
		spectrum[link] = strings.Repeat(" ", squareSlots)
	}
	for _, row := range live {
		nodes := strings.Split(row["path"], ">")
		for i := 1; i < len(nodes); i++ {
			first, slots := int(numberIn(t, row, "first_slot")), int(numberIn(t, row, "slots"))
			link := linkName(nodes[i-1], nodes[i])
			spectrum[link] = spectrum[link][:first] + strings.Repeat("#", slots) + spectrum[link][first+slots:]
		}
	}
	return spectrum
}

func figuresOfFibre(fibre string) map[string]float64 {
	figures := map[string]float64{"use": float64(strings.Count(fibre, "#")) / squareSlots, "entropy": 0}
	longest := 0
	for _, run := range strings.FieldsFunc(fibre, func(slot rune) bool { return slot == '#' }) {
		share := float64(len(run)) / squareSlots
		figures["entropy"] -= share * math.Log(share)
		longest = max(longest, len(run))
	}
	figures["external_fragmentation"] = 0
	if longest > 0 {
		figures["external_fragmentation"] = 1 - float64(longest)/float64(strings.Count(fibre, " "))
	}
	if strings.Contains(fibre, "#") {
		figures["highest_slot"] = float64(strings.LastIndex(fibre, "#"))
	}
	return figures
}

// wantLinks compares the rows by link with the means of some spectra.
func wantLinks(t *testing.T, rows []map[string]string, spectra []map[string]string) {
	t.Helper()
	if len(rows) != len(squareKm) {
		t.Fatalf("the links are %v", rows)
	}
	for _, row := range rows {
		sums, counts := map[string]float64{}, map[string]float64{}
		for _, spectrum := range spectra {
			for name, value := range figuresOfFibre(spectrum[linkName(row["from"], row["to"])]) {
				sums[name] += value
				counts[name]++
			}
		}
		for name, sum := range sums {
			wantNear(t, row, name, sum/counts[name])
		}
	}
}

func pathKm(nodes []string) (km float64) {
	for i := 1; i < len(nodes); i++ {
		km += squareKm[linkName(nodes[i-1], nodes[i])]
	}
	return km
}

// shorterPaths counts the loop-free paths that begin with these nodes, and reach the end in under so many km.
func shorterPaths(begun []string, end string, km float64) (count int) {
	last := begun[len(begun)-1]
	if pathKm(begun) >= km {
		return 0
	} else if last == end {
		return 1
	}
	for _, next := range []string{"a", "b", "c", "d"} {
		if squareKm[linkName(last, next)] > 0 && !slices.Contains(begun, next) {
			count += shorterPaths(append(slices.Clone(begun), next), end, km)
		}
	}
	return count
}

func TestFiguresByLinkPairAndLightpathEqualARecountFromReplay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	trace := "arrival,holding,from,to,gbps\n"
	var departures []float64
	var pairs []string
	for arrival := range 400 {
		holding, ends := float64(random.IntN(90))+0.5, random.Perm(4)
		pair := fmt.Sprintf("%c,%c", 'a'+ends[0], 'a'+ends[1])
		trace += fmt.Sprintf("%d,%g,%s,%d\n", arrival, holding, pair, []int{40, 400}[random.IntN(2)])
		departures, pairs = append(departures, float64(arrival)+holding), append(pairs, pair)
	}
	replay := []string{
		"replay",
		saved(t, "s.json", `{`+squareSettings+`, "algorithms": [{"assignment": "rf"}]}`),
		saved(t, "t.csv", trace),
	}
	decisions := table(t, replay...)
	var spectra []map[string]string
	requests, blocked := map[string]float64{}, map[string]float64{}
	for arrival, row := range decisions {
		var live []map[string]string
		for earlier, held := range decisions[:arrival] {
			if departures[earlier] > float64(arrival) {
				live = append(live, held)
			}
		}
		spectra = append(spectra, recount(t, live))
		requests[pairs[arrival]]++
		if row["path"] == "" {
			blocked[pairs[arrival]]++
		}
	}
	wantLinks(t, table(t, append(replay, "--by", "link")...), spectra)

	var sum, squares float64
	for pair, count := range requests {
		share := blocked[pair] / count
		sum += share
		squares += share * share
	}
	for _, row := range table(t, append(replay, "--by", "pair")...) {
		wantNear(t, row, "requests", requests[row["from"]+","+row["to"]])
		wantNear(t, row, "blocked", blocked[row["from"]+","+row["to"]])
		wantNear(t, row, "jain_index", sum*sum/(12*squares))
	}

	accepted := slices.DeleteFunc(decisions, func(row map[string]string) bool { return row["path"] == "" })
	lightpaths := table(t, append(replay, "--by", "lightpath")...)
	if len(lightpaths) != len(accepted) || len(blocked) == 0 {
		t.Fatalf("%d lightpaths for %d accepted requests of 400", len(lightpaths), len(accepted))
	}
	counts := map[string]float64{}
	for i, row := range accepted {
		nodes := strings.Split(row["path"], ">")
		rank := 1 + shorterPaths(nodes[:1], nodes[len(nodes)-1], pathKm(nodes))
		format := map[string]string{"2": "QPSK", "5": "16-QAM", "9": "QPSK"}[row["slots"]]
		row["km"], row["hops"], row["rank"] = fmt.Sprint(pathKm(nodes)), fmt.Sprint(len(nodes)-1), fmt.Sprint(rank)
		row["format"] = format
		for name, want := range row {
			if lightpaths[i][name] != want {
				t.Errorf("%s should be %s in %v", name, want, lightpaths[i])
			}
			counts[name+" "+want]++
		}
	}
	for _, bin := range table(t, append(replay, "--by", "histogram")...) {
		want := counts[bin["figure"]+" "+bin["value"]]
		kmPerUnit := map[string]float64{"km": 1, "latency_ms": 200}[bin["figure"]]
		if kmPerUnit > 0 {
			outside := func(row map[string]string) bool {
				value := numberIn(t, row, "km") / kmPerUnit
				return value < numberIn(t, bin, "value") || value >= numberIn(t, bin, "below")
			}
			want = float64(len(slices.DeleteFunc(slices.Clone(accepted), outside)))
		}
		wantNear(t, bin, "lightpaths", want)
	}
}

func TestHistogramsCountTheLightpathsOfEveryReplication(t *testing.T) {
	path := saved(t, "s.json", `{`+squareSettings+`, "algorithms": [{}],
		"traffic": {"incremental": true, "loads": [60]}, "run": {"replications": 3}}`)
	want := 0
	for _, replication := range []string{"1", "2", "3"} {
		want += len(table(t, "run", "--by", "lightpath", "--replication", replication, path))
	}
	totals := map[string]float64{}
	for _, bin := range table(t, "run", "--by", "histogram", path) {
		totals[bin["figure"]] += numberIn(t, bin, "lightpaths")
	}
	for _, figure := range []string{"km", "hops", "format", "rank", "latency_ms"} {
		if totals[figure] != float64(want) {
			t.Errorf("%s counts %g lightpaths, want %d", figure, totals[figure], want)
		}
	}
}

func TestANetworkThatFillsEndsAsAReplayOfItsLightpathsDoes(t *testing.T) {
	path := saved(t, "s.json", `{`+squareSettings+`, "algorithms": [{}],
		"traffic": {"incremental": true, "loads": [60]}, "run": {"replications": 1, "details": true}}`)
	trace := "arrival,holding,from,to,gbps\n"
	var carried, atFirstBlock, gbpsOnLinks float64
	for i, row := range table(t, "run", path, "--by", "lightpath") {
		trace += fmt.Sprintf(
			"%d,1000,%s,%s,%s\n",
			i,
			row["path"][:1],
			row["path"][len(row["path"])-1:],
			row["line_gbps"],
		)
		carried += numberIn(t, row, "line_gbps")
		gbpsOnLinks += numberIn(t, row, "line_gbps") * numberIn(t, row, "hops")
		if row["request"] == strconv.Itoa(i+1) {
			atFirstBlock = carried
		}
	}
	spectrum := recount(t, table(t, "replay", path, saved(t, "t.csv", trace)))
	wantLinks(t, table(t, "run", path, "--by", "link"), []map[string]string{spectrum})

	means := map[string]float64{}
	for _, fibre := range spectrum {
		for name, value := range figuresOfFibre(fibre) {
			means[name] += value / float64(len(spectrum))
		}
	}
	slotLinks := means["use"] * squareSlots * float64(len(spectrum))
	row := table(t, "run", path)[0]
	for name, want := range map[string]float64{
		"requests": 60, "carried_tbps": carried / 1000, "tbps_at_first_block": atFirstBlock / 1000,
		"utilisation": means["use"], "slot_links": slotLinks, "spectral_efficiency": gbpsOnLinks / (12.5 * slotLinks),
		"entropy": means["entropy"], "external_fragmentation": means["external_fragmentation"],
	} {
		wantNear(t, row, name, want)
	}
}

func TestABreakdownsFlagsAreChecked(t *testing.T) {
	path := saved(t, "s.json", `{"run": {"replications": 2}}`)
	for flags, want := range map[string]string{
		"--by node":                 "one of link, pair",
		"--replication 1":           "needs --by",
		"--by link --replication 3": "from 1 to 2",
	} {
		out, notes, code := eonlab(t, append([]string{"run", path}, strings.Fields(flags)...)...)
		if code != 2 || out != "" || !strings.Contains(notes, want) {
			t.Errorf("%s gave exit %d and %q", flags, code, notes)
		}
	}
}
