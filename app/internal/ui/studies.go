package ui

func newStudies(p *page) screen { return newExperiment(p) }
