package reports

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

// edited replaces a random stretch of the text with the word.
func edited(random *rand.Rand, text, word string) string {
	letters := []rune(text)
	start := random.IntN(len(letters) + 1)
	end := start + random.IntN(len(letters)-start+1)*random.IntN(2)
	return string(letters[:start]) + word + string(letters[end:])
}

func TestAMergeKeepsAllThatEitherTabTyped(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		base := "aéèb µ±c"[:[]int{0, 1, 5, 12}[random.IntN(4)]]
		ours, theirs := edited(random, base, "OÙRS"), edited(random, base, "THÉIRS")
		merged := merge(base, ours, theirs)
		if !strings.Contains(merged, "OÙRS") || !strings.Contains(merged, "THÉIRS") || !utf8.ValidString(merged) {
			t.Fatalf("%q became %q and %q, and then %q", base, ours, theirs, merged)
		}
	}
}

func TestAMergeMakesBothEdits(t *testing.T) {
	for _, c := range [][4]string{
		{"one two", "one", "one two", "one"},
		{"one two", "one tw", "1 two", "1 tw"},
		{"one two", "ne two", "one two three", "ne two three"},
		{"one", "x", "oNe", "oNxe"},
	} {
		if merged := merge(c[0], c[1], c[2]); merged != c[3] {
			t.Errorf("%q gives %q", c, merged)
		}
	}
}
