package fwmbh

import (
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"foliobench/datasets"
	"foliobench/internal/testmarket"
	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/internal/draw"
	"foliobench/solvers/solvertest"
)

// problem caps the variance at a multiple of the least for an average return.
func problem(seed uint64, assets int, exact bool, multiple float64) *portfolio.Problem {
	p := &portfolio.Problem{Market: testmarket.Random(seed, assets, 60)}
	p.Rho, p.RhoExact = new(floats.Sum(p.Mean)/float64(assets)), exact
	_, least := testmarket.Optimum(p)
	p.Objective, p.MaxVariance = portfolio.Sparsest, new(multiple*least)
	return p
}

func mustSet(t *testing.T, p *portfolio.Problem) *feasibleSet {
	t.Helper()
	s, err := newFeasibleSet(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustBeFeasible(t *testing.T, p *portfolio.Problem, x []float64) {
	t.Helper()
	if e, err := portfolio.Check(p, x, 1e-7); err != nil || len(e.Violations) > 0 {
		t.Fatalf("%v is not feasible: %v, %v", x, e.Violations, err)
	}
}

// leastCost solves (22) by bisection on the weight of the cost, with each QP
// solved by enumeration.
func leastCost(p *portfolio.Problem, cost []float64) float64 {
	market := *p.Market
	market.Mean = cost
	var x []float64
	for low, high := 1e-9, 1e3; high > low*(1+1e-7); {
		t := math.Sqrt(low * high)
		if x, _ = testmarket.Optimum(&portfolio.Problem{Market: &market, Model: portfolio.Model{Tradeoff: -t}}); p.Variance(x) > *p.MaxVariance {
			high = t
		} else {
			low = t
		}
	}
	return floats.Dot(cost, x)
}

func TestConformance(t *testing.T) {
	for _, concave := range []string{"log", "exp"} {
		solvertest.Test(t, solver{}, solvertest.Options{Params: solvers.Params{"concave": concave}})
	}
}

func TestSubproblemMatchesBisection(t *testing.T) {
	for seed := range uint64(12) {
		p := problem(seed, 6, false, []float64{1.05, 1.5, 100}[seed%3]) // the last cap never binds
		p.Rho = nil
		s, cost := mustSet(t, p), make([]float64, 6)
		draw.New(int64(seed)).Simplex(cost)
		want := leastCost(p, cost)
		for _, start := range []float64{1e-6, 1, 1e4} {
			x := slices.Clone(s.centre)
			s.minimise(t.Context(), x, cost, draw.Indices(6), start)
			mustBeFeasible(t, p, x)
			if got := floats.Dot(cost, x); math.Abs(got-want) > 1e-6 {
				t.Errorf("seed %d, from %v: got %v, want %v", seed, start, got, want)
			}
		}
	}
}

func TestStartsAreFeasible(t *testing.T) {
	for seed := range uint64(8) {
		p := problem(seed, 8, seed%2 == 0, 1+float64(seed)/10)
		s, random := mustSet(t, p), draw.New(1)
		for range 10 {
			mustBeFeasible(t, p, s.sample(random))
		}
	}
}

func TestFindsTheSparsestPortfolio(t *testing.T) {
	const trials = 16
	for _, concave := range []string{"log", "exp"} {
		optimal := 0
		for seed := range uint64(trials) {
			p := problem(seed, 9, seed%2 == 0, []float64{1, 1.05, 1.2, 2}[seed/2%4])
			_, want := testmarket.Optimum(p)
			got := testmarket.Solve(t, solver{}, p, solvers.Settings{Params: solvers.Params{"concave": concave, "local_runs": 100}}).Evaluation.Objective
			if got < want {
				t.Errorf("%s, seed %d: %v assets, below the optimum %v", concave, seed, got, want)
			} else if got == want {
				optimal++
			}
		}
		if optimal < trials*3/4 {
			t.Errorf("%s: optimal on only %d of %d", concave, optimal, trials)
		}
	}
}

func TestStopsAtItsTarget(t *testing.T) {
	p := problem(3, 10, true, 1.2)
	whole := testmarket.Solve(t, solver{}, p, solvers.Settings{})
	stopped := testmarket.Solve(t, solver{}, p, solvers.Settings{Target: &whole.Evaluation.Objective})
	if whole.Iterations != 500 || float64(stopped.Iterations) != whole.Metrics["runs_to_best"] || stopped.Evaluation.NNZ != whole.Evaluation.NNZ {
		t.Errorf("%d runs with %v; with a target, %d runs", whole.Iterations, whole.Metrics, stopped.Iterations)
	}
	if share := stopped.Metrics["runs_at_best"]; share != 1/float64(stopped.Iterations) {
		t.Errorf("the last of %d runs alone is at the best, but the share is %v", stopped.Iterations, share)
	}
}

func TestSurvivesAGradientThatUnderflows(t *testing.T) {
	testmarket.Solve(t, solver{}, problem(1, 6, true, 1.2), solvers.Settings{
		Params: solvers.Params{"concave": "exp", "steepness": 1e5, "local_runs": 5}, TimeLimit: 10 * time.Second,
	})
}

func TestFailsOnAnEmptySet(t *testing.T) {
	tight, greedy := problem(1, 6, true, 0.99), problem(1, 6, true, 2)
	greedy.Rho = new(1.0)
	for _, p := range []*portfolio.Problem{tight, greedy} {
		if o := solvers.Run(t.Context(), solvers.Job{Solver: solver{}, Problem: p}); o.Status != portfolio.Failed || o.Message == "" {
			t.Errorf("got %s: %q", o.Status, o.Message)
		}
	}
}

func BenchmarkSP500(b *testing.B) {
	p := &portfolio.Problem{Market: testmarket.Real(b, datasets.Spec{Name: "sp500"}), Model: portfolio.Model{
		Objective: portfolio.Sparsest, Rho: new(0.005), RhoExact: true, MaxVariance: new(1.3e-4),
	}}
	var o solvers.Outcome
	for b.Loop() {
		o = testmarket.Solve(b, solver{}, p, solvers.Settings{})
	}
	b.ReportMetric(o.Metrics["seconds_to_best"], "s-to-best")
}
