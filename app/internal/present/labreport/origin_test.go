package labreport

import (
	"strings"
	"testing"

	"eonlab/app/internal/state/route"
	"eonlab/app/internal/storage/store"
	"eonlab/engine/scenario"
)

func TestAReportListsAScriptLineByLineAsText(t *testing.T) {
	s := scenario.Default()
	s.Algorithms = []scenario.Algorithm{{Routing: "script", Script: "def allocate(request, net):\n    return 1 <b\n"}}
	figure := Figure{Number: 1, Content: &store.Figure{Origins: []store.Origin{OriginOf(s, route.Route{}, nil)}}}
	listed := Document{Sections: []Section{{Figures: []Figure{figure}}}}.SettingsHTML()
	if !strings.Contains(listed, "net):</p><p>    return 1 &lt;b</p>") {
		t.Errorf("got %s", listed)
	}
}
