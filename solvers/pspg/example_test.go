package pspg_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"

	"foliobench/solvers/pspg"
)

// ball is the set ‖x‖₂ ≤ radius. Any set with a projection will do.
type ball struct{ radius float64 }

func (b ball) Project(x []float64) {
	length := 0.0
	for _, v := range x {
		length = math.Hypot(length, v)
	}
	for i := range x {
		x[i] *= min(1, b.radius/length)
	}
}

// Sparse regression: which two of eight waves make up a sampled signal?
func ExampleMinimize() {
	const waves, samples = 8, 40
	wave := func(k, t int) float64 { return math.Sin(0.2 * float64((k+1)*t)) }
	residual := func(x []float64, t int) float64 {
		r := -(1.5*wave(1, t) - 0.8*wave(5, t))
		for k, amplitude := range x {
			r += amplitude * wave(k, t)
		}
		return r
	}

	result, err := pspg.Minimize(context.Background(), pspg.Problem{
		Func: func(x []float64) (sum float64) {
			for t := range samples {
				sum += residual(x, t) * residual(x, t) / 2
			}
			return sum
		},
		Grad: func(grad, x []float64) {
			clear(grad)
			for t := range samples {
				for k := range grad {
					grad[k] += residual(x, t) * wave(k, t)
				}
			}
		},
		Sets: []pspg.Set{
			ball{radius: 3},
			pspg.Box{Lower: slices.Repeat([]float64{-2}, waves), Upper: slices.Repeat([]float64{2}, waves)},
		},
		Alpha: 2,
		Start: make([]float64, waves),
	}, pspg.Settings{Penalty: pspg.SquaredFirst})
	if err != nil {
		log.Fatal(err)
	}
	for k, amplitude := range result.X {
		if math.Abs(amplitude) > 1e-4 {
			fmt.Printf("wave %d: %.3f\n", k, amplitude)
		}
	}
	// Output:
	// wave 1: 1.500
	// wave 5: -0.800
}
