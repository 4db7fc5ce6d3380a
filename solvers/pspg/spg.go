package pspg

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The paper's constants of the line search, and those of Birgin, Martínez and
// Raydan for what it leaves out.
const (
	memory             = 10   // M
	sufficientDecrease = 1e-4 // γ
	shortestCut        = 0.1  // σ₁
	longestCut         = 0.9  // σ₂
	maxBacktracks      = 60
)

// spg minimises F = f + τh over Ω̂ from z, in place, by the spectral projected
// gradient method (Section 3).
func (m *method) spg(ctx context.Context, z []float64) {
	size := len(z)
	grad, d := make([]float64, size), make([]float64, size)
	trial, trialGrad := make([]float64, size), make([]float64, size)

	recent := []float64{m.value(z)}
	m.gradient(grad, z)
	m.direction(d, z, grad, 1)
	step := m.FirstStep
	if step == 0 {
		step = m.boundStep(1 / floats.Norm(d, math.Inf(1)))
	}
	for j := 0; j < m.MaxInner && ctx.Err() == nil; j++ {
		if floats.Norm(d, 2) <= m.Tol1 { // S2
			return
		}
		m.InnerIterations++
		m.direction(d, z, grad, step)
		value := m.search(trial, z, d, floats.Dot(d, grad), recent)
		recent = append(recent[max(len(recent)-memory+1, 0):], value)

		m.gradient(trialGrad, trial)
		var ss, sy float64
		for i := range z {
			s := trial[i] - z[i]
			ss, sy = ss+s*s, sy+s*(trialGrad[i]-grad[i])
		}
		step = m.MaxStep
		if sy > 0 {
			step = m.boundStep(ss / sy)
		}
		copy(z, trial)
		grad, trialGrad = trialGrad, grad
		m.direction(d, z, grad, 1)
	}
}

func (m *method) boundStep(step float64) float64 { return min(max(step, m.MinStep), m.MaxStep) }

// direction sets d to P(z − step·grad) − z.
func (m *method) direction(d, z, grad []float64, step float64) {
	floats.AddScaledTo(d, z, -step, grad)
	m.project(d)
	floats.Sub(d, z)
}

// search is the nonmonotone line search. It sets trial to z + λd and returns F
// there. recent holds the last values of F, ending with that at z.
func (m *method) search(trial, z, d []float64, slope float64, recent []float64) (value float64) {
	current, worst := recent[len(recent)-1], slices.Max(recent)
	lambda := 1.0
	for range maxBacktracks { // an inexact projection may give a d that does not descend
		floats.AddScaledTo(trial, z, lambda, d)
		if value = m.value(trial); value <= worst+sufficientDecrease*lambda*slope {
			break
		}
		parabola := -slope * lambda * lambda / (2 * (value - current - lambda*slope))
		if parabola >= shortestCut && parabola <= longestCut*lambda {
			lambda = parabola
		} else {
			lambda /= 2
		}
	}
	return value
}

// value returns F at z = (x, y).
func (m *method) value(z []float64) float64 {
	m.Evaluations++
	x, y := halves(z)
	return m.Func(x) + m.Tau*m.Penalty.value(x, y)
}

// gradient sets grad to ∇F at z = (x, y).
func (m *method) gradient(grad, z []float64) {
	x, y := halves(z)
	gradX, gradY := halves(grad)
	m.Grad(gradX, x)
	for i := range x {
		_, dx, dy := m.Penalty.term(x[i], y[i])
		gradX[i] += m.Tau * dx
		gradY[i] = m.Tau * dy
	}
}

func halves(z []float64) (x, y []float64) { return z[:len(z)/2], z[len(z)/2:] }
