// Package stats holds the statistics that gonum's stat lacks.
package stats

import (
	"math"
	"slices"
)

// Median sorts xs and returns its median, or NaN if it is empty. Unlike gonum's
// quantiles, it takes the mean of the middle two.
func Median(xs []float64) float64 {
	if len(xs) == 0 {
		return math.NaN()
	}
	slices.Sort(xs)
	return (xs[(len(xs)-1)/2] + xs[len(xs)/2]) / 2
}
