// Package testmarket gives the tests of the papers' methods their markets, and
// optima found by brute force that shares no code with any solver.
package testmarket

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"foliobench/datasets"
	"foliobench/internal/testenv"
	"foliobench/portfolio"
	"foliobench/solvers"
)

// Random returns a seeded one-factor market with its returns. With fewer
// periods than assets it has a Factor, and a singular covariance.
func Random(seed uint64, assets, periods int) *portfolio.Market {
	random := rand.New(rand.NewPCG(seed, 1))
	m := &portfolio.Market{}
	returns := mat.NewDense(periods, assets, nil)
	for t := range periods {
		common := 0.02 * random.NormFloat64()
		for i := range assets {
			returns.Set(t, i, 0.003+common*float64(i%3+1)/2+0.01*float64(2+i%4)*random.NormFloat64())
		}
		m.Returns = append(m.Returns, returns.RawRowView(t))
	}
	var q mat.SymDense
	stat.CovarianceMatrix(&q, returns, nil)
	for i := range assets {
		m.Assets = append(m.Assets, fmt.Sprint(i))
		m.Mean = append(m.Mean, stat.Mean(mat.Col(nil, i, returns), nil))
		m.Covariance = append(m.Covariance, mat.Row(nil, i, &q))
	}
	for t := 0; t < periods && periods < assets; t++ {
		row := make([]float64, assets)
		for i := range row {
			row[i] = (returns.At(t, i) - m.Mean[i]) / math.Sqrt(float64(periods-1))
		}
		m.Factor = append(m.Factor, row)
	}
	return m
}

// Real loads a dataset of the catalogue from ../shared, or skips the test.
func Real(t testing.TB, spec datasets.Spec) *portfolio.Market {
	t.Helper()
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	t.Setenv("FOLIOBENCH_OFFLINE", "1")
	d, err := datasets.Load(t.Context(), spec, "")
	if err != nil {
		t.Fatal(err)
	}
	return d.Market
}

// Solve runs a solver as an experiment would, and fails the test unless the
// checker accepts its portfolio.
func Solve(t testing.TB, s solvers.Solver, p *portfolio.Problem, settings solvers.Settings) solvers.Outcome {
	t.Helper()
	o := solvers.Run(t.Context(), solvers.Job{Solver: s, Problem: p, Settings: settings})
	if !o.Valid() {
		t.Fatalf("%s with %v: %s: %s", s.Info().Name, settings.Params, o.Status, o.Message)
	}
	return o
}

// Defaults returns a solver's parameters, with the given ones in place.
func Defaults(t testing.TB, s solvers.Solver, given solvers.Params) solvers.Params {
	t.Helper()
	params, err := s.Info().Resolve(given)
	if err != nil {
		t.Fatal(err)
	}
	return params
}

// Optimum returns the best portfolio of a dozen assets or fewer, or nil. It
// solves the mean–variance equations on every subset, with the return free and
// then fixed at rho, and keeps the best that the checker accepts. So it is exact
// for limits on counts, but not for those on weights.
func Optimum(p *portfolio.Problem) (weights []float64, objective float64) {
	objective = math.Inf(1)
	for subset := uint(1); subset < 1<<len(p.Assets); subset++ {
		if p.Alpha > 0 && bits.OnesCount(subset) > p.Alpha {
			continue
		}
		for _, rho := range []*float64{nil, p.Rho} {
			x := stationary(p, subset, rho)
			if e, err := portfolio.Check(p, x, 1e-10); err == nil && len(e.Violations) == 0 && e.Objective < objective {
				weights, objective = x, e.Objective
			}
		}
	}
	return weights, objective
}

func stationary(p *portfolio.Problem, subset uint, rho *float64) []float64 {
	var held []int
	for i := range p.Assets {
		if subset>>i&1 == 1 {
			held = append(held, i)
		}
	}
	k := len(held)
	kkt, rhs := mat.NewSymDense(k+2, nil), mat.NewVecDense(k+2, nil)
	for a, i := range held {
		for b, j := range held {
			kkt.SetSym(a, b, 2*p.Covariance[i][j])
		}
		kkt.SetSym(a, k, 1)
		rhs.SetVec(a, p.Tradeoff*p.Mean[i])
		if rho != nil {
			kkt.SetSym(a, k+1, p.Mean[i])
			rhs.SetVec(k+1, *rho)
		}
	}
	rhs.SetVec(k, 1)
	if rho == nil {
		kkt.SetSym(k+1, k+1, 1)
	}
	var solution mat.VecDense
	if solution.SolveVec(kkt, rhs) != nil {
		return nil
	}
	x := make([]float64, len(p.Assets))
	for a, i := range held {
		x[i] = solution.AtVec(a)
	}
	return x
}
