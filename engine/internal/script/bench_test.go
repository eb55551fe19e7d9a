package script_test

import (
	"testing"

	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
)

// BenchmarkOwnAlgorithms is for profiling. "make bench" has the figures in a browser.
func BenchmarkOwnAlgorithms(b *testing.B) {
	algorithms := map[string]scenario.Algorithm{"choice": {Routing: "ksp", K: 5,
		Choice: "1000*cuts + width*hops + start/100"}}
	for _, example := range scripting.Examples() {
		algorithms[example.Key] = scripted(example.Text)
	}
	for name, algorithm := range algorithms {
		b.Run(name, func(b *testing.B) {
			s := onNsfnet(b, algorithm)
			s.Traffic.TruncateHolding, s.Run.Requests = true, b.N
			model := prepare(b, s)
			b.ReportAllocs()
			b.ResetTimer()
			_, err := model.Replicate(jobAt(250), nil)
			must(b, err)
		})
	}
}
