// Package testmarket gives the solvers' tests their markets, and optima found by
// brute force.
package testmarket

import (
	"fmt"
	"math"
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
	returns := mat.NewDense(periods, assets, nil)
	for t := range periods {
		common := 0.02 * random.NormFloat64()
		for i := range assets {
			returns.Set(t, i, 0.003+common*float64(i%3+1)/2+0.01*float64(2+i%4)*random.NormFloat64())
		}
	}
	m := Estimate(returns)
	for t := 0; t < periods && periods < assets; t++ {
		row := make([]float64, assets)
		for i := range row {
			row[i] = (returns.At(t, i) - m.Mean[i]) / math.Sqrt(float64(periods-1))
		}
		m.Factor = append(m.Factor, row)
	}
	return m
}

// Estimate returns the market of those returns, with assets named from 0.
func Estimate(returns *mat.Dense) *portfolio.Market {
	periods, assets := returns.Dims()
	m := &portfolio.Market{}
	for t := range periods {
		m.Returns = append(m.Returns, returns.RawRowView(t))
	}
	var q mat.SymDense
	stat.CovarianceMatrix(&q, returns, nil)
	for i := range assets {
		m.Assets = append(m.Assets, fmt.Sprint(i))
		m.Mean = append(m.Mean, stat.Mean(mat.Col(nil, i, returns), nil))
		m.Covariance = append(m.Covariance, mat.Row(nil, i, &q))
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
