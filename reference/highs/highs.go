// Package highs is the solver highs: an open reference that shares no
// numerical code with the other solvers.
//
// It loads the HiGHS library at run time, so the build needs no C compiler.
// CVaR is a mixed-integer linear program. HiGHS has no mixed-integer quadratic
// solver, so variance is solved by outer approximation: see [outer].
package highs

import (
	"context"
	"runtime"

	"foliobench/portfolio"
	"foliobench/solvers"
)

func init() { solvers.Register(solver{}) }

type solver struct{}

func (solver) Info() solvers.Info {
	return solvers.Info{
		Name:     "highs",
		Summary:  "HiGHS: a MILP for CVaR, and outer approximation for variance",
		Supports: portfolio.AllFeatures(),
		Params: []solvers.Param{
			{Name: "gap", Default: portfolio.OptimalityGap, Help: "relative gap at which to stop", Check: solvers.AtLeast(0)},
		},
		Probe: func() (string, error) {
			lib, err := loaded()
			if err != nil {
				return "", err
			}
			return "HiGHS " + lib.version(), nil
		},
	}
}

func (solver) Solve(ctx context.Context, p *portfolio.Problem, settings solvers.Settings) (portfolio.Answer, error) {
	lib, err := loaded()
	if err != nil {
		return portfolio.Answer{}, err
	}
	// HiGHS keeps a scheduler for each thread, and destroying a model resets
	// it. A thread of its own keeps this solve from those beside it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	s := newSearch(ctx, lib, p, settings)
	defer s.master.close()
	if s.quadratic() {
		err = s.solveQuadratic()
	} else {
		err = s.solveLinear()
	}
	return s.result(), err
}
