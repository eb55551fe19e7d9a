package ui

func newStoredRuns(p *page) screen { return newExperiment(p) }
