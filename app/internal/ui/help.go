package ui

func newHelp(p *page) screen { return newExperiment(p) }
