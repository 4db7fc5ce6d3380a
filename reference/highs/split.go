package highs

import (
	"context"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

const (
	rankTolerance = 1e-13 // of a pivot, as a share of the typical variance
	largestSplit  = 600   // assets; past this the factorisations cost more than d is worth
	splitSteps    = 7     // of bisection
)

// split writes the variance as a sum of squares, Σ (fₖ'x)² + Σ dᵢxᵢ², in the
// given unit. Tangents approach each square far sooner than they would the
// whole, and the diagonal part has the stronger perspective cuts.
func (p *problem) split(ctx context.Context, unit float64) (factors [][]float64, d []float64) {
	n := len(p.assets)
	q := mat.NewSymDense(n, nil)
	for i, row := range p.Covariance {
		for j := i; j < n; j++ {
			q.SetSym(i, j, row[j]/unit)
		}
	}
	if p.combinatorial() && n <= largestSplit {
		d = diagonalPart(ctx, q)
		q = lessDiagonal(q, 1, d)
	}
	pivots := make([]int, n)
	upper := blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: q.RawSymmetric().Data}
	u, rank, _ := lapack64.Pstrf(upper, pivots, rankTolerance*p.typicalVariance/unit, make([]float64, 2*n))
	for k := range rank {
		f := make([]float64, n)
		for j := k; j < n; j++ {
			f[pivots[j]] = u.Data[k*n+j]
		}
		factors = append(factors, f)
	}
	return factors, d
}

// diagonalPart returns a d that leaves q − diag(d) positive definite, or nil
// if q is singular. It is the largest multiple found of the variance that each
// asset has left once it is hedged by all the others.
func diagonalPart(ctx context.Context, q *mat.SymDense) []float64 {
	var cholesky mat.Cholesky
	var inverse mat.SymDense
	if !cholesky.Factorize(q) || cholesky.InverseTo(&inverse) != nil {
		return nil
	}
	d := make([]float64, q.SymmetricDim())
	for i := range d {
		d[i] = 1 / inverse.At(i, i)
	}
	share := 0.0
	for step := 1; step <= splitSteps && ctx.Err() == nil; step++ {
		if trial := share + 1/float64(int(1)<<step); cholesky.Factorize(lessDiagonal(q, trial, d)) {
			share = trial
		}
	}
	if share == 0 {
		return nil
	}
	for i := range d {
		d[i] *= share
	}
	return d
}

func lessDiagonal(q *mat.SymDense, share float64, d []float64) *mat.SymDense {
	rest := mat.NewSymDense(q.SymmetricDim(), nil)
	rest.CopySym(q)
	for i, v := range d {
		rest.SetSym(i, i, q.At(i, i)-share*v)
	}
	return rest
}
