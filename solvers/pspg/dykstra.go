package pspg

import "gonum.org/v1/gonum/floats"

// Set is a closed convex set that is easy to project onto.
type Set interface {
	// Project replaces x with the nearest point of the set.
	Project(x []float64)
}

// Box is the set Lower ≤ x ≤ Upper. A bound may be infinite.
type Box struct{ Lower, Upper []float64 }

// Project implements [Set].
func (b Box) Project(x []float64) {
	for i, v := range x {
		x[i] = min(max(v, b.Lower[i]), b.Upper[i])
	}
}

// HalfSpace is the set Normal'x ≥ Offset.
type HalfSpace struct {
	Normal []float64
	Offset float64
}

// Project implements [Set].
func (h HalfSpace) Project(x []float64) { newStep(h, len(x))(x) }

// Hyperplane is the set Normal'x = Offset.
type Hyperplane struct {
	Normal []float64
	Offset float64
}

// Project implements [Set].
func (h Hyperplane) Project(x []float64) { newStep(h, len(x))(x) }

// dykstra projects (x, y) onto the product of two intersections, by the
// recursion (5), until rule (6) holds or maxCycles have passed. It returns the
// number of cycles.
func dykstra(x, y []float64, xSets, ySets []Set, tolerance float64, maxCycles int) int {
	blocks := [2]block{newBlock(x, xSets), newBlock(y, ySets)}
	for cycle := 1; ; cycle++ {
		if blocks[0].cycle()+blocks[1].cycle() <= tolerance || cycle >= maxCycles { // (6)
			return cycle
		}
	}
}

// block is a vector with the sets that constrain it.
type block struct {
	x       []float64
	steps   []step
	settled bool // no increment moved in the last cycle, so none will again
}

func newBlock(x []float64, sets []Set) block {
	b := block{x: x}
	for _, s := range sets {
		b.steps = append(b.steps, newStep(s, len(x)))
	}
	return b
}

func (b *block) cycle() (change float64) {
	if !b.settled {
		for _, step := range b.steps {
			change += step(b.x)
		}
		b.settled = change == 0
	}
	return change
}

// A step is one line of (5) for one set: x ← P(x − I), and the increment I
// becomes the move that P made. It returns the squared change in I.
type step func(x []float64) float64

// newStep starts a step from I = 0. Nearly all of PSPG's time goes here, so
// the three usual sets have steps of their own.
func newStep(s Set, n int) step {
	switch s := s.(type) {
	case HalfSpace:
		return linearStep(s.Normal, s.Offset, false)
	case Hyperplane:
		return linearStep(s.Normal, s.Offset, true)
	case Box:
		return boxStep(s)
	}
	increment, before := make([]float64, n), make([]float64, n)
	return func(x []float64) (change float64) {
		floats.Sub(x, increment)
		copy(before, x)
		s.Project(x)
		for i, old := range increment {
			increment[i] = x[i] - before[i]
			change += (increment[i] - old) * (increment[i] - old)
		}
		return change
	}
}

// linearStep stores the increment as a multiple of the normal.
func linearStep(normal []float64, offset float64, equality bool) step {
	length2, multiple := floats.Dot(normal, normal), 0.0
	return func(x []float64) float64 {
		if length2 == 0 {
			return 0
		}
		move := (offset - floats.Dot(normal, x)) / length2
		if !equality {
			move = max(move, -multiple)
		}
		if move != 0 {
			multiple += move
			floats.AddScaled(x, move, normal)
		}
		return move * move * length2
	}
}

func boxStep(b Box) step {
	increment := make([]float64, len(b.Lower))
	return func(x []float64) (change float64) {
		lower, upper, increment := b.Lower[:len(x)], b.Upper[:len(x)], increment[:len(x)]
		for i, old := range x {
			before := old - increment[i]
			after := before
			if after < lower[i] {
				after = lower[i]
			} else if after > upper[i] {
				after = upper[i]
			}
			x[i], increment[i] = after, after-before
			change += (after - old) * (after - old) // x moves as far as its increment does
		}
		return change
	}
}
