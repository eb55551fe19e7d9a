package ui

func newWatch(p *page) screen { return newExperiment(p) }
