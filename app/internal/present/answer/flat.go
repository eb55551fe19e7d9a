package answer

import (
	"math"

	"eonlab/engine/experiment"
)

// Flatness is why a run's curves say little. The zero value means that they do not look flat.
type Flatness int

// The ways of being flat.
const (
	NothingBlocked Flatness = iota + 1
	MostlyBlocked           // every algorithm blocks over half of the bandwidth at every load
	Level                   // the load grows by half or more, and no algorithm's blocking grows by a tenth
)

// Flat judges a finished run.
func Flat(algorithms int, points []experiment.Point) Flatness {
	if len(points) == 0 {
		return 0
	}
	least, most := math.Inf(1), 0.0
	for _, point := range points {
		mean := point.Estimate(bbp()).Mean
		least = min(least, mean)
		most = max(most, mean)
	}
	if most == 0 {
		return NothingBlocked
	} else if least > 0.5 {
		return MostlyBlocked
	}
	for algorithm := range algorithms {
		curve := Curve(points, algorithm)
		if len(curve) == 0 {
			return 0
		}
		first, last := curve[0], curve[len(curve)-1]
		if last.LoadErlang < 1.5*first.LoadErlang || last.Estimate(bbp()).Mean > 1.1*first.Estimate(bbp()).Mean {
			return 0
		}
	}
	return Level
}
