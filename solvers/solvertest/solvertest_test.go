package solvertest_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/solvertest"
)

// spoiled is the solver exact, with one fault put into its answers.
type spoiled func(ctx context.Context, p *portfolio.Problem, a *portfolio.Answer)

func (spoiled) Info() solvers.Info {
	return solvers.Info{Name: "spoiled", Supports: []portfolio.Feature{portfolio.FeatureVariance, portfolio.FeatureAlpha, portfolio.FeatureRho}}
}

func (spoil spoiled) Solve(ctx context.Context, p *portfolio.Problem, s solvers.Settings) (portfolio.Answer, error) {
	exact, err := solvers.Lookup("exact")
	if err != nil {
		return portfolio.Answer{}, err
	}
	a := solvers.Run(ctx, solvers.Job{Solver: exact, Problem: p, Settings: s}).Answer
	spoil(ctx, p, &a)
	return a, nil
}

// holdBest replaces an answer by the asset of the highest mean, which is valid and poor.
func holdBest(p *portfolio.Problem, a *portfolio.Answer) {
	if a.Weights != nil {
		*a = portfolio.Answer{Weights: make([]float64, len(p.Assets))}
		a.Weights[slices.Index(p.Mean, slices.Max(p.Mean))] = 1
	}
}

func TestEachFaultIsCaught(t *testing.T) {
	type (
		problem = *portfolio.Problem
		answer  = *portfolio.Answer
	)
	when := func(applies func(problem) bool) spoiled {
		return func(_ context.Context, p problem, a answer) {
			if applies(p) {
				holdBest(p, a)
			}
		}
	}
	calls := 0
	for _, c := range []struct {
		check, detail string
		options       solvertest.Options
		solver        spoiled
	}{
		{check: "optimum/plain", detail: "where the optimum is", solver: when(func(problem) bool { return true })},
		{check: "units/variance", detail: "times 128", solver: when(func(p problem) bool { return p.Covariance[0][0] > 1 })},
		{check: "order/variance", detail: "reversed", solver: when(func(p problem) bool { return p.Assets[0] != "1" })},
		{check: "optimum/convex", detail: "no proof", options: solvertest.Options{Exact: true}, solver: when(func(problem) bool { return true })},
		{check: "optimum/convex", detail: "breaks budget", solver: func(_ context.Context, _ problem, a answer) { a.Weights[0] += 0.01 }},
		{check: "optimum/convex", detail: "is infeasible", solver: func(_ context.Context, _ problem, a answer) {
			*a = portfolio.Answer{Status: portfolio.Infeasible}
		}},
		{check: "optimum/convex", detail: "is false", solver: func(_ context.Context, p problem, a answer) {
			holdBest(p, a)
			a.Bound = new(p.Variance(a.Weights))
		}},
		{check: "optimum/convex", detail: "changed its problem", solver: func(_ context.Context, p problem, _ answer) { p.Mean[0]++ }},
		{check: "infeasible/rho", detail: "must be infeasible or failed", solver: func(_ context.Context, p problem, a answer) {
			*a = portfolio.Answer{Weights: slices.Repeat([]float64{1 / float64(len(p.Assets))}, len(p.Assets))}
		}},
		{check: "seed/variance", detail: "other weights", solver: func(_ context.Context, _ problem, a answer) {
			if calls++; a.Weights != nil {
				a.Weights[0] += float64(calls) * 1e-13
			}
		}},
		{check: "time_limit/variance", detail: "with a limit of", solver: func(ctx context.Context, p problem, _ answer) {
			if len(p.Assets) > 8 {
				<-ctx.Done()
				time.Sleep(1100 * time.Millisecond)
			}
		}},
		{check: "the rest", detail: "not run", options: solvertest.Options{TimeLimit: time.Millisecond}, solver: func(ctx context.Context, _ problem, a answer) {
			<-ctx.Done()
			*a = portfolio.Answer{Status: portfolio.Timeout}
		}},
	} {
		t.Run(c.detail, func(t *testing.T) {
			t.Parallel()
			for f := range solvertest.Check(t.Context(), c.solver, c.options) {
				if f.Check == c.check && f.Verdict == solvertest.Fail && strings.Contains(f.Detail, c.detail) {
					return
				}
			}
			t.Errorf("%s did not fail for that reason", c.check)
		})
	}
}

type recorder struct {
	*testing.T
	errors []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

func TestKnownFailuresAreHeldToTheTruth(t *testing.T) {
	r := &recorder{T: t}
	solvertest.Test(r, spoiled(func(_ context.Context, p *portfolio.Problem, a *portfolio.Answer) {
		if len(p.Assets) <= 3 {
			*a = portfolio.Answer{}
		}
	}), solvertest.Options{}, "edge/one_asset", "edge/singular")
	want := []string{
		"edge/alpha_1: a portfolio exists, but the answer is failed",
		"edge/singular is listed as a known failure, but did not fail",
	}
	if !slices.Equal(r.errors, want) {
		t.Errorf("got %q, want %q", r.errors, want)
	}
}
