package solvers

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"foliobench/portfolio"
)

// fake is a solver for variance and alpha that does what its function says.
type fake func(ctx context.Context, s Settings) (portfolio.Answer, error)

func (fake) Info() Info {
	return Info{
		Name: "fake", Supports: []portfolio.Feature{portfolio.FeatureVariance, portfolio.FeatureAlpha},
		Params: []Param{
			{Name: "steps", Default: 3, Check: AtLeast(1)}, {Name: "rate", Default: 0.5},
			{Name: "rule", Default: "a", Choices: []string{"a", "b"}},
		},
	}
}

func (f fake) Solve(ctx context.Context, _ *portfolio.Problem, s Settings) (portfolio.Answer, error) {
	return f(ctx, s)
}

func answering(x ...float64) fake {
	return func(context.Context, Settings) (portfolio.Answer, error) { return portfolio.Answer{Weights: x}, nil }
}

func problem(m portfolio.Model) *portfolio.Problem {
	return &portfolio.Problem{Model: m, Market: &portfolio.Market{
		Assets: []string{"a", "b", "c"}, Mean: []float64{1, 2, 3}, Covariance: [][]float64{{1, 0, 0}, {0, 3, 0}, {0, 0, 1}},
	}}
}

func TestAFaultCostsOneJob(t *testing.T) {
	for want, solver := range map[string]fake{
		"error: the solver panicked: oops": func(context.Context, Settings) (portfolio.Answer, error) { panic("oops") },
		"error: broken": func(context.Context, Settings) (portfolio.Answer, error) {
			return portfolio.Answer{}, errors.New("broken")
		},
		"timeout: ": func(ctx context.Context, _ Settings) (portfolio.Answer, error) {
			<-ctx.Done()
			return portfolio.Answer{}, ctx.Err()
		},
		"timeout: the solver did not stop at the time limit, and was abandoned": func(context.Context, Settings) (portfolio.Answer, error) {
			time.Sleep(time.Hour)
			return portfolio.Answer{}, nil
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			o := Run(t.Context(), Job{Solver: solver, Problem: problem(portfolio.Model{}), Settings: Settings{TimeLimit: time.Minute}})
			if got := string(o.Status) + ": " + o.Message; got != want {
				t.Errorf("got %q, want %q", got, want)
			}
			time.Sleep(time.Hour)
		})
	}
}

func TestAnUndeclaredFeatureIsNeverIgnored(t *testing.T) {
	o := Run(t.Context(), Job{Solver: answering(0, 0, 1), Problem: problem(portfolio.Model{Rho: new(1.0), Tradeoff: 1})})
	if o.Status != portfolio.Unsupported || o.Message != "fake does not support rho, tradeoff" {
		t.Errorf("%s: %s", o.Status, o.Message)
	}
}

func TestParametersAreTypedAndKnown(t *testing.T) {
	info := answering().Info()
	if p, err := info.Resolve(Params{"steps": 5.0, "rate": 2}); err != nil || p.Int("steps") != 5 || p.Float("rate") != 2 || p.Text("rule") != "a" {
		t.Errorf("resolved to %v, %v", p, err)
	}
	for want, given := range map[string]Params{
		`the nearest is "steps"`: {"setps": 1}, "whole number": {"steps": 2.5}, "1 or more": {"steps": 0},
		"finite number": {"rate": "fast"}, "one of a, b": {"rule": "c"},
	} {
		if _, err := info.Resolve(given); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", given, err, want)
		}
	}
}

func TestPolishKeepsTheSupport(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	for _, x := range [][]float64{{0.5, 0.5, 0}, {0.3, 0.3, 1e-9}} {
		o := Run(t.Context(), Job{Solver: answering(x...), Problem: problem(portfolio.Model{Alpha: 2}), Polish: true})
		if o.Status != portfolio.Feasible || !slices.EqualFunc(o.Weights, []float64{0.75, 0.25, 0}, near) {
			t.Errorf("%v became %v, %s", x, o.Weights, o.Status)
		}
	}
	o := Run(t.Context(), Job{Solver: answering(0.4, 0.3, 0.3), Problem: problem(portfolio.Model{Alpha: 2}), Polish: true})
	if o.Status != portfolio.Invalid {
		t.Errorf("too many assets became %s", o.Status)
	}
}
