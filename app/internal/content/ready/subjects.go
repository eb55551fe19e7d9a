package ready

import "eonlab/engine/scenario"

// HeadroomDb is what the page gives new lightpaths when actual neighbours are chosen. docs/signal.md says why.
const HeadroomDb = 0.5

// Start switches an optional group of settings on, with values to start from.
func Start(s *scenario.Scenario, group string) { s.AddEntry(group) }
