package paths

// FirstStretch is how many of a path's fibres a signal crosses unregenerated, if limit bounds its impairment: all, or
// as many as lead to the last regenerator that it reaches, or 0.
func (g *Graph) FirstStretch(from int32, fibres []int32, limit int64) (crossed int) {
	var impairment int64
	for i, fibre := range fibres {
		impairment += g.FibreImpairment[fibre]
		if impairment > limit {
			return crossed
		}
		from = g.Across(from, fibre)
		if g.Regenerator[from] {
			crossed = i + 1
		}
	}
	return len(fibres)
}

// Regenerations lists the fewest sites that keep each stretch of a path within a limit, each as late as can be, and
// reports whether any do.
func (g *Graph) Regenerations(from int32, fibres []int32, limit int64) (sites []int32, reaches bool) {
	for {
		crossed := g.FirstStretch(from, fibres, limit)
		if crossed == 0 || crossed == len(fibres) {
			return sites, crossed > 0
		}
		from = g.End(from, fibres[:crossed])
		fibres = fibres[crossed:]
		sites = append(sites, from)
	}
}

// End is the last node of a path.
func (g *Graph) End(from int32, fibres []int32) int32 {
	for _, fibre := range fibres {
		from = g.Across(from, fibre)
	}
	return from
}
