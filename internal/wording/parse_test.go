package wording

import (
	"slices"
	"strings"
	"testing"
)

func TestListsAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string][]float64{
		"550 600": {550, 600}, "550,600,700": {550, 600, 700}, "850, 1,200": {850, 1200}, "1,000": {1000}, "1.5; 2,": {1.5, 2},
		"1,5 2,5": nil, "5 x": nil, "NaN": nil, "850,1,000": nil,
		"1,500": nil, "2,5": nil, "0.5,0.7": {0.5, 0.7}, "10,20": {10, 20}, strings.Repeat("1 ", 10_001): nil,
	} {
		if got, err := ParseList(text); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
}
