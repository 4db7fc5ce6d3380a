package highs

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// leastCut is by how much a tangent must raise its square at a point to be added.
const leastCut = 4 * feasibility

// envelope is the linear lower estimate of the variance in a master problem.
type envelope struct {
	factors [][]float64
	squares []square // one for each factor, then one for each asset with a diagonal part
}

// square is a term d·y²/z of the variance, with z = 1 for a factor. Its column
// t stays above the tangent d·(2ay − a²z) for each a in points.
type square struct {
	t, y, z int // columns; z is −1 for a factor
	d       float64
	points  []float64
}

// newEnvelope adds a column for each square, at the given cost.
func newEnvelope(m *model, p *problem, z []int, unit, cost float64) *envelope {
	factors, d := p.split(m.ctx, unit)
	e := &envelope{factors: factors}
	for _, f := range factors {
		y := m.addColumn(0, slices.Min(f), slices.Max(f))
		m.addRow(0, 0, append(slices.Clone(p.assets), y), append(slices.Clone(f), -1))
		e.squares = append(e.squares, square{t: m.addColumn(cost, 0, inf), y: y, z: -1, d: 1})
	}
	for i := range d {
		e.squares = append(e.squares, square{t: m.addColumn(cost, 0, inf), y: i, z: z[i], d: d[i]})
	}
	return e
}

// addCap keeps the estimate at or below most.
func (e *envelope) addCap(m *model, most float64) {
	var columns []int
	for _, s := range e.squares {
		columns = append(columns, s.t)
	}
	m.addRow(-inf, most, columns, nil)
}

// touch adds tangents at the weights x where the estimate falls short there by
// more than slack, and returns how many. held gives z by column, or is nil
// for a portfolio, which holds each asset wholly or not at all.
func (e *envelope) touch(m *model, x, held []float64, slack float64) (added int) {
	for k := range e.squares {
		s := &e.squares[k]
		a, z := 0.0, 1.0
		if s.z < 0 {
			a = floats.Dot(e.factors[k], x)
		} else {
			if held != nil {
				z = max(held[s.z], x[s.y], feasibility)
			}
			a = x[s.y] / z
		}
		if z*s.shortfall(a) > max(slack, leastCut) {
			s.addTangent(m, a)
			added++
		}
	}
	return added
}

// shortfall is how far the best tangent lies below the square at y/z = a.
func (s *square) shortfall(a float64) float64 {
	nearest := math.Abs(a) // t ≥ 0 is the tangent at 0
	for _, point := range s.points {
		nearest = min(nearest, math.Abs(a-point))
	}
	return s.d * nearest * nearest
}

func (s *square) addTangent(m *model, a float64) {
	s.points = append(s.points, a)
	if s.z < 0 {
		m.addRow(-s.d*a*a, inf, []int{s.t, s.y}, []float64{1, -2 * s.d * a})
	} else {
		m.addRow(0, inf, []int{s.t, s.y, s.z}, []float64{1, -2 * s.d * a, s.d * a * a})
	}
}
