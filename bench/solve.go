package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"foliobench/datasets"
	"foliobench/portfolio"
	"foliobench/solvers"
)

// agreement is the relative difference that two solvers' tolerances can explain.
const agreement = 1e-5

// bench is one run: its options, and what it has found so far.
type bench struct {
	options
	ctx      context.Context
	out, log io.Writer
	markets  map[string]*portfolio.Market
	targets  [][]string
	faults   []string
}

// cell is a problem with the name of its data.
type cell struct {
	dataset string
	*portfolio.Problem
}

func (c cell) String() string {
	model := c.Model
	model.Groups = nil
	text, _ := json.Marshal(model) // a valid model has no NaN
	return c.dataset + " " + string(text)
}

// cells puts each model on a catalogue dataset.
func (b *bench) cells(name string, scale float64, models ...portfolio.Model) ([]cell, error) {
	spec := datasets.Spec{Name: name, Scale: scale}
	market, err := b.market(spec)
	if err != nil {
		return nil, err
	}
	cells := make([]cell, len(models))
	for i, model := range models {
		cells[i] = cell{spec.Label(), &portfolio.Problem{Market: market, Model: model}}
	}
	return cells, nil
}

func (b *bench) market(spec datasets.Spec) (*portfolio.Market, error) {
	if market := b.markets[spec.Label()]; market != nil {
		return market, nil
	}
	data, err := datasets.Load(b.ctx, spec, "")
	if err != nil {
		return nil, err
	}
	if b.markets == nil {
		b.markets = map[string]*portfolio.Market{}
	}
	b.markets[spec.Label()] = data.Market
	return data.Market, nil
}

// grid returns the models of each rho with each alpha.
func grid(rhoExact bool, rhos []float64, alphas ...int) []portfolio.Model {
	var models []portfolio.Model
	for _, rho := range rhos {
		for _, alpha := range alphas {
			models = append(models, portfolio.Model{Alpha: alpha, Rho: &rho, RhoExact: rhoExact})
		}
	}
	return models
}

// result is a checked answer with the name of its solver.
type result struct {
	solver string
	solvers.Outcome
}

func (r result) proved() bool {
	return r.Status == portfolio.Optimal || r.Status == portfolio.Infeasible
}

func (r result) ran() bool {
	return r.Status != portfolio.Skipped && r.Status != portfolio.Unsupported && r.Status != portfolio.Error
}

// within is the settings of a solve that has a time limit of its own.
func within(limit time.Duration) solvers.Settings { return solvers.Settings{TimeLimit: limit} }

func (b *bench) solve(name string, c cell, s solvers.Settings) result {
	solver, err := solvers.Lookup(name)
	if name == "cplex" && !b.cplex {
		err = errors.New("-cplex=false")
	}
	r := result{solver: name}
	if err = cmp.Or(b.ctx.Err(), err); err != nil {
		r.Status, r.Message = portfolio.Skipped, err.Error()
		return r
	}
	s.TimeLimit = cmp.Or(s.TimeLimit, b.limit)

	// The collector gets no core of its own, and no earlier solve's garbage.
	runtime.GC()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(max(s.Params.Int("threads"), 1)))
	r.Outcome = solvers.Run(b.ctx, solvers.Job{Solver: solver, Problem: c.Problem, Settings: s})

	if b.verbose {
		fmt.Fprintf(b.log, "%-6s %-10s %9s %9d nodes  %s  %s\n", name, r.Status, duration(r.Seconds), r.Nodes, c, r.Message)
	}
	if r.Status == portfolio.Error || r.Status == portfolio.Invalid {
		b.fault(c, "%s is %s: %s", name, r.Status, r.Message)
	}
	return r
}

func (b *bench) fault(c cell, format string, args ...any) {
	b.faults = append(b.faults, fmt.Sprintf("%s: %s", c, fmt.Sprintf(format, args...)))
}

// agree reports whether each answer stands beside the other. If not, it is a fault.
func (b *bench) agree(c cell, one, other result) bool {
	reason := cmp.Or(refutation(c, one, other), refutation(c, other, one))
	if reason != "" {
		b.fault(c, "%s", reason)
	}
	return reason == ""
}

// refutation says how the witness's portfolio disproves a claim, if it does.
func refutation(c cell, claim, witness result) string {
	switch {
	case !witness.Valid():
		return ""
	case claim.Status == portfolio.Infeasible:
		return fmt.Sprintf("%s says infeasible, but %s has a portfolio", claim.solver, witness.solver)
	case claim.Bound != nil && portfolio.RelativeGap(witness.Evaluation.Objective, *claim.Bound, c.GapFloor()) < -agreement:
		return fmt.Sprintf("%s has the bound %.9g, but %s reaches %.9g", claim.solver, *claim.Bound, witness.solver, witness.Evaluation.Objective)
	}
	return ""
}

// reaches reports whether the result is a portfolio as good as the value.
func (r result) reaches(c cell, value float64) bool {
	return r.Valid() && portfolio.RelativeGap(r.Evaluation.Objective, value, c.GapFloor()) <= portfolio.OptimalityGap
}

// tally adds up solves.
type tally struct {
	cells, ran, proved, nodes int
	seconds, slowest          float64
}

func (t *tally) add(r result) {
	t.cells++
	t.nodes += r.Nodes
	t.seconds += r.Seconds
	t.slowest = max(t.slowest, r.Seconds)
	if r.ran() {
		t.ran++
	}
	if r.proved() {
		t.proved++
	}
}

func (t *tally) allProved() bool { return t.proved == t.cells }

func (t *tally) share() string { return fmt.Sprintf("%d of %d", t.proved, t.cells) }
