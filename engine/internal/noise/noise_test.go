package noise

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"eonlab/engine/network"
)

var standard = Settings{
	SpanKm: 80, LossDbPerKm: 0.2, DispersionPsPerNmKm: 16.7, GammaPerWKm: 1.3, NoiseFigureDb: 5, MarginDb: 2,
}

func TestTheBestPowerAndTheReachesOfStandardFibre(t *testing.T) {
	m := New(standard, 4800)
	amplifiers, perPsi := m.Line(1, 80)
	if got := fmt.Sprintf("%.4f %.2f %.3f",
		m.FullPsi, m.Launch(), -Db(amplifiers+perPsi*m.FullPsi)); got != "11.5634 -2.77 28.345" {
		t.Errorf("Ψ, the launch power and one span's GSNR are %s", got)
	}
	for snrDb, km := range map[float64]float64{
		3.72: 14640, 6.73: 7280, 10.85: 2800, 13.24: 1600, 16.16: 800, 19.01: 400,
	} {
		if got := 80 * m.ReachSpans(snrDb); got != km {
			t.Errorf("%g dB reaches %g km, not %g", snrDb, got, km)
		}
	}
}

// testdata/gnpy.csv holds figures that GNPy, of the Telecom Infra Project, gave at its commit d65865b8. A plan lists
// groups of signals as COUNTxGHz/SPACING@FIRST. The test goes through the integers that a simulation uses.
func TestTheGsnrIsThatOfGnpy(t *testing.T) {
	file, _ := os.ReadFile("testdata/gnpy.csv")
	rows, err := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	if err != nil || len(rows) != 37 {
		t.Fatal(len(rows), err)
	}
	// A grid this fine has a slot's edge at every centre of the plans.
	const slotGHz, slots = 1.25, 4000
	for _, row := range rows[1:] {
		at := func(column int) float64 { value, _ := strconv.ParseFloat(row[column], 64); return value }
		spans := at(2)
		offset := at(9)
		ghz := at(10)
		want := at(13)
		settings := Settings{
			SpanKm: at(1), LossDbPerKm: at(3), DispersionPsPerNmKm: at(4), GammaPerWKm: at(5), NoiseFigureDb: at(6),
			LaunchDbm: new(at(7) - Db(ghz/32)),
		}
		line := &network.Network{
			Nodes: make([]network.Node, 2), Links: []network.Link{{To: 1, Metres: int64(1000 * spans * at(1))}},
		}
		bands := NewBandwidths(New(settings, slots*slotGHz).On(line), slots, slotGHz)
		starts := map[int]*Signal{}
		for group := range strings.FieldsSeq(row[8]) {
			var count, width, spacing, first float64
			_, err := fmt.Sscanf(strings.NewReplacer("x", " ", "/", " ", "@", " ").Replace(group), "%g %g %g %g",
				&count, &width, &spacing, &first)
			if err != nil {
				t.Fatal(err)
			}
			for i := range int(count) {
				starts[slots/2+int((first+
					float64(i)*spacing)/slotGHz)] = &Signal{Bandwidth: bands.Bandwidth(width), Limit: 1}
			}
		}
		lit := NewNeighbours(bands, 1)
		own := slots/2 + int(offset/slotGHz)
		for start, signal := range starts {
			lit.Add([]int32{0}, signal, start, 1)
		}
		tolerance := 0.25
		if spans == 1 {
			tolerance = 0.01
		} else if want < 10 {
			tolerance = 0.75 // GNPy takes the interference out of the signal
		}
		got := GsnrDb(lit.Noise(0, starts[own], own))
		t.Logf("%+.4f dB: %s", got-want, row[0])
		if math.Abs(got-want) > tolerance {
			t.Errorf("%s: %.3f dB, and GNPy has %.3f", row[0], got, want)
		}
	}
}
