package swap_test

import (
	"fmt"
	"slices"
	"testing"

	"foliobench/internal/testmarket"
	"foliobench/portfolio"
	"foliobench/reference/exact"
	"foliobench/solvers"
	"foliobench/solvers/swap"
)

func TestNearlyAlwaysReachesTheProvedOptimum(t *testing.T) {
	all := func(v float64) *portfolio.WeightBound { return &portfolio.WeightBound{All: v} }
	hits, total := 0, 0
	for seed := range uint64(20) {
		market := testmarket.Random(seed, 40, 30+20*int(seed%2))
		rho := new(slices.Sorted(slices.Values(market.Mean))[25])
		var groups []portfolio.Group
		for assets := range slices.Chunk(market.Assets, 10) {
			groups = append(groups, portfolio.Group{Name: fmt.Sprint(len(groups)), Assets: assets, MaxAssets: new(2), MinWeight: new(0.15)})
		}
		for _, model := range []portfolio.Model{
			{Alpha: 5, Rho: rho},
			{Alpha: 6, Rho: rho, RhoExact: true, MaxWeight: all(0.2)},
			{Tradeoff: 0.05, MinWeight: all(0.08), MinAssets: 9},
			{Alpha: 6, Groups: groups},
			{Objective: portfolio.Sparsest, MaxVariance: new(market.Variance(slices.Repeat([]float64{1.0 / 40}, 40)))},
		} {
			p := &portfolio.Problem{Market: market, Model: model}
			want := testmarket.Solve(t, exact.Solver{}, p, solvers.Settings{}).Evaluation.Objective
			got := testmarket.Solve(t, swap.Solver{}, p, solvers.Settings{}).Evaluation.Objective
			if total++; portfolio.RelativeGap(got, want, p.GapFloor()) <= portfolio.OptimalityGap {
				hits++
			}
		}
	}
	if 100*hits < 95*total {
		t.Errorf("the optimum on %d of %d problems", hits, total)
	}
}

func TestStopsAtATarget(t *testing.T) {
	p := &portfolio.Problem{Market: testmarket.Random(1, 40, 60), Model: portfolio.Model{Alpha: 5}}
	whole := testmarket.Solve(t, swap.Solver{}, p, solvers.Settings{})
	early := testmarket.Solve(t, swap.Solver{}, p, solvers.Settings{Target: new(1.0)})
	if whole.Iterations != 21 || early.Iterations != 1 || early.Fcnt != 1 {
		t.Errorf("%d starts with no target; %d starts and %d solves with an easy one", whole.Iterations, early.Iterations, early.Fcnt)
	}
}

func TestFailsRatherThanClaimInfeasibility(t *testing.T) {
	p := &portfolio.Problem{Market: testmarket.Random(1, 10, 30), Model: portfolio.Model{Rho: new(1.0)}}
	if o := solvers.Run(t.Context(), solvers.Job{Solver: swap.Solver{}, Problem: p}); o.Status != portfolio.Failed {
		t.Errorf("the status is %s", o.Status)
	}
}
