package fwmbh

import (
	"context"
	"math"
	"slices"

	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/internal/draw"
)

const (
	stationary = 1e-6   // the relative fall in ∇f'x below which x solves (22) itself
	flat       = 1e-100 // a ∇f'x this small is an exponential that has underflowed
	mostSteps  = 200
)

// point is a local minimum.
type point struct {
	weights []float64
	f       float64
	count   int
}

// frankWolfe minimises Σφ(xᵢ) over the feasible set.
type frankWolfe struct {
	set        *feasibleSet
	phi, slope func(float64) float64
	cost       []float64
	steps      int
	firstScale float64 // where the last search of a first step ended; see [feasibleSet.minimise]
}

func newFrankWolfe(set *feasibleSet, params solvers.Params) *frankWolfe {
	fw := &frankWolfe{set: set, cost: make([]float64, len(set.centre))}
	if params.Text("concave") == "exp" { // (5)
		u := params.Float("steepness")
		fw.phi = func(x float64) float64 { return 1 - math.Exp(-u*x) }
		fw.slope = func(x float64) float64 { return u * math.Exp(-u*x) }
	} else { // (6), less its value at 0
		epsilon := params.Float("epsilon")
		fw.phi = func(x float64) float64 { return math.Log1p(x / epsilon) }
		fw.slope = func(x float64) float64 { return 1 / (epsilon + x) }
	}
	fw.firstScale = 1 / fw.slope(0)
	return fw
}

// run is Algorithm FW1-RD. The start need not be feasible; the result is, even
// if ctx ends first.
func (fw *frankWolfe) run(ctx context.Context, start []float64) point {
	free := draw.Indices(len(start)) // I₀ is empty
	fw.linearise(start, free)
	x := slices.Clone(fw.set.centre)
	fw.firstScale = fw.set.minimise(ctx, x, fw.cost, free, fw.firstScale)
	fw.steps++
	scale := 0.0
	for k := 1; k < mostSteps && ctx.Err() == nil; k++ {
		free = fw.set.drop(free, x) // Iₖ
		before := fw.linearise(x, free)
		if before < flat {
			break
		}
		if scale == 0 {
			scale = fw.set.slack / before
		}
		scale = fw.set.minimise(ctx, x, fw.cost, free, scale) // (22), and a step of 1
		fw.steps++
		if dot(fw.cost, x, free) >= before*(1-stationary) {
			break
		}
	}
	p := point{weights: x, count: count(x)}
	for _, i := range free {
		p.f += fw.phi(x[i])
	}
	return p
}

// linearise sets the cost to ∇f(x), and returns ∇f(x)'x.
func (fw *frankWolfe) linearise(x []float64, free []int) float64 {
	for _, i := range free {
		fw.cost[i] = fw.slope(x[i])
	}
	return dot(fw.cost, x, free)
}

func dot(a, b []float64, over []int) (sum float64) {
	for _, i := range over {
		sum += a[i] * b[i]
	}
	return sum
}

// count is ‖x‖₀, as the checker counts by default.
func count(x []float64) (held int) {
	for _, w := range x {
		if w > portfolio.DefaultTolerance {
			held++
		}
	}
	return held
}
