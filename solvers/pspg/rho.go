package pspg

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"foliobench/portfolio"
	"foliobench/solvers"
)

// ReturnRange returns the paper's ρmin and ρmax for a valid problem: the
// returns at which PSPG, with its default parameters, ends when it minimises
// the variance and when it maximises the return. Only the problem's alpha and
// max_weight count. Both are local answers, so they are not the ends of the
// efficient frontier, and ρmin need not be the lower.
func ReturnRange(ctx context.Context, p *portfolio.Problem) (rhoMin, rhoMax float64, err error) {
	params, err := solver{}.Info().Resolve(nil)
	if err != nil {
		return 0, 0, err
	}
	return returnRange(ctx, p, params)
}

func returnRange(ctx context.Context, p *portfolio.Problem, params solvers.Params) (rhoMin, rhoMax float64, err error) {
	free := &portfolio.Problem{Market: p.Market, Model: portfolio.Model{Alpha: p.Alpha, MaxWeight: p.MaxWeight}}
	var ends [2]float64
	for i := range ends {
		m, err := portfolioMethod(free, params)
		if err != nil {
			return 0, 0, err
		}
		if i == 1 {
			m.Func = func(x []float64) float64 { return -p.Return(x) }
			m.Grad = func(grad, _ []float64) { floats.ScaleTo(grad, -1, p.Mean) }
		}
		r, err := m.run(ctx)
		if err != nil {
			return 0, 0, err
		}
		ends[i] = p.Return(r.X)
	}
	return ends[0], ends[1], nil
}

// ChooseRho is the paper's rule for a ρ that is not negative, given the mean
// returns, the range from [ReturnRange] and a share ε̃ between 0 and 1.
func ChooseRho(mean []float64, rhoMin, rhoMax, epsilon float64) float64 {
	rho := rhoMin + epsilon*(rhoMax-rhoMin)
	if rho >= 0 {
		return rho
	}
	return epsilon * min(math.Abs(rho), slices.Max(mean))
}
