package panel

import (
	"testing"

	"eonlab/app/internal/present/report"
)

func TestATableIsSplitOnlyIfItsColumnsDoNotFit(t *testing.T) {
	table := report.Table{
		Columns: []string{"Missed", "Capacity", "Fragmentation"},
		Rows: []report.TableRow{
			{Name: "SFPS(LBR)+FF", Cells: []report.Cell{{Value: "none"}, {Value: "none"}, {Value: "2.78%"}}},
		},
	}
	for widthPx, want := range map[float64]int{450: 3, 300: 1} {
		if got := new(ChartChoice).columnsWithin(widthPx, table); got != want {
			t.Errorf("%g px take %d columns, not %d", widthPx, got, want)
		}
	}
}
