package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"foliobench/datasets"
	"foliobench/portfolio"
	"foliobench/solvers"
	"foliobench/solvers/baseline"
)

const baselineLabel = "equal"

// window estimates on the periods [from, to), and holds through [to, end).
type window struct{ from, to, end int }

// Validate reports a step without a window.
func (b Backtest) Validate() error {
	if b.Step > 0 && b.Window == 0 {
		return errors.New("step: needs a window to move")
	}
	return nil
}

func (b Backtest) windows(data *datasets.Dataset) ([]window, error) {
	periods, start := len(data.History), cmp.Or(b.Window, data.Estimation)
	if b.Holdout > 0 {
		start = periods - b.Holdout
	}
	switch {
	case periods == 0:
		return nil, fmt.Errorf("%s has only means and covariances, and this needs a history of returns", data.Label)
	case b == Backtest{} && start == periods:
		return nil, fmt.Errorf("%s holds no periods out; set holdout or window", data.Label)
	case start < max(b.Window, 2) || periods-start < 2:
		return nil, fmt.Errorf("%s has %d periods, too few to estimate on and leave 2 or more to judge on; shorten the window or the holdout", data.Label, periods)
	case b.Window == 0:
		return []window{{0, start, periods}}, nil
	}
	var windows []window
	for step := cmp.Or(b.Step, 1); start < periods; start += step {
		windows = append(windows, window{start - b.Window, start, min(start+step, periods)})
	}
	return windows, nil
}

// backtest solves the later windows, and judges the portfolios. The record, so
// far the first window's, takes on an error or a time-out of a later one.
func (t *task) backtest(ctx context.Context, survey surveyor, r *Record) {
	st := t.stage
	if r.Status == portfolio.Error || r.Status == portfolio.Skipped || r.Status == portfolio.Unsupported {
		return
	}
	holdings := []map[string]float64{nil}
	if r.Valid() {
		holdings[0] = r.Weights
	}
	for i := 1; i < len(st.windows) && !t.baseline && ctx.Err() == nil; i++ {
		o := t.solveWindow(ctx, survey, st.windows[i])
		if holdings = append(holdings, nil); o.Valid() {
			holdings[i] = byName(st.Assets, o.Weights)
		}
		if o.Status == portfolio.Error {
			r.Status = o.Status
			r.note("window %d of %d: %s", i+1, len(st.windows), o.Message)
			return
		}
		if o.Status == portfolio.Timeout && r.Status != o.Status && r.Status != portfolio.Invalid {
			r.Status = o.Status
			r.note("window %d of %d ran out of time", i+1, len(st.windows))
		}
	}
	if slices.ContainsFunc(holdings, func(h map[string]float64) bool { return h != nil }) {
		r.OutOfSample = st.judge(holdings)
	}
}

// solveWindow poses the cell on one window, so that its ranges too see no later period.
func (t *task) solveWindow(ctx context.Context, survey surveyor, w window) (o solvers.Outcome) {
	var p posed
	var err error
	survey.identity = digest(t.stage.Fingerprint, w.from, w.to)
	if survey.market, err = t.stage.data.Window(w.from, w.to); err == nil {
		p, err = survey.pose(ctx, t.draft)
	}
	if err != nil {
		o.Status, o.Message = statusOf(err), err.Error()
		return o
	}
	return t.attempt(ctx, &portfolio.Problem{Market: survey.market, Model: p.model}, nil)
}

// judge holds each window's weights, restored every period, through the periods
// that follow it. One set of weights alone serves for all windows.
func (st *stage) judge(holdings []map[string]float64) *OutOfSample {
	o := &OutOfSample{}
	if len(holdings) > 1 {
		o.Holdings = holdings
	}
	x := slices.Repeat([]float64{1 / float64(len(st.Assets))}, len(st.Assets))
	var drifted []float64
	for i, w := range st.windows {
		if held := holdings[min(i, len(holdings)-1)]; held == nil {
			o.Missed++
		} else {
			x = byIndex(st.Assets, held)
		}
		for _, period := range st.data.History[w.to:w.end] {
			if drifted != nil {
				o.Turnover += floats.Distance(x, drifted, 1)
			}
			var gain float64
			gain, drifted = hold(x, period, st.data.LogReturns)
			o.Returns = append(o.Returns, gain)
		}
	}
	o.Turnover /= float64(len(o.Returns) - 1)
	if o.Mean, o.Risk = stat.MeanStdDev(o.Returns, nil); o.Risk > 1e-12*math.Abs(o.Mean) {
		o.Sharpe = o.Mean / o.Risk
	}
	level := 1.0 // wealth as a share of its peak
	for _, gain := range o.Returns {
		level = min(level*(1+gain), 1)
		o.Drawdown = max(o.Drawdown, 1-level)
	}
	return o
}

// hold returns a portfolio's simple return over a period, and its weights at the end.
func hold(x, returns []float64, logReturns bool) (gain float64, drifted []float64) {
	drifted = make([]float64, len(x))
	for j, r := range returns {
		if logReturns {
			r = math.Expm1(r)
		}
		gain += x[j] * r
		drifted[j] = x[j] * (1 + r)
	}
	if gain > -1 {
		floats.Scale(1/(1+gain), drifted)
	}
	return gain, drifted
}

func byIndex(assets []string, weights map[string]float64) []float64 {
	x := make([]float64, len(assets))
	for i, name := range assets {
		x[i] = weights[name]
	}
	return x
}

func baselineEntrant() *entrant {
	return &entrant{SolverSpec: SolverSpec{Name: baselineLabel, Label: baselineLabel}, solver: baseline.Equal{}, version: build()}
}
