package experiments_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"foliobench/experiments"
)

func expectNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestOutOfSampleFiguresByHand(t *testing.T) {
	for _, kind := range []string{"simple", "log"} {
		b := newBench(t)
		b.write("r.csv", "A,B\n0.01,0.02\n0.03,-0.01\n0,0.01\n0.2,0\n-0.1,-0.3\n-0.2,0.1\n")
		b.run("datasets: {file: r.csv, kind: returns, units: decimal, scale: 12, returns: " + kind + "}\nreference: toy\nout_of_sample: {holdout: 3}")
		r := b.records()[1]
		expect(t, "baseline", [2]any{r.Solver, r.Baseline}, [2]any{"equal", true})
		o := r.OutOfSample // of the returns 0.1, −0.2 and −0.05
		expectNear(t, "mean", o.Mean, -0.05)
		expectNear(t, "risk", o.Risk, 0.15)
		expectNear(t, "Sharpe ratio", o.Sharpe, -1.0/3)
		expectNear(t, "drawdown", o.Drawdown, 1-0.8*0.95)
		expectNear(t, "turnover", o.Turnover, (0.1/1.1+0.1/0.8)/2)
	}
}

// TestNoLaterPeriodReachesAnEstimate changes the returns from each period on,
// and demands the same portfolios until then, and other ones after.
func TestNoLaterPeriodReachesAnEstimate(t *testing.T) {
	const periods, window = 16, 12
	study := func(changeFrom int, test string) experiments.Record {
		b, text, random := newBench(t), "A,B,C,D\n", rand.New(rand.NewPCG(1, 1))
		for period := range periods {
			if period == changeFrom {
				random = rand.New(rand.NewPCG(2, 2))
			}
			draw := func() float64 { return random.NormFloat64() / 50 }
			text += fmt.Sprintf("%f,%f,%f,%f\n", draw(), draw(), draw(), draw())
		}
		b.write("r.csv", text)
		b.run("datasets: {file: r.csv, kind: returns, units: decimal, estimator: ledoit-wolf}\ngrid: {alpha: 3, rho: {fraction: 0.3}}\nout_of_sample: " + test)
		return b.records()[0]
	}
	rolling, holdout := fmt.Sprintf("{window: %d}", window), fmt.Sprintf("{holdout: %d}", periods-window)
	base := study(periods, rolling).OutOfSample
	expect(t, "windows, returns and misses", [3]int{len(base.Holdings), len(base.Returns), base.Missed}, [3]int{4, 4, 0})
	for from := window - 1; from < periods; from++ {
		for i, held := range study(from, rolling).OutOfSample.Holdings {
			expect(t, fmt.Sprintf("window %d is unmoved by a change from period %d", i, from), reflect.DeepEqual(held, base.Holdings[i]), window+i <= from)
		}
	}
	expect(t, "the holdout's weights", study(window, holdout).Weights, base.Holdings[0])
}

func TestStepAndHoldoutShapeTheWindows(t *testing.T) {
	records := solve(t, "datasets: {generate: {assets: 3, periods: 30}}\nreference: toy\nout_of_sample: {window: 10, holdout: 7, step: 3}")
	o := records[0].OutOfSample
	expect(t, "windows and returns", [2]int{len(o.Holdings), len(o.Returns)}, [2]int{3, 7})
}

func TestASolverWithNoPortfolioGetsNoFigures(t *testing.T) {
	records := solve(t, "datasets: {generate: {assets: 3, periods: 12}, holdout: 2}\nreference: {name: toy, params: {mode: give up}}\nout_of_sample: {}")
	expect(t, "figures", records[0].OutOfSample, nil)
	expect(t, "the baseline's returns", len(records[1].OutOfSample.Returns), 2)
}
