package report

import (
	"strings"
	"testing"

	"eonlab/app/internal/content/ready"
	"eonlab/engine/scenario"
)

func TestCoresDoNotMakeTheLineRatesOthers(t *testing.T) {
	s := ready.FirstVisit()
	s.Cores = scenario.DefaultCores()
	s.Cores.Layout = scenario.HexagonalCores
	s.Rates[0].Formats[0].CrosstalkDb = new(-19.0)
	name := Name("", s)
	if strings.Contains(name, "line rates") || !strings.Contains(name, "cores") {
		t.Errorf("it is called %q", name)
	}
}
