package pspg

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"foliobench/portfolio"
	"foliobench/solvers"
)

// addRange sets the metrics rho_min and rho_max of Section 5: the returns at
// which PSPG ends when it minimises the variance and when it maximises the
// return, under alpha and max_weight alone. Both are local answers, so they are
// not the ends of the efficient frontier, and rho_min need not be the lower.
func addRange(ctx context.Context, metrics map[string]float64, p *portfolio.Problem, params solvers.Params) error {
	free := &portfolio.Problem{Market: p.Market, Model: portfolio.Model{Alpha: p.Alpha, MaxWeight: p.MaxWeight}}
	for _, end := range []string{"rho_min", "rho_max"} {
		m, err := portfolioMethod(free, params)
		if err != nil {
			return err
		}
		if end == "rho_max" {
			m.Func = func(x []float64) float64 { return -p.Return(x) }
			m.Grad = func(grad, _ []float64) { floats.ScaleTo(grad, -1, p.Mean) }
		}
		r, err := m.run(ctx)
		if err != nil {
			return err
		}
		metrics[end] = p.Return(r.X)
	}
	metrics["rho_rule"] = chooseRho(metrics["rho_min"], metrics["rho_max"], slices.Max(p.Mean), params.Float("epsilon"))
	return nil
}

// chooseRho is the paper's rule for a ρ within the range, given a share ε̃.
func chooseRho(rhoMin, rhoMax, largestMean, epsilon float64) float64 {
	rho := rhoMin + epsilon*(rhoMax-rhoMin)
	if rho >= 0 {
		return rho
	}
	return epsilon * min(math.Abs(rho), largestMean)
}
