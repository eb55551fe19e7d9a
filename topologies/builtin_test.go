package topologies

import "testing"

// Links name the built-ins, so their sizes and lengths may never change.
func TestBuiltinsAreAsReleased(t *testing.T) {
	want := map[string][3]int{
		"usnet":          {24, 43, 43000},
		"usnet-short":    {24, 43, 13216},
		"mesh15":         {15, 26, 12990},
		"nsfnet":         {14, 22, 21300},
		"cost239":        {11, 26, 30090},
		"germany50":      {50, 88, 8862},
		"coronet75":      {75, 99, 39182},
		"jpn48":          {48, 82, 12576},
		"cost239-ptrnet": {11, 26, 14954},
	}
	for _, builtin := range Builtins() {
		net, _ := Load(builtin.Name)
		km := 0.0
		for _, link := range net.Links {
			km += link.Km()
		}
		pieces, err := net.Pieces()
		if got := [3]int{len(net.Nodes), len(net.Links), int(km)}; got != want[builtin.Name] || net.Validate() != nil || err != nil || len(pieces) != 1 {
			t.Errorf("%s: %v nodes, links and km in %d pieces; %v", builtin.Name, got, len(pieces), net.Validate())
		}
	}
	if _, found := Load("../builtin/usnet"); found {
		t.Error("a path was taken for a name")
	}
}
