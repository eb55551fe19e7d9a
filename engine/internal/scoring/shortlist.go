package scoring

import (
	"slices"

	"eonlab/engine/internal/paths"
	"eonlab/engine/internal/routing"
)

// ShortlistedPath is a path on which Foresight counted the loss of some blocks.
type ShortlistedPath struct {
	Fibres []int32
	Blocks int
	// Best has the lowest score of them, and Cheapest the lowest price.
	Best, Cheapest WeighedBlock
	Chosen         bool
}

// WeighedBlock is a block with the parts of its score.
type WeighedBlock struct {
	Format *paths.Format
	Start  int
	// The charges are for the room that it takes now, and later in the request's stay.
	Price, Charge, LaterCharge float64
	Loser                      *Loser // nil if it takes no pair's room now
}

// Score is what Foresight takes the lowest of.
func (b *WeighedBlock) Score() float64 { return b.Price + b.Charge + b.LaterCharge }

// Shortlist is what Foresight weighed for one request.
type Shortlist struct {
	// Paths come in the order of their cheapest blocks. There are none if the request is blocked.
	Paths []ShortlistedPath
	// Stay is the request's holding time over the mean. It is 0 unless departures counted.
	Stay float64
}

// Shortlist says what Foresight weighs for a request.
func (c *ForesightConstants) Shortlist(setup routing.Setup, from, to int32, formats []paths.Format) Shortlist {
	return newForesight(setup, c).explain(from, to, formats)
}

// Shortlist says what Foresight with departures weighs for the request in hand.
func (c *DepartureConstants) Shortlist(setup routing.Setup, from, to int32, formats []paths.Format) Shortlist {
	return c.newForesight(setup).explain(from, to, formats)
}

func (f *foresight) explain(from, to int32, formats []paths.Format) (list Shortlist) {
	var route routing.Route
	if f.Route(from, to, formats, &route) != paths.Found {
		return list
	}
	perLoss := f.lookAhead()
	if f.stay != nil {
		list.Stay = f.stay.length
	}
	for i := range f.shortlist {
		b := &f.shortlist[i]
		weighed := f.weigh(b, perLoss)
		at := slices.IndexFunc(list.Paths, func(p ShortlistedPath) bool { return slices.Equal(p.Fibres, b.fibres) })
		if at < 0 {
			at = len(list.Paths)
			list.Paths = append(list.Paths, ShortlistedPath{Fibres: b.fibres, Best: weighed, Cheapest: weighed})
		}
		path := &list.Paths[at]
		path.Blocks++
		if b.start == route.Starts.First() && b.format == route.Format && slices.Equal(b.fibres, route.Fibres) {
			path.Best = weighed
			path.Chosen = true
		} else if !path.Chosen && weighed.Score() < path.Best.Score() {
			path.Best = weighed
		}
	}
	return list
}

// weigh counts all the parts of a block's score in full.
func (f *foresight) weigh(b *block, perLoss float64) WeighedBlock {
	const unit = whole * whole
	f.outlook.Along(b.fibres)
	weighed := WeighedBlock{
		Format: b.format,
		Start:  b.start,
		Price:  float64(b.price) / unit,
		Charge: perLoss * f.outlook.Loss(b.start, b.format.Width) / unit,
		Loser:  f.outlook.loser(b.start, b.format.Width),
	}
	for stage := 0; f.stay != nil && stage < laterStages; stage++ {
		weighed.LaterCharge += f.stay.charge(stage, b, noLimit) / unit
	}
	return weighed
}
