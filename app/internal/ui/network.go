package ui

func newNetworkEditor(p *page) screen { return newExperiment(p) }
