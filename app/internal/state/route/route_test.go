package route

import (
	"reflect"
	"testing"
)

func TestRoutes(t *testing.T) {
	for fragment, want := range map[string]Route{
		"#": {}, "#v1.abc": {Link: "v1.abc"}, "#v1": {Link: "v1"}, "#help": {View: "help"},
		"#watch/2/a%2Fb/v12.abc": {View: "watch", Args: []string{"2", "a/b"}, Link: "v12.abc"},
	} {
		if got := Parse(fragment); !reflect.DeepEqual(got, want) || got.Fragment() != fragment {
			t.Errorf("%s gave %+v, written %s", fragment, got, got.Fragment())
		}
	}
}

func TestLinkIn(t *testing.T) {
	for text, want := range map[string]string{
		" https://example.org/lab/#v1.abc \n":        "#v1.abc",
		"https://example.org/#watch/2/v1.abc\r\ndef": "#watch/2/v1.abcdef",
		"#v1.abc":        "#v1.abc",
		"#v1.2\na,b,100": "",
		"#v1.2 of my network, with three more links":  "",
		"a,b,100#v1.abcdefghijklmnopqrstuvwxyz":       "",
		"https://example.org/networks/ring.csv#top":   "",
		"# https://example.org/#v1.abcdefgh\na,b,100": "",
	} {
		if got, found := LinkIn(text); got != want || found != (want != "") {
			t.Errorf("%q gave %q", text, got)
		}
	}
}
