// Package cvar minimises conditional value at risk on a fixed set of assets.
package cvar

import "foliobench/portfolio"

// OnSupport returns the weights, one for each asset of p, that minimise
// CVaR − tradeoff·return when only the assets in support may be held. Each of
// those lies between its min_weight and max_weight; the budget, the return and
// the group totals hold; limits on counts are the caller's. ok is false if no
// such weights exist. p must have returns.
func OnSupport(p *portfolio.Problem, support []int) (weights []float64, ok bool) {
	return nil, false
}
