package provision

import (
	"eonlab/engine/internal/assign"
	"eonlab/engine/internal/lightpath"
	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/printed"
	"eonlab/engine/internal/resource"
	"eonlab/engine/internal/routers"
	"eonlab/engine/internal/routing"
	"eonlab/engine/internal/traffic"
)

// Algorithm is a router and an assignment rule. Both must have been set up on the network's spectrum.
type Algorithm struct {
	Method   routers.Method
	Setup    routing.Setup
	Assigner assign.Assigner
	FirstFit bool // the assigner takes the lowest start
}

// Provisioner finds the route of one lightpath. It adds to any router what the network's options ask for: conversion,
// units, actual neighbours, backups, ways round cut links, and moves.
type Provisioner struct {
	// Recording makes it list moves, and what each cut and repair did.
	Recording bool

	net       *Network
	algorithm Algorithm
	labels    int // expanded since a decider cleared it

	// Per rate, the formats for a search that converts if it may, and for one that never does.
	converting, unconverted [][]paths.Format
	// Likewise, those of AtOpenSites and AtAllSites.
	openSites, allSites [][]paths.Format

	working    *finder
	protection *protection // nil without backups
	probes     probes
	mover      mover
	claims     *resource.Claims // nil unless backups share
	affected   []*lightpath.Lightpath
}

// New sets an algorithm to work on a network.
func New(net *Network, algorithm Algorithm) *Provisioner {
	p := &Provisioner{net: net, algorithm: algorithm}
	if net.Noise != nil {
		p.algorithm.Setup.Allowed = net.Noise.UndisturbingStarts
	}
	options := &net.Options
	everySite := paths.NewSites(net.Tables)
	for _, rate := range net.Rates {
		converting, unconverted := rate.Formats, rate.Formats
		openSites, allSites := rate.WithoutCrosstalk(), rate.WithoutCrosstalk()
		if options.ByStretch() {
			converting = net.Sites.Formats(converting, options.Convert)
			unconverted = net.Sites.Formats(unconverted, false)
			openSites = net.Sites.Formats(openSites, options.Convert)
			allSites = everySite.Formats(allSites, options.Convert)
		}
		p.converting = append(p.converting, converting)
		p.unconverted = append(p.unconverted, unconverted)
		p.openSites = append(p.openSites, openSites)
		p.allSites = append(p.allSites, allSites)
	}
	p.working = p.newFinder(algorithm.Method, p.algorithm.Setup, algorithm.Assigner)
	if options.Protection.HasBackup() {
		p.protection = p.newProtection()
	}
	if net.sharing != nil {
		p.claims = resource.NewClaims(net.State)
	}
	return p
}

// Network is the one that it works on.
func (p *Provisioner) Network() *Network { return p.net }

// Algorithm is the one at work.
func (p *Provisioner) Algorithm() *Algorithm { return &p.algorithm }

// Router is the one that finds working paths.
func (p *Provisioner) Router() routing.Router { return p.working.router }

// provide looks for a new lightpath for s.Request. With mayMove, it moves others to make room if the options allow.
func (p *Provisioner) provide(s *Search, mayMove bool) (paths.Outcome, error) {
	s.Moves = nil
	outcome, err := p.search(s, routing.ForWorking)
	options := &p.net.Options
	if outcome != paths.NotFound || !mayMove || !options.Defragment && !options.Repack {
		return outcome, err
	}
	if p.net.inHand.chosen != nil || len(p.formats(s.Request)) == 0 || p.Separated(s.Request) {
		return outcome, err
	}
	return p.makeRoom(s)
}

// search finds all that a lightpath needs, round the links that are down. Nothing may be hidden before.
func (p *Provisioner) search(s *Search, purpose routing.Purpose) (outcome paths.Outcome, err error) {
	s.Backup = s.Backup[:0]
	s.Avoided = s.Avoided[:0]
	s.Refused = 0
	s.NoPair = false
	s.NoTransponder = false
	p.net.inHand = inHand{request: s.Request, purpose: purpose}
	p.net.HideDown()
	if p.protection != nil {
		outcome, err = p.searchPair(s)
	} else {
		outcome, err = p.working.find(s.Request, &s.Working)
	}
	p.net.State.Show(0)
	return outcome, err
}

// formats lists those of a request's formats that can reach in the empty network, as the router is given them.
func (p *Provisioner) formats(r *traffic.Request) []paths.Format {
	return p.working.formats[r.Rate][r.Format:]
}

// Print runs the router's printed search for a request, in the spectrum as it is shown.
func (p *Provisioner) Print(r *traffic.Request, maxSteps int) printed.Transcript {
	p.net.inHand = inHand{request: r}
	p.algorithm.Setup.Costs.Refresh()
	if p.working.layout != nil {
		p.working.layout.begin(r.Number)
	}
	return p.algorithm.Method.Search.Run(p.working.setup, r.From, r.To, p.working.formats[r.Rate], maxSteps)
}
