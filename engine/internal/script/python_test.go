package script_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestPythonThatStarlarkLacksIsExplained(t *testing.T) {
	for _, c := range []struct {
		body  string
		line  int // of the body
		words string
	}{
		{"x = 1\nif x is None: pass", 2, "write =="},
		{"if request is not None: pass", 1, "write !="},
		{"x = 1 < 2 < 3", 1, "a < b and b < c"},
		{"x = 2 ** 3", 1, "pow(x, 2)"},
		{"print(f'{request} is **')", 1, "f-strings"},
		{"print('%.2f' % 1.0)", 1, "round(x, 2)"},
		{"print('{:.2f}'.format(1.0))", 1, "round(x, 2)"},
		{"x = sum(i for i in [1])", 1, "square brackets"},
		{"x = min(\n    (i for i in [1]),\n    default=0)", 2, "square brackets"},
		{"import numpy as np", 1, "cannot import numpy"},
		{"from collections import defaultdict", 1, "d.get(key, 0)"},
		{"import os", 1, "cannot import os"},
		{"x = open('a')", 1, "nothing but the simulation"},
		{"load('a', 'b')", 1, "load is not defined"},
		{"class A:\n    pass", 1, "no classes"},
		{"try:\n    pass\nexcept:\n    pass", 1, "test first"},
		{"global count", 1, "net.memory"},
		{"raise ValueError('a')", 1, "fail("},
		{"assert request", 1, "fail("},
		{"d = {}\ndel d[1]", 2, "d.pop(key)"},
		{"x = {1, 2}", 1, "set([a, b])"},
		{"x = {request.source}", 1, "set([a, b])"},
		{"def f(a: int) -> int:\n    return a", 1, "annotations"},
		{"best: float = 0", 1, "annotations"},
		{"a = b = 0", 1, "a line of its own"},
		{"a, *b = [1, 2]", 1, "x[1:]"},
		{"if (n := 1): pass", 1, "a line of its own"},
		{"for i in []:\n    pass\nelse:\n    pass", 3, "found = True"},
		{"if request\n    pass", 1, "colon"},
		{"if request:\npass", 2, "must be indented"},
		{"x = 1\n  y = 2", 2, "indented further"},
		{"x = len([1]\ny = 2", 1, "never closed"},
		{"x = 'a", 1, "quote"},
		{"if request.gbps = 1: pass", 1, "== to compare"},
		{"x = true", 1, "capital"},
		{"x = sqrt(2)", 1, "math.sqrt"},
		{"best = 1\nx = bst", 2, "did you mean best"},
		{"net.count = 1", 1, `net.memory["count"]`},
		{"x = net.paths(request)[0].blocks[0]", 1, "add ()"},
		{"x = net.paths(request)[0].hops()", 1, "leave out the ()"},
		{"x = net.paths(request)[0].cuts", 1, "path.blocks()"},
		{"x = net.paths(request)[0].blocks().start", 1, "blocks[0].start"},
		{"x = net.paths(request)[0].blocks()[0].cut", 1, "did you mean .cuts"},
		{"x = net.paths(request.source, request.target)", 1, "takes the request first"},
		{"x = request.destination", 1, "request.target"},
		{"x = [][0]", 1, "if blocks:"},
		{"x = min([])", 1, "default=None"},
		{"best = None\nx = best.start", 2, "!= None"},
		{"x = range(4 / 2)", 1, "//"},
		{"x = 1 / 0", 1, "division by zero"},
		{"x = math.log(0)", 1, "not defined for 0"},
		{"x = net.neighbours('Atlantis')", 1, "net.nodes lists them"},
		{"x = net.path(request, [request.source])", 1, "ends: the path"},
		{"x = net.cheapest(request, lambda link: -1)", 1, "0 or more"},
		{"x = 1\nreturn net.paths(request)[0]", 2, "path.blocks()[0]"},
		{"return net.paths(request)[0].blocks()", 1, "blocks[0]"},
		{"return net.paths(request)[0], 0", 1, "path.block(start)"},
		{"return net.memory.setdefault(0, net.paths(request)[0].blocks()[0])", 1, "another request"},
	} {
		t.Run(c.body, func(t *testing.T) { wantMistake(t, mistakeIn(t, allocateWith(c.body), 2), c.line+1, c.words) })
	}
	wantMistake(t, mistakeIn(t, "def route(request, net):\n    pass", 1), 0, "def allocate(request, net):")
	wantMistake(t, mistakeIn(t, "n = 0\n"+allocateWith("n += 1"), 1), 3, "net.memory")
}

// The right sides are what Python gives.
func TestWhatIsSuppliedActsAsInPython(t *testing.T) {
	for _, c := range []struct{ code, want string }{
		{"load = 1\nx = dict(load=load), 'load' # load", `({"load": 1}, "load")`},
		{"x = net.name(1), net.link('1', '2')", `("WA", link WA-CA1)`},
		{"x = sum([1, 2.5, True]), sum([], 3)", "(4.5, 3)"},
		{"x = round(2.5), round(3.5), round(2.675, 2), round(7, 1)", "(2, 4, 2.67, 7)"},
		{
			"x = pow(3, 5), pow(2, 70), pow(2, -1), pow(5, 0), pow(4.0, 2)",
			"(243, 1180591620717411303424, 0.5, 1, 16.0)",
		},
		{"x = math.log2(8), math.log10(1000), math.ceil(2.1), math.log(1)", "(3.0, 3.0, 3, 0.0)"},
		{"from math import sqrt as root, inf\nx = root(9), -inf < 0", "(3.0, True)"},
		{"x = [3, 1, 2]\ny = x\ny.sort(key=lambda v: -v)", "[3, 2, 1]"},
		{"x = [1, 2]\nx.reverse()\nx.copy().append(x.count(1))", "[2, 1]"},
		{"x = [1]\ny = x\ny += (2,)\ny = y + [3]", "[1, 2]"},
		{"x = {1: [0]}\nx[1][0] += 2\nx[1][0] *= 4\ny = x\ny |= {2: 2}", "{1: [8], 2: 2}"},
		{"x = min([], default=7), max([1, 3], default=7), min(4, 2, key=abs)", "(7, 3, 2)"},
		{"x = list(enumerate(['a'], start=1)), divmod(-7, 2), (1 < 2) * 5", `([(1, "a")], (-4, 1), 5)`},
		{"x = map(abs, filter(lambda v: v < 0, [-1, 2])), next([], 5)", "([1], 5)"},
		{"x = isinstance(1, (float, int)), isinstance('a', list)", "(True, False)"},
		{"h = [5, 3, 8, 1]\nheapq.heapify(h)\nx = [heapq.heappop(h) for _ in h[:]]", "[1, 3, 5, 8]"},
		{
			"x = '%s and %d' % (True, 2), 3 not in [1], 'a' in 'ba', 2 in range(3)",
			`("True and 2", True, True, True)`,
		},
		{
			"b = net.paths(request)[0].blocks()\nb.sort(reverse=True)\nx = b[0].above, b[-1].start, b == []",
			"(0, 0, False)",
		},
		{
			"p = net.paths(request)[0]\nx = p == net.path(request, p.nodes), p.block(3) in p.blocks(), p.block(100)",
			"(True, True, None)",
		},
		{"x = [b.start for b in net.paths(request)[0].blocks()[2:4] + []]", "[2, 3]"},
		{"x = net.links[0].runs(), len(net.links), net.links[0].frees_in(0)", "([(0, 100)], 44, 0.0)"},
	} {
		wantMistake(t, mistakeIn(t, allocateWith(c.code+"\nfail(x)"), 1), 3+strings.Count(c.code, "\n"),
			"fail: "+c.want)
	}
}

var fixLine = regexp.MustCompile(`(?m)^#fix (\d+) \| (.*?) \| (.*)\n`)

// Each file is an algorithm as a Python user would type it. Each "#fix LINE | WORDS | CODE" at its end is a message
// that it gets in turn, and the line that a reader of the message would type instead. It must then run, and carry
// traffic.
func TestTenAlgorithmsInPythonRunOrLeadToTheirFix(t *testing.T) {
	files, err := filepath.Glob("testdata/python/*.py")
	if err != nil || len(files) < 10 {
		t.Fatalf("found %d files: %v", len(files), err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			content, err := os.ReadFile(file)
			must(t, err)
			lines := strings.Split(fixLine.ReplaceAllString(string(content), ""), "\n")
			for _, fix := range fixLine.FindAllStringSubmatch(string(content), -1) {
				line, _ := strconv.Atoi(fix[1])
				wantMistake(t, mistakeIn(t, strings.Join(lines, "\n"), 50), line, fix[2])
				code := strings.TrimLeft(lines[line-1], " ")
				lines[line-1] = strings.TrimSuffix(lines[line-1], code) + fix[3]
			}
			player, err := prepare(t, onNsfnet(t, scripted(strings.Join(lines, "\n")))).Watch(jobAt(20), nil)
			must(t, err)
			must(t, player.Seek(200))
			if result := player.Frame().Counted; result.Requests != 200 || result.Blocked*10 > result.Requests {
				t.Errorf("at a light load, it blocks %d of %d", result.Blocked, result.Requests)
			}
		})
	}
}
