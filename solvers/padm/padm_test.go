package padm

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"foliobench/internal/testmarket"
	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/solvertest"
)

// The penalty is in the units of the data, so the answer depends on them.
func TestConformance(t *testing.T) {
	solvertest.Test(t, solver{}, solvertest.Options{}, "units/variance")
}

// A point of the simplex minimises a convex function with separable kinks if no
// transfer of weight between two assets lowers it.
func TestXStepCannotBeImproved(t *testing.T) {
	for seed := range uint64(20) {
		p := &portfolio.Problem{Market: testmarket.Random(seed, 12, 8+4*int(seed)), Model: portfolio.Model{Alpha: 3, Tradeoff: 0.05}}
		m := newMethod(p, testmarket.Defaults(t, solver{}, nil))
		m.Y[0], m.Y[5], m.Y[7] = 0.2, 0.5, 0.3
		for _, m.Rho = range []float64{1e-5, 2e-4, 1} {
			m.xStep(t.Context())
			value := func(x []float64) float64 {
				return p.Variance(x) - p.Tradeoff*p.Return(x) + m.Rho*floats.Distance(x, m.Y, 1)
			}
			if slices.Min(m.X) < 0 || math.Abs(floats.Sum(m.X)-1) > 1e-12 {
				t.Fatalf("seed %d: %v is off the simplex", seed, m.X)
			}
			for pair := range 12 * 12 {
				x, from, to := slices.Clone(m.X), pair/12, pair%12
				step := min(1e-5, x[from])
				x[from] -= step
				x[to] += step
				if value(x) < value(m.X)-1e-15 {
					t.Fatalf("seed %d, ρ = %v: weight should move from %d to %d", seed, m.Rho, from, to)
				}
			}
		}
	}
}

// Any y that sums to 1 is at least twice the weight that it leaves out away from x.
func TestYStepAttainsTheLeastDistance(t *testing.T) {
	m := newMethod(&portfolio.Problem{Market: testmarket.Random(1, 5, 9), Model: portfolio.Model{Alpha: 2}}, testmarket.Defaults(t, solver{}, nil))
	copy(m.X, []float64{0.1, 0.5, 0.05, 0.3, 0.05})
	m.yStep()
	if !floats.EqualApprox(m.Y, []float64{0, 0.625, 0, 0.375, 0}, 1e-15) || math.Abs(floats.Distance(m.X, m.Y, 1)-2*0.2) > 1e-15 {
		t.Errorf("got %v", m.Y)
	}
}

func TestIsOptimalWhereTheLimitDoesNotBind(t *testing.T) {
	for seed := range uint64(10) {
		p := &portfolio.Problem{Market: testmarket.Random(seed, 8, 30), Model: portfolio.Model{Tradeoff: 0.1}}
		x, want := testmarket.Optimum(p)
		p.Alpha = floats.Count(func(w float64) bool { return w > 0 }, x)
		if got := testmarket.Solve(t, solver{}, p, solvers.Settings{}).Evaluation.Objective; math.Abs(got-want) > 1e-12 {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestRaisesASmallPenaltyUntilItIsExact(t *testing.T) {
	p := &portfolio.Problem{Market: testmarket.Random(1, 30, 60), Model: portfolio.Model{Alpha: 2}}
	o := testmarket.Solve(t, solver{}, p, solvers.Settings{Params: solvers.Params{"rho0": 1e-7}})
	if o.Iterations < 3 || o.Metrics["distance"] > 1e-14 {
		t.Errorf("%d penalties, and %v", o.Iterations, o.Metrics)
	}
}
