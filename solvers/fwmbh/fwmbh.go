// Package fwmbh is the method MBH/FW1-RD of Di Lorenzo, Liuzzi, Rinaldi, Schoen
// and Sciandrone, for the sparsest portfolio:
//
//	min ‖x‖₀  subject to  μ'x = β, x'Qx ≤ α, Σx = 1, x ≥ 0.
//
// A concave function stands in for the count. The Frank–Wolfe method, which
// drops each asset that reaches zero, finds its local minima, and multistart
// monotonic basin hopping searches among those. Numbers in comments are the
// paper's.
package fwmbh

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/internal/draw"
)

func init() { solvers.Register(solver{}) }

// solver is MBH/FW1-RD.
type solver struct{}

// Info implements [solvers.Solver].
func (solver) Info() solvers.Info {
	positive := solvers.Above(0)
	return solvers.Info{
		Name:    "fwmbh",
		Summary: "Frank–Wolfe on a concave count, inside basin hopping (Di Lorenzo, Liuzzi, Rinaldi, Schoen and Sciandrone)",
		Supports: []portfolio.Feature{
			portfolio.FeatureSparsest, portfolio.FeatureRho, portfolio.FeatureRhoExact, portfolio.FeatureMaxVariance, portfolio.FeatureMaxWeight,
		},
		Params: []solvers.Param{
			{Name: "concave", Default: "log", Choices: []string{"log", "exp"}, Help: "the stand-in for the count: log(epsilon + x) or 1 − exp(−steepness·x)"},
			{Name: "epsilon", Default: 1e-6, Check: solvers.AtLeast(1e-12), Help: "ε of the logarithm"},
			{Name: "steepness", Default: 50.0, Check: positive, Help: "the rate of the exponential"},
			{Name: "local_runs", Default: 500, Check: positive, Help: "the number of Frank–Wolfe runs in all"},
			{Name: "patience", Default: 10, Check: solvers.AtLeast(0), Help: "MNI: hops without improvement before a new start; 0 for plain multistart"},
			{Name: "swaps", Default: 20, Check: positive, Help: "the most pairs of weights that a hop swaps"},
		},
	}
}

// Solve implements [solvers.Solver].
func (solver) Solve(ctx context.Context, p *portfolio.Problem, s solvers.Settings) (portfolio.Answer, error) {
	began := time.Now()
	set, err := newFeasibleSet(ctx, p)
	if ctx.Err() != nil {
		return portfolio.Answer{Status: portfolio.Timeout}, nil
	} else if err != nil {
		return portfolio.Answer{Status: portfolio.Failed, Message: err.Error()}, nil
	}
	m := &search{Settings: s, local: newFrankWolfe(set, s.Params), random: draw.New(s.Seed), began: began}
	a := m.answer(m.multistart(ctx))
	if ctx.Err() != nil && !m.onTarget {
		a.Status = portfolio.Timeout
	}
	return a, nil
}

// improvement is the least fall in f that counts. A smaller one is the same
// local minimum, found again.
const improvement = 1e-4

// search is the state of Multistart/MBH.
type search struct {
	solvers.Settings
	local  *frankWolfe
	random draw.Source
	began  time.Time

	runs     []localRun
	starts   []int // the count at the end of each MBH run
	onTarget bool
}

type localRun struct {
	count   int
	seconds float64 // since the solve began
}

// multistart is the scheme of Section 4.
func (m *search) multistart(ctx context.Context) point {
	best := point{f: math.Inf(1)} // line 1
	for len(m.runs) == 0 || !m.spent(ctx) {
		x := m.minimise(ctx, m.local.set.sample(m.random)) // lines 3 and 4
		for k := 0; k < m.Params.Int("patience") && !m.spent(ctx); {
			y := m.minimise(ctx, m.perturb(x.weights)) // lines 7 and 8
			if y.f < x.f-improvement || m.onTarget {   // line 9
				x, k = y, 0
			} else {
				k++
			}
		}
		m.starts = append(m.starts, x.count)
		if x.f < best.f || m.onTarget { // line 16
			best = x
		}
	}
	return best
}

func (m *search) spent(ctx context.Context) bool {
	return len(m.runs) >= m.Params.Int("local_runs") || m.onTarget || ctx.Err() != nil
}

// minimise is the procedure L.
func (m *search) minimise(ctx context.Context, start []float64) point {
	x := m.local.run(ctx, start)
	m.runs = append(m.runs, localRun{x.count, time.Since(m.began).Seconds()})
	m.onTarget = m.Target != nil && float64(x.count) <= *m.Target
	return x
}

// perturb is the procedure P: it moves some weights to assets that have none.
func (m *search) perturb(x []float64) []float64 {
	var held, free []int
	for i, w := range x {
		if w > 0 {
			held = append(held, i)
		} else {
			free = append(free, i)
		}
	}
	pairs := min(m.Params.Int("swaps"), max(len(held)/2, 1), len(free))
	from, to := m.random.Subset(held, pairs), m.random.Subset(free, pairs)
	y := slices.Clone(x)
	for k := range pairs {
		y[from[k]], y[to[k]] = 0, x[from[k]]
	}
	return y
}

func (m *search) answer(best point) portfolio.Answer {
	asSparse := func(r localRun) bool { return r.count <= best.count }
	var runsAtBest, startsAtBest float64
	for _, r := range m.runs {
		if asSparse(r) {
			runsAtBest++
		}
	}
	for _, count := range m.starts {
		if count <= best.count {
			startsAtBest++
		}
	}
	first := slices.IndexFunc(m.runs, asSparse)
	a := portfolio.Answer{
		Weights: best.weights, Iterations: len(m.runs), InnerIterations: m.local.steps, Fcnt: len(m.runs),
		Metrics: map[string]float64{
			"seconds_to_best": m.runs[first].seconds, "runs_to_best": float64(first + 1),
			"runs_at_best": runsAtBest / float64(len(m.runs)), "starts_at_best": startsAtBest / float64(len(m.starts)),
			"markowitz_assets": float64(count(m.local.set.centre)), "pivots": float64(m.local.set.qp.Pivots),
		},
	}
	if m.Target != nil && !m.onTarget {
		a.Message = fmt.Sprintf("did not reach the target of %g assets", *m.Target)
	}
	return a
}
