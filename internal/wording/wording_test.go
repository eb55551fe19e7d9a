package wording

import "testing"

func TestNumbersAndPhrasesReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range [][2]string{
		{Number(1234567.891, 3), "1,234,568"}, {Number(0.012345, 2), "0.012"}, {Number(2.50, 5), "2.5"}, {Number(-1500, 2), "−1,500"},
		{Exact(12.5), "12.5"}, {Plain(1e6), "1000000"}, {Whole(-123456), "−123,456"}, {Whole(999), "999"}, {Percent(0.001, 1), "0.1%"},
		{Km(2500.001), "2,500.001 km"}, {Km(800), "800 km"}, {Count(1, "slot"), "1 slot"}, {Count(1200, "slot"), "1,200 slots"},
		{Slots(3, 1), "slot 3"}, {Slots(3, 4), "slots 3–6"}, {List([]string{"a", "b", "c"}), "a, b and c"}, {List(nil), ""},
		{ShortList([]string{"a", "b", "c", "d"}, 3), "a, b and 2 more"}, {Sentence("é b"), "É b."}, {Sentence("why?"), "Why?"}, {Sentence(""), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
