package scripting

import "embed"

//go:embed examples/*.star
var exampleFiles embed.FS

// Example is a script to start from.
type Example struct {
	Key, Name, Text string
}

// Examples lists them from the simplest on.
func Examples() []Example {
	examples := []Example{
		{Key: "first-fit", Name: "First fit"},
		{Key: "least-loaded", Name: "Least loaded path"},
		{Key: "fewest-cuts", Name: "Fewest cuts, then misalignment"},
		{Key: "own-search", Name: "A search of one's own"},
		{Key: "holding-times", Name: "Using holding times"},
		{Key: "learning", Name: "Learning as it goes"},
	}
	for i := range examples {
		examples[i].Text = ExampleText(examples[i].Key)
	}
	return examples
}

// ExampleText is empty for a key that no example has.
func ExampleText(key string) string {
	text, _ := exampleFiles.ReadFile("examples/" + key + ".star")
	return string(text)
}
