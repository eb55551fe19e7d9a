// Package cmaes minimises a noisy function by the covariance matrix adaptation evolution strategy (CMA-ES), with the
// constants of Hansen's tutorial, arXiv:1604.00772.
//
// gonum's CmaEsChol adds 0.8 MB to a WebAssembly program, 0.2 MB after gzip (gonum 0.17, Go 1.26), and the page's first
// download has a budget. Its linear algebra also has assembly, so it does not promise the same bits on every processor,
// though a short search did agree between amd64 and WebAssembly. Here each product is wrapped in float64(), which
// forbids the compiler to fuse it.
package cmaes

import (
	"cmp"
	"math"
	"slices"

	"eonlab/engine/internal/portable"
	"eonlab/internal/sorting"
)

// Search is a normal distribution over points, which moves towards the lower values. It starts at the origin.
type Search struct {
	// Mean is the best guess so far. Only read it.
	Mean []float64

	random     portable.Random
	step       float64
	covariance [][]float64
	factor     [][]float64 // its lower Cholesky factor
	weights    []float64   // of the better half of a generation
	effective  float64     // the number of points that those weights amount to
	// The recent moves of the mean, as drawn and as taken.
	stepPath, shapePath []float64
	draws, moves        [][]float64 // per point of the generation: standard normal, and times factor
}

// New starts a search with a step of 1 in each dimension, and so many points in a generation.
func New(dimensions, population int, random portable.Random) *Search {
	s := &Search{
		Mean: make([]float64, dimensions), random: random, step: 1, covariance: identity(dimensions),
		factor:   identity(dimensions),
		stepPath: make([]float64, dimensions), shapePath: make([]float64, dimensions),
		draws: make([][]float64, population), moves: make([][]float64, population),
	}
	sum := 0.0
	for rank := range population / 2 {
		s.weights = append(s.weights, portable.Log(float64(population+1)/float64(2*rank+2)))
		sum += s.weights[rank]
	}
	for rank := range s.weights {
		s.weights[rank] /= sum
	}
	s.effective = 1 / dot(s.weights, s.weights)
	return s
}

// Ask draws a generation. Its points come in mirrored pairs, which cancels much of the noise of drawing.
func (s *Search) Ask() (points [][]float64) {
	for p := range s.draws {
		draw := make([]float64, len(s.Mean))
		move := make([]float64, len(s.Mean))
		point := slices.Clone(s.Mean)
		for i := range draw {
			if p%2 == 0 {
				draw[i] = s.normal()
			} else {
				draw[i] = -s.draws[p-1][i]
			}
			move[i] = dot(s.factor[i][:i+1], draw)
			point[i] += float64(s.step * move[i])
		}
		s.draws[p] = draw
		s.moves[p] = move
		points = append(points, point)
	}
	return points
}

// Tell takes the value at each point of the last Ask. Only their order matters.
func (s *Search) Tell(values []float64) {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	sorting.StablyBy(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	n, mu := float64(len(s.Mean)), s.effective
	stepRate := (mu + 2) / (n + mu + 5)
	shapeRate := (4 + mu/n) / (n + 4 + 2*mu/n)
	pathShare := 2 / (float64((n+1.3)*(n+1.3)) + mu)
	rankShare := min(1-pathShare, 2*(mu-2+1/mu)/(float64((n+2)*(n+2))+mu))
	for i := range s.Mean {
		var draw, move float64
		for rank, weight := range s.weights {
			draw += float64(weight * s.draws[order[rank]][i])
			move += float64(weight * s.moves[order[rank]][i])
		}
		s.Mean[i] += float64(s.step * move)
		s.stepPath[i] = float64((1-stepRate)*s.stepPath[i]) + float64(math.Sqrt(stepRate*(2-stepRate)*mu)*draw)
		s.shapePath[i] = float64((1-shapeRate)*s.shapePath[i]) + float64(math.Sqrt(shapeRate*(2-shapeRate)*mu)*move)
	}
	for i, row := range s.covariance {
		for j := range i + 1 {
			spread := 0.0
			for rank, weight := range s.weights {
				spread += float64(weight * s.moves[order[rank]][i] * s.moves[order[rank]][j])
			}
			row[j] = float64((1-pathShare-rankShare)*row[j]) + float64(pathShare*s.shapePath[i]*s.shapePath[j]) +
				float64(rankShare*spread)
			rest := row[j] - dot(s.factor[i][:j], s.factor[j])
			if j < i {
				s.factor[i][j] = rest / s.factor[j][j]
			} else {
				s.factor[i][i] = math.Sqrt(max(rest, 1e-20))
			}
		}
	}
	damping := 1 + float64(2*max(0, math.Sqrt((mu-1)/(n+1))-1)) + stepRate
	expected := float64(math.Sqrt(n) * (1 - 1/(4*n) + 1/(21*n*n)))
	s.step *= portable.Exp(min(1, stepRate/damping*(math.Sqrt(dot(s.stepPath, s.stepPath))/expected-1)))
}

// normal is Marsaglia's polar method.
func (s *Search) normal() float64 {
	for {
		x := float64(float64(int64(s.random.Next())>>11) * 0x1p-52)
		y := float64(float64(int64(s.random.Next())>>11) * 0x1p-52)
		if square := float64(x*x) + float64(y*y); square > 0 && square < 1 {
			return x * math.Sqrt(-2*portable.Log(square)/square)
		}
	}
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

func identity(size int) [][]float64 {
	rows := make([][]float64, size)
	for i := range rows {
		rows[i] = make([]float64, size)
		rows[i][i] = 1
	}
	return rows
}
