package main

import (
	"regexp"
	"strings"
	"testing"
)

// Each case is a command in testdata/demands, with patterns for all that it prints: ! marks one that must not occur.
func TestDemandFilesOfRealShapesAreReadRightly(t *testing.T) {
	t.Chdir("testdata/demands")
	const listed = "plan --order listed "
	for command, patterns := range map[string][]string{
		listed + "five.json reach-as-rate-a.csv": {`\n1,1,3,,[\d>]+,\d+,4,`, `\n2,2,4,,[\d>]+,\d+,6,`,
			`\n3,5,3,,[\d>]+,\d+,2,`},
		listed + "sndlib-unit-a.json sndlib-unit-a.txt": {`\n1,Ask,Bru,8,`, `\n2,Dal,Bru,2.5,`,
			"Mb/s were converted"},
		"network --length 80 three-counts-a.txt": {"km\n0,1,80\n1,2,80\n2,3,80\n3,0,80\n$",
			"4 nodes, 8 arcs and 5 demands"},
		"network three-counts-a.txt": {"eonlab: .*4 nodes and 4 links.*--length KM",
			"!--columns"},
		"plan three-counts-a.txt": {`\n5,2,1,`, `!\n6,`, "each direction has its own fibre"},
		listed + "zero.json slots-as-gbps-a.txt": {`\n1,0,2,,[\d>]+,\d+,7,`, `\n2,1,3,,[\d>]+,\d+,1,`,
			`\n3,3,2,,[\d>]+,\d+,5,`},
		listed + "zero.json slots-as-gbps-c.csv": {`\n1,0,2,,[\d>]+,\d+,4,`, `\n2,1,3,,[\d>]+,\d+,9,`},
		listed + "bare.json zero-based-a.csv": {`\n1,1,3,81.5,`, `\n2,4,2,240.25,`, `\n3,2,1,60,`,
			"by position, counted from 0"},
		listed + "towns.json n2p-by-position-a.n2p": {`\n1,2,3,30,`, `\n2,3,4,45,`, `\n3,4,2,12,`,
			"by position"},
		"network n2p-anycast-links-a.n2p": {"km\n2,3,140\n3,4,220\n4,2,305\n$"},
		listed + "gnpy.json gnpy-services-a.json": {`\n1,roadm Lund,roadm Nol,200,`,
			`\n2,roadm Moss,roadm Lund,100,`},
		listed + "gnpy.json gnpy-services-c.json": {`\n1,roadm Lund,roadm Nol,300,`,
			`\n2,roadm Moss,roadm Nol,100,`},
		listed + "zero.json count-line-as-pair-a.txt": {`\n1,0,2,,[\d>]+,\d+,2,`, `\n2,1,3,,[\d>]+,\d+,1,`,
			`!\n3,`},
		"plan --factor 100 zero.json pairs-only-a.txt":       {`\n1,0,2,100,`, `\n4,3,0,100,`, `!\n5,`},
		listed + "five.json bits-per-second-a.csv":           {`\n1,1,4,400,`, `\n2,2,3,100,`},
		"plan --factor 1e-9 five.json bits-per-second-a.csv": {`\n1,1,4,400,`},
		"replay five.json trace-departure-a.csv":             {`,1,1>2>3,0,3\n`, `,2,2>5>4,0,6\n`},
		listed + "five.json wrong-hint-a.txt":                {"eonlab: .*from,to,gbps", "!from,to,km"},
		"plan five.json":                                     {"eonlab: a scenario needs demands"},

		"network --length 50 no-lengths-on-command-line-a.txt": {"km\n0,1,50\n1,2,50\n2,3,50\n3,0,50\n0,2,50\n$"},
		listed + "n2p-demands-in-ip-layer-a.json n2p-demands-in-ip-layer-a.n2p": {`\n1,2,4,70,`, `\n2,3,2,35,`,
			`demands of "IP"`},
		listed + "false-added-up-note-a.json false-added-up-note-a.n2p": {`\n1,2,4,100,`, `\n2,2,4,100,`,
			`\n3,3,2,100,`, "!added up"},
	} {
		out, notes, code := eonlab(t, strings.Fields(command)...)
		if refused := strings.HasPrefix(patterns[0], "eonlab: "); refused != (code != 0) {
			t.Errorf("%s: exit %d\n%s", command, code, notes)
		}
		for _, pattern := range patterns {
			pattern, forbidden := strings.CutPrefix(pattern, "!")
			if regexp.MustCompile(pattern).MatchString(notes+out) == forbidden {
				t.Errorf("%s: %q, forbidden: %v\n%s%s", command, pattern, forbidden, notes, out)
			}
		}
	}
}

func TestARefusedTableShowsFlagsThatWork(t *testing.T) {
	const network = `"network": "net.csv", "algorithms": [{"routing": "ksp"}], "run": {"requests": 10, "replications": 1}`
	for name, c := range map[string]struct{ command, content, offer, want string }{
		"a column of no known meaning": {"plan s.json t.txt", "from,to,n\na,b,3\n", "1 demand, 3 slots",
			`\n1,a,b,,a>b,0,3,`},
		"positions": {"plan s.json t.txt", "1,2,40\n", "from b to c", `\n1,b,c,40,`},
		"weights":   {"run m.json", "from,to,am,pm\na,b,1,7\n", "a weight of 7", `\nKSP`},
		"departures": {"replay s.json t.txt", "from,to,t0,t1,gbps\na,b,2,7,40\n", "held for 5",
			`,1,a>b,0,`},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, "net.csv", "from,to,km\na,b,10\nb,c,10\n", "t.txt", c.content, "s.json", "{"+network+"}",
				"m.json", "{"+network+`, "traffic": {"loads": [1], "matrix": "t.txt"}}`)
			_, notes, code := eonlab(t, strings.Fields(c.command)...)
			offered := regexp.MustCompile(`(?m)^  (--.*?) +gives .*` + c.offer).FindStringSubmatch(notes)
			if code != 1 || offered == nil {
				t.Fatalf("exit %d\n%s", code, notes)
			}
			out, notes, code := eonlab(t, strings.Fields(c.command+" "+offered[1])...)
			if code != 0 || !regexp.MustCompile(c.want).MatchString(out) {
				t.Errorf("%s: exit %d\n%s%s", offered[1], code, notes, out)
			}
		})
	}
}
