// Gosolver is the whole foliobench command line with one more solver, calmest.
package main

import (
	"cmp"
	"context"
	"math"
	"slices"

	"foliobench/cli"
	"foliobench/portfolio"
	"foliobench/solvers"
)

func main() {
	solvers.Register(calmest{})
	cli.Main()
}

type calmest struct{}

func (calmest) Info() solvers.Info {
	return solvers.Info{
		Name:     "calmest",
		Summary:  "the least risky of the assets that earn enough",
		Supports: []portfolio.Feature{portfolio.FeatureVariance, portfolio.FeatureAlpha, portfolio.FeatureRho},
		Params: []solvers.Param{
			{Name: "power", Default: 1.0, Help: "weights go as variance to the minus this", Check: solvers.AtLeast(0)},
		},
	}
}

func (calmest) Solve(_ context.Context, p *portfolio.Problem, s solvers.Settings) (portfolio.Answer, error) {
	var held []int
	for i, mean := range p.Mean {
		if p.Rho == nil || mean >= *p.Rho {
			held = append(held, i)
		}
	}
	if len(held) == 0 {
		return portfolio.Answer{Status: portfolio.Failed, Message: "no asset earns rho"}, nil
	}
	variance := func(i int) float64 { return max(p.Covariance[i][i], 1e-30) }
	slices.SortStableFunc(held, func(i, j int) int { return cmp.Compare(variance(i), variance(j)) })
	held = held[:min(len(held), p.Limits().MaxAssets)]

	weights, total := make([]float64, len(p.Assets)), 0.0
	for _, i := range held {
		weights[i] = math.Pow(variance(held[0])/variance(i), s.Params.Float("power"))
		total += weights[i]
	}
	for _, i := range held {
		weights[i] /= total
	}
	return portfolio.Answer{Weights: weights}, nil
}
