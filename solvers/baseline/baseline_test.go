package baseline

import (
	"math"
	"slices"
	"testing"

	"foliobench/internal/testmarket"
	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/solvertest"
)

func problem(assets, alpha int) *portfolio.Problem {
	return &portfolio.Problem{Market: testmarket.Random(1, assets, 40), Model: portfolio.Model{Alpha: alpha, Tradeoff: 0.02}}
}

func TestConformance(t *testing.T) {
	for _, s := range []solvers.Solver{Equal{}, cloud{}, subsets{}} {
		solvertest.Test(t, s, solvertest.Options{})
	}
}

func TestEqual(t *testing.T) {
	if o := testmarket.Solve(t, Equal{}, problem(4, 0), solvers.Settings{}); !slices.Equal(o.Weights, []float64{0.25, 0.25, 0.25, 0.25}) {
		t.Errorf("got %v", o.Weights)
	}
	if o := solvers.Run(t.Context(), solvers.Job{Solver: Equal{}, Problem: problem(4, 2)}); o.Status != portfolio.Unsupported {
		t.Errorf("with alpha the status is %s", o.Status)
	}
}

func TestCloudLiesWithinTheFeasibleSet(t *testing.T) {
	p := problem(6, 2)
	o := testmarket.Solve(t, cloud{}, p, solvers.Settings{Params: solvers.Params{"draws": 500}})
	var values []float64
	for i, risk := range o.Series["risk"] {
		values = append(values, risk*risk-p.Tradeoff*o.Series["return"][i])
	}
	_, optimum := testmarket.Optimum(p)
	if least := slices.Min(values); len(values) != 500 || least < optimum || least > optimum+5e-5 || math.Abs(least-o.Evaluation.Objective) > 1e-15 {
		t.Errorf("%d points, the best at %v; the answer is at %v and the optimum at %v", len(values), least, o.Evaluation.Objective, optimum)
	}
}

func TestSubsetsEnumerates(t *testing.T) {
	p := problem(9, 3)
	p.Rho = new(slices.Sorted(slices.Values(p.Mean))[6])
	_, want := testmarket.Optimum(p)
	o := testmarket.Solve(t, subsets{}, p, solvers.Settings{Params: solvers.Params{"trace": true}})
	if o.Status != portfolio.Optimal || math.Abs(o.Evaluation.Objective-want) > 1e-12 {
		t.Errorf("got %s at %v, want %v", o.Status, o.Evaluation.Objective, want)
	}
	if got := len(o.Series["objective"]); o.Iterations != 84 || got != 84-20 { // 20 hold only the six worst assets
		t.Errorf("%d subsets, %d with a portfolio", o.Iterations, got)
	}
	p.Rho = new(1.0)
	if o := solvers.Run(t.Context(), solvers.Job{Solver: subsets{}, Problem: p}); o.Status != portfolio.Infeasible {
		t.Errorf("with rho out of reach the status is %s", o.Status)
	}
}

func TestSubsetsTakesNearlyAllAssets(t *testing.T) {
	p := problem(80, 79)
	if o := testmarket.Solve(t, subsets{}, p, solvers.Settings{}); o.Status != portfolio.Optimal || o.Iterations != 80 {
		t.Errorf("got %s after %d subsets", o.Status, o.Iterations)
	}
}

func TestSubsetsDrawsUntilItsTarget(t *testing.T) {
	p, params := problem(30, 5), solvers.Params{"draws": 200, "trace": true}
	whole := testmarket.Solve(t, subsets{}, p, solvers.Settings{Params: params})
	stopped := testmarket.Solve(t, subsets{}, p, solvers.Settings{Params: params, Target: &whole.Evaluation.Objective})
	want := slices.Index(whole.Series["objective"], whole.Evaluation.Objective) + 1
	if whole.Bound != nil || whole.Iterations != 200 || stopped.Iterations != want {
		t.Errorf("%d draws with the bound %v; with a target %d, want %d", whole.Iterations, whole.Bound, stopped.Iterations, want)
	}
}
