package variables

import (
	"fmt"
	"math"
	"math/bits"

	"eonlab/engine/internal/formula"
	"eonlab/engine/internal/spectrum"
)

// Names lists the table as a formula's variables.
func Names() []formula.Variable {
	names := make([]formula.Variable, len(Table))
	for i, variable := range Table {
		names[i] = formula.Variable{Name: variable.Name, About: variable.About}
	}
	return names
}

// Parse reads a formula over the table. Its error is a *formula.Error.
func Parse(text string) (*formula.Formula, error) { return formula.Parse(text, Names()) }

// Reads reports whether a formula from Parse has the variable of that name.
func Reads(parsed *formula.Formula, name string) bool {
	for i := range Table {
		if Table[i].Name == name {
			return parsed.Uses(i)
		}
	}
	return false
}

// Scorer gives blocks the values of a formula from Parse.
type Scorer struct {
	scene   *Scene
	columns formula.Columns
	block   Block // the path and width in hand
	starts  []int32
}

// NewScorer returns a scorer that reads the scene.
func NewScorer(scene *Scene, parsed *formula.Formula) *Scorer {
	return &Scorer{scene: scene, columns: formula.Columns{Formula: parsed}}
}

// Score is the formula's value for one block.
func (s *Scorer) Score(block Block) float64 { return s.columns.Formula.Evaluate(s.values(block)) }

// Describe says what the formula gives for a block, and from which values.
func (s *Scorer) Describe(block Block) string { return s.columns.Formula.Describe(s.values(block)) }

func (s *Scorer) values(block Block) []float64 {
	values := make([]float64, len(Table))
	for i := range Table {
		if s.columns.Formula.Uses(i) {
			values[i] = Table[i].Of(s.scene, block)
		}
	}
	return values
}

// Lowest finds the start with the lowest score; of equals, the lowest. There must be a start.
func (s *Scorer) Lowest(path *Path, width int, among spectrum.Set) (start int, score float64, err error) {
	starts := s.starts[:0]
	for i, word := range among {
		for ; word != 0; word &= word - 1 {
			starts = append(starts, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	s.starts = starts
	s.block = Block{Path: path, Start: int(starts[0]), Width: width}
	score = math.Inf(1)
	for row, value := range s.columns.Evaluate(len(starts), s.fill) {
		if !(math.Abs(value) <= math.MaxFloat64) {
			wrong := Block{Path: path, Start: int(starts[row]), Width: width}
			return -1, 0, fmt.Errorf("%s; it must give a finite number", s.Describe(wrong))
		}
		if value < score {
			start, score = int(starts[row]), value
		}
	}
	return start, score, nil
}

func (s *Scorer) fill(position int, column []float64) {
	variable, block := &Table[position], s.block
	switch {
	case variable.PerPath:
		value := variable.Of(s.scene, block)
		for row := range column {
			column[row] = value
		}
	case variable.ofAll != nil:
		variable.ofAll(s.scene, block, s.starts, column)
	default:
		for row, start := range s.starts {
			block.Start = int(start)
			column[row] = variable.Of(s.scene, block)
		}
	}
}
