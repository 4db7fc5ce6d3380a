// Package draw makes the random choices that the papers' methods share.
package draw

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// Source is a seeded stream of choices, the same on every platform.
type Source struct{ *rand.Rand }

// New returns the stream of a seed.
func New(seed int64) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 0x666f6c696f))} }

// Subset shuffles k uniformly chosen items to the front, and returns them.
func (s Source) Subset(items []int, k int) []int {
	for i := range k {
		j := i + s.IntN(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
	return items[:k]
}

// Simplex sets x to a uniform point of the unit simplex.
func (s Source) Simplex(x []float64) {
	for i := range x {
		x[i] = s.ExpFloat64()
	}
	floats.Scale(1/floats.Sum(x), x)
}

// Indices returns 0, …, n−1, to draw subsets from.
func Indices(n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = i
	}
	return items
}
