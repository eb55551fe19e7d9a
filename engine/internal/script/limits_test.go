package script_test

import (
	"runtime"
	"strings"
	"testing"
)

const (
	steps  = "million steps"
	memory = "MB of memory for one request"
	heavy  = "too large to compare"
	// wide is small, but has a billion billion elements to one who goes through all of it.
	wide = "a = (1,) * 1000\nfor i in range(5): a = (a,) * 1000\n"
	long = "s = 'x' * 100000\n"
)

// Each of these would take hours or gigabytes, most of them within a single step of Starlark's.
func TestAScriptThatRunsAwayIsStoppedAtItsLine(t *testing.T) {
	for body, words := range map[string]string{
		"while True: pass":                                     steps,
		"while True: continue":                                 steps,
		"x = [1 for i in range(1 << 60) if i < 0]":             steps,
		"x = [1 for i in range(1 << 60)]":                      steps,
		"a = [0] * 100000\nwhile True: 1 in a":                 steps,
		"a = [0] * 100000\nwhile True: a == a":                 steps,
		"a = [0] * 100000\nwhile True: a.insert(0, a.pop(0))":  steps,
		"x = 'x' * 1000000000":                                 memory,
		"x = 1000000000 * [0]":                                 memory,
		"x = [0]\nx *= 1000000000":                             memory,
		"d = {0: 'x'}\nd[0] *= 1000000000":                     memory,
		"x = list(range(1000000000))":                          memory,
		"x = sorted(range(1000000000))":                        memory,
		"x = max(range(1 << 60))":                              memory,
		"x = sum(range(1 << 60))":                              memory,
		"x = set(range(1000000000))":                           memory,
		"x = zip(range(1 << 40), range(1 << 40))":              memory,
		"x = enumerate(range(1 << 40))":                        memory,
		"print(*range(1000000000))":                            memory,
		"x = []\nx += range(1000000000)":                       memory,
		"getattr([], 'extend')(range(1000000000))":             memory,
		"x = set().union(range(1000000000))":                   memory,
		"x = 'x'\nwhile True: x = x + x":                       memory,
		"x = [0]\nwhile True: x.extend(list(x))":               memory,
		"x = [0]\nwhile True: x += x[:]":                       memory,
		"x = {i: i for i in range(1 << 60)}":                   memory,
		"x = [{} for i in range(1 << 60)]":                     memory,
		long + "x = s.replace('x', s)":                         memory,
		long + "x = s.join([''] * 100000)":                     memory,
		long + "x = ('{0}' * 100000).format(s)":                memory,
		long + "x = ('%(a)s' * 100000) % {'a': s}":             memory,
		long + "x = ('%s' * 100000) % ((s,) * 100000)":         heavy,
		long + "print(sep=s, *range(100000))":                  memory,
		wide + "x = str(a)":                                    heavy,
		wide + "x = a == a":                                    heavy,
		wide + "x = {a: 1}":                                    heavy,
		wide + "x = {}.get(a)":                                 heavy,
		wide + "x = a in [a]":                                  heavy,
		wide + "x = min([1, 2], key=lambda i: a)":              heavy,
		wide + "heapq.heapify([a, a])":                         heavy,
		"a = ()\nfor i in range(100000): a = (a,)\nx = {a: 1}": "nested over 100",
		"x = 3\nwhile True: x = x * x":                         "1024 bits",
		"x = pow(10, 1000000000)":                              "1024 bits",
		"x = int('9' * 1000000)":                               "1024 bits",
		"def f(n): return f(n + 1)\nf(0) # f":                  "recursion",
		"f = lambda n: min([n], key=f)\nf(0) # f":              "recursion",
		"x = 1" + strings.Repeat(" + 1", 5000):                 "chained over",
		"x = " + strings.Repeat("[", 900):                      "nested over",
	} {
		line := 2 + strings.Count(body, "\n")
		if strings.HasSuffix(body, "# f") {
			line--
		}
		t.Run(body[max(0, len(body)-40):], func(t *testing.T) {
			t.Parallel()
			wantMistake(t, mistakeIn(t, allocateWith(body), 1), line, words)
		})
	}
}

func TestAScriptThatHoardsIsStopped(t *testing.T) {
	for _, body := range []string{
		"net.memory[request.number] = 'x' * 1000000",
		"kept.append([0] * 100000)",
		"a = [0] * 100000; kept.append(lambda: a)",
		"a = [0] * 100000; kept.append(a.append)",
		"a = [0] * 100000; a.clear(); kept.append(a)",
	} {
		t.Run(body, func(t *testing.T) {
			wantMistake(t, mistakeIn(t, allocateWith(body)+"kept = []", 200), 2, "keeps over 50 MB")
		})
	}
}

func TestWhatAScriptKeepsOfALongTextIsAllThatStays(t *testing.T) {
	text := allocateWith("s = 'a,' + 'x' * 1000000\n"+
		"kept.extend([s[0], s[:1], next(s), s.partition(',')[0]])") + "kept = []"
	player, err := prepare(t, onNsfnet(t, scripted(text))).Watch(jobAt(250), nil)
	must(t, err)
	inUse := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := inUse()
	must(t, player.Seek(100))
	if grown := inUse() - before; grown > 20e6 {
		t.Errorf("400 letters keep %d bytes", grown)
	}
	runtime.KeepAlive(player)
}

// The count is the limit as users meet it, so it may differ between no two machines.
func TestTheLimitOfStepsFallsAtAFixedPlace(t *testing.T) {
	mistake := mistakeIn(t, allocateWith("for i in range(1 << 60):\n    if i > 1990000 and i % 1000 == 0: print(i)"), 1)
	if mistake == nil || len(mistake.Printed) == 0 || mistake.Printed[len(mistake.Printed)-1] != "1999000" {
		t.Errorf("got %v, %v", mistake, mistake.Printed)
	}
}
