package netfile

import (
	"strings"
	"testing"
)

func TestNumericLabelsNeedNotAscend(t *testing.T) {
	const ring = "1-10 50, 1-3 80, 10-2 60, 2-3 70"
	for name, c := range map[string]struct{ content, links string }{
		"sorted as text":    {",1,10,2,3\n1,0,50,0,80\n10,50,0,60,0\n2,0,60,0,70\n3,80,0,70,0", ring},
		"an empty diagonal": {",1,10,2,3\n1,,50,,80\n10,50,,60,\n2,,60,,70\n3,80,,70,", ring},
		"a dash as corner":  {"- 1 10 2 3\n1 0 50 0 80\n10 50 0 60 0\n2 0 60 0 70\n3 80 0 70 0", ring},
		"with totals":       {",1,10,2,3,Total\n1,0,50,0,80,130\n10,50,0,60,0,110\n2,0,60,0,70,130\n3,80,0,70,0,150", ring},
		"descending":        {",9,7,5\n9,0,50,80\n7,50,0,60\n5,80,60,0", "9-7 50, 9-5 80, 7-5 60"},
		"shuffled":          {",2,1,3\n2,,50,80\n1,50,,60\n3,80,60,", "2-1 50, 2-3 80, 1-3 60"},
		"a triangle":        {",9,7,5\n9,,50,80\n7,,,60\n5,,,", "9-7 50, 9-5 80, 7-5 60"},
		"rows in own order": {",9,7,5\n5,80,60,\n7,50,,60\n9,,50,80", "5-9 80, 5-7 60, 7-9 50"},
		"no labels":         {"0 3 1 2\n3 0 5 0\n1 5 0 4\n2 0 4 0", "1-2 3, 1-3 1, 1-4 2, 2-3 5, 3-4 4"},
	} {
		if read := mustRead(t, c.content); links(read.Network) != c.links || read.Doubt != "" {
			t.Errorf("%s: got %s, want %s. %s", name, links(read.Network), c.links, read.Doubt)
		}
	}
}

func TestAMatrixThatMayBeLabelledIsOfferedBothWays(t *testing.T) {
	_, choices := Survey([]byte(",30,10,20\n30,,5,7\n10,5,,9\n20,7,9,"), Options{})
	if len(choices) != 2 || !strings.HasPrefix(choices[0].Result, "3 nodes") || !strings.HasPrefix(choices[1].Result, "4 nodes") {
		t.Errorf("the choices are %+v", choices)
	}
}
