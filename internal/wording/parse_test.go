package wording

import (
	"slices"
	"strings"
	"testing"
)

func TestListsAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string][]float64{
		"550 600": {550, 600}, "550,600,700": {550, 600, 700}, "850, 1,200": {850, 1200}, "1,000": {1000}, "1.5; 2,": {1.5, 2},
		"1,5 2,5": {1.5, 2.5}, "0,5": {0.5}, "1.000 2.000": nil, "550 Erlang, 600 Erlang": {550, 600},
		"1..4": {1, 2, 3, 4}, "500 to 2,000 step 500": {500, 1000, 1500, 2000}, "0, 0.1..0.3 step 0.1, 9": {0, 0.1, 0.2, 0.3, 9},
		"-2 to 1": {-2, -1, 0, 1}, "5..1": nil, "0.1..0.5": nil, "1..9 step 0": nil, "1..99999999999": nil, "1..": nil,
		"800, 1 200, 2 500": {800, 1200, 2500}, "800; 1 200": {800, 1200}, "500 1 000 10 000": {500, 1000, 10000},
		"1\u202f200 2\u202f500": {1200, 2500}, "500 to 1 500 step 500": {500, 1000, 1500}, "5 100 200": {5, 100, 200},
		"550 600, 700": {550, 600, 700}, "50 100 150": {50, 100, 150}, "800 1 200": nil, "1 200": nil, "50 100, 150": nil,
		"5 x": nil, "NaN": nil, "850,1,000": nil,
		"1,500": nil, "2,5": nil, "0.5,0.7": {0.5, 0.7}, "10,20": {10, 20}, strings.Repeat("1 ", 10_001): nil,
	} {
		if got, err := In("Erlang").List(text); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
}

func TestANumberTakesItsUnitAndAsksWhenInDoubt(t *testing.T) {
	for _, c := range []struct{ unit, text, want string }{
		{"km", "1500 km", "1500"}, {"km", "1,500km", "1500"}, {"km", "1 500 KM", "1500"}, {"km", "1\u202f500,5", "1500.5"}, {"km", "0.125", "0.125"},
		{"km", "1.500", "mean 1500 or 1.5?"}, {"km", "1.234", "mean 1234 or 1.2340?"}, {"km", "1.2340", "1.234"},
		{"km", "1.500,5", "1500.5"}, {"km", "1,500.5", "1500.5"}, {"km", "1.000.000", "1000000"}, {"km", "5 GHz", "not a number of km"},
		{"GHz", "37.5 GHz", "37.5"}, {"GHz", "37,5", "37.5"}, {"GHz", "3.125", "3.125"}, {"GHz", "3,125", "mean 3125 or 3.125?"},
		{"Gb/s", "400G", "400"}, {"Gb/s", "400 Gbps", "400"}, {"%", "12,5 %", "12.5"}, {"dBm", "−1,5 dBm", "-1.5"}, {"Erlang", "1e3", "1000"},
		{"Gb/s", "1 Tb/s", "1000"}, {"Gb/s", "1,6T", "1600"}, {"Gb/s", "2,500 Mb/s", "2.5"}, {"GHz", "4.8 THz", "4800"},
		{"hours", "24 h", "24"}, {"hours", "2 days", "48"}, {"hours", "90 min", "1.5"}, {"days", "24 h", "1"},
		{"km", "1 Tb/s", "not a number of km"},
		{"", "1,2,3", "not a number"}, {"", "--1", "not a number"}, {"km", "km", "not a number"},
	} {
		value, err := In(c.unit).Number(c.text)
		if err == nil && Plain(value) != c.want || err != nil && (!strings.Contains(c.want, " ") || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q in %s gave %v, %v; want %s", c.text, c.unit, value, err, c.want)
		}
	}
	if n, err := (Quantity{}).Whole("15.000"); err == nil {
		t.Errorf("15.000 was taken for %d", n)
	}
}

func TestAListMayMixUnitsUnlessThatIsInDoubt(t *testing.T) {
	for text, want := range map[string][]float64{
		"100, 400, 1 Tb/s": {100, 400, 1000}, "1 Tb/s, 2 Tb/s": {1000, 2000}, "400G 1.6T": {400, 1600}, "1.6 Tb/s": {1600},
		"1,6 Tb/s":  nil,
		"1, 2 Tb/s": nil, "1 2T": nil,
	} {
		if got, err := In("Gb/s").List(text); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
}
