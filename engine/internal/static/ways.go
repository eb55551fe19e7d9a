package static

import "slices"

// ways lists how a path can carry a connection. Without conversion that is one leg. With it, a path may also be cut
// as seldom as each format needs, or at every regenerator.
func (p *Problem) ways(rate int, from int32, fibres []int32) (routes []Route) {
	if p.ByCost {
		routes = p.cheaperWays(rate, from, fibres)
	}
	if p.Ranges != nil {
		for _, route := range p.waysInOtherRanges(rate, from, fibres) {
			routes = addRoute(routes, route)
		}
	}
	if !p.Convert {
		return addRoute(routes, p.inNarrowestFormat(rate, from, fibres))
	}
	for _, format := range slices.Backward(p.Rates[rate]) {
		asFarAsItReaches := func(from int32, rest []int32) int { return p.FirstStretch(from, rest, format.Limit) }
		routes = addRoute(routes, p.cut(rate, from, fibres, asFarAsItReaches))
	}
	return addRoute(routes, p.cut(rate, from, fibres, p.toNextRegenerator))
}

// inNarrowestFormat makes a path one leg. It returns nil if no format reaches along it.
func (p *Problem) inNarrowestFormat(rate int, from int32, fibres []int32) Route {
	format := narrowestThat(p.Rates[rate], func(f Format) bool {
		_, reaches := p.Regenerations(from, fibres, f.Limit)
		return reaches
	})
	if format == none {
		return nil
	}
	return Route{{Fibres: fibres, From: from, Format: int32(format), Width: p.Rates[rate][format].Width}}
}

// narrowestThat returns the position of the narrowest format that will do, and of equals the cheapest; or none.
func narrowestThat(formats []Format, willDo func(Format) bool) int {
	chosen := none
	for i, format := range formats {
		better := chosen == none || format.Width == formats[chosen].Width && format.Cost < formats[chosen].Cost
		if better && willDo(format) {
			chosen = i
		}
	}
	return chosen
}

// toNextRegenerator counts a path's fibres up to its first regenerator, or its end.
func (p *Problem) toNextRegenerator(node int32, fibres []int32) int {
	for i, fibre := range fibres {
		node = p.Across(node, fibre)
		if p.Regenerator[node] {
			return i + 1
		}
	}
	return len(fibres)
}

// cut divides a path into legs, each of as many fibres as next says. It returns nil if one is out of reach.
func (p *Problem) cut(rate int, from int32, fibres []int32, next func(from int32, rest []int32) int) (route Route) {
	for len(fibres) > 0 {
		stretch := fibres[:next(from, fibres)]
		format := narrowestThat(p.Rates[rate], func(f Format) bool {
			return p.FirstStretch(from, stretch, f.Limit) == len(stretch)
		})
		if len(stretch) == 0 || format < 0 {
			return nil
		}
		route = append(route, Leg{Fibres: stretch, From: from, Format: int32(format), Width: p.Rates[rate][format].Width})
		from = p.End(from, stretch)
		fibres = fibres[len(stretch):]
	}
	return route
}

func addRoute(routes []Route, route Route) []Route {
	if route == nil || slices.ContainsFunc(routes, route.equal) {
		return routes
	}
	return append(routes, route)
}

func protected(working, backup Route) Route {
	route := slices.Concat(working, backup)
	for i := len(working); i < len(route); i++ {
		route[i].Backup = true
	}
	return route
}
