package variables

import "eonlab/engine/internal/spectrum"

func below(s *Scene, b Block) float64 {
	if b.Path.Offered != nil {
		return float64(b.Path.Offered.RunBelow(b.Start))
	}
	run := b.Start
	for _, fibre := range b.Path.Fibres {
		run = min(run, s.State.Row(int(fibre)).RunBelow(b.Start))
	}
	return float64(run)
}

func above(s *Scene, b Block) float64 {
	if b.Path.Offered != nil {
		return float64(b.Path.Offered.RunFrom(b.Start + 1))
	}
	run := s.State.Slots
	for _, fibre := range b.Path.Fibres {
		run = min(run, s.State.Row(int(fibre)).RunFrom(b.Start+b.Width))
	}
	return float64(run)
}

func cuts(s *Scene, b Block) float64 {
	count := 0
	for _, fibre := range b.Path.Fibres {
		free := s.State.Row(int(fibre))
		if free.Has(b.Start-1) && free.Has(b.Start+b.Width) {
			count++
		}
	}
	return float64(count)
}

func startOfAll(s *Scene, _ Block, starts []int32, into []float64) {
	var within spectrum.Range
	for i, start := range starts {
		if int(start) >= within.First+within.Slots {
			within = s.State.RangeOf(int(start))
		}
		into[i] = float64(int(start) - within.First)
	}
}

// cutsOfAll looks at the fibres only for a block at an end of its run. One between two others cuts them all.
func cutsOfAll(s *Scene, b Block, starts []int32, into []float64) {
	everyFibre := float64(len(b.Path.Fibres))
	for i, start := range starts {
		into[i] = everyFibre
		if i == 0 || i == len(starts)-1 || starts[i+1]-starts[i-1] != 2 {
			b.Start = int(start)
			into[i] = cuts(s, b)
		}
	}
}

func slivers(s *Scene, b Block) float64 {
	count, narrowest := 0, s.State.Widths[0]
	for _, fibre := range b.Path.Fibres {
		free := s.State.Row(int(fibre))
		count += min(spectrum.Sliver(free.RunBelow(b.Start), narrowest), 1)
		count += min(spectrum.Sliver(free.RunFrom(b.Start+b.Width), narrowest), 1)
	}
	return float64(count)
}

// uses is quicker where the state tracks spectrum.Owners.
func uses(s *Scene, b Block) float64 {
	count := 0
	if s.State.Users != nil {
		for _, fibres := range s.State.Users[b.Start : b.Start+b.Width] {
			count += int(fibres)
		}
		return float64(count)
	}
	for fibre := range s.State.Fibres {
		count += b.Width - s.State.Row(fibre).CountIn(b.Start, b.Width)
	}
	return float64(count)
}

func waste(s *Scene, b Block) float64 {
	for run := len(s.wasteOf); run <= s.State.Slots; run++ {
		s.wasteOf = append(s.wasteOf, spectrum.Waste(run, s.State.Widths))
	}
	blocks := 0.0
	for _, fibre := range b.Path.Fibres {
		free := s.State.Row(int(fibre))
		below, above := free.RunBelow(b.Start), free.RunFrom(b.Start+b.Width)
		blocks += s.wasteOf[below] + s.wasteOf[above] - s.wasteOf[below+b.Width+above]
	}
	return blocks
}

func loss(s *Scene, b Block) float64 {
	if s.outlook == nil {
		s.outlook = s.NewOutlook()
	}
	if s.lookedAt == nil {
		s.outlook.Refresh()
	}
	if s.lookedAt != b.Path {
		s.lookedAt = b.Path
		s.outlook.Along(b.Path.Fibres)
	}
	return s.outlook.Loss(b.Start, b.Width)
}

func km(s *Scene, b Block) float64 {
	metres, perLink := int64(0), s.fibresPerLink()
	for _, fibre := range b.Path.Fibres {
		metres += s.Network.Links[fibre/perLink].Metres
	}
	return float64(metres) / 1000
}

func common(s *Scene, b Block) float64 {
	if s.scratch == nil {
		s.scratch = spectrum.NewSet(s.State.Slots)
	}
	s.State.Common(s.scratch, b.Path.Fibres)
	return float64(s.scratch.Count())
}

func fewest(s *Scene, b Block) float64 {
	free := int32(s.State.Slots)
	for _, fibre := range b.Path.Fibres {
		free = min(free, s.State.FreeCount[fibre])
	}
	return float64(free)
}

func misalignment(s *Scene, b Block) float64 {
	beside := s.beside(b.Path)
	free, words := 0, s.State.Words
	for digit := range beside.digits {
		free += beside.free[digit*words:][:words].CountIn(b.Start, b.Width) << digit
	}
	return float64(2*free - b.Width*beside.fibres)
}
