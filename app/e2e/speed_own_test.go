package e2e

import (
	"eonlab/engine/scenario"
	"eonlab/internal/scripting"
)

// addOwnAlgorithms adds a user's own algorithms, on five paths in DeepRMSA's NSFNET.
func addOwnAlgorithms(add func(name, base, file string, loadErlang float64, requests int, changes ...caseChange)) {
	const base = "KSP on NSFNET"
	own := func(name, base string, requests int, algorithm scenario.Algorithm) {
		add(name, base, "deeprmsa-nsfnet", 250, requests, withAlgorithm(algorithm))
	}
	own(base, "", 300_000, scenario.Algorithm{Routing: "ksp", K: 5})
	own("own: choice", base, 50_000,
		scenario.Algorithm{Routing: "ksp", K: 5, Choice: "1000*cuts + width*hops + start/100"})
	own("own: first-fit script", base, 30_000, exampleScript("first-fit"))
	own("own: fewest-cuts script", base, 3_000, exampleScript("fewest-cuts"))
}

func exampleScript(key string) scenario.Algorithm {
	return scenario.Algorithm{Routing: "script", Script: scripting.ExampleText(key)}
}

// programFor names the program whose workers end up doing a scenario's jobs.
func programFor(s *scenario.Scenario) string {
	if s.Algorithms[0].Script != "" {
		return "scripts"
	}
	return "page"
}
