package experiments

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"foliobench/portfolio"
	"foliobench/solvers"
)

func (c *cell) surveyor(memo *sync.Map) surveyor {
	return surveyor{c.stage.market, c.stage.identity, time.Duration(max(c.in.TimeLimit, 0)), memo}
}

// solve returns the task's record. A task with a leader is given its objective as the target.
func (t *task) solve(ctx context.Context, memo *sync.Map, target *float64) *Record {
	r := &Record{
		Schema: Schema, Problem: t.question().Model, Key: t.key, Method: t.entrant.Name, Version: t.entrant.version,
		Seed: t.seed(), TimeLimit: t.timeLimit().Seconds(), Tolerance: t.in.Tolerance, Target: target,
	}
	if t.stage.data == nil {
		r.Status, r.Message = portfolio.Skipped, t.stage.Skipped
		return r
	}
	survey := t.surveyor(memo)
	p, err := t.pose(ctx, survey)
	r.Problem, r.Tags, r.Instance = p.model, p.tags, instanceHash(t.stage.identity, p.model)
	if err == nil && t.leader != nil && target == nil {
		err = &refusal{portfolio.Skipped, t.entrant.Match + " gave no portfolio to match"}
	}
	if err != nil {
		r.Status, r.Message = statusOf(err), "the cell cannot be posed: "+err.Error()
		return r
	}
	problem := &portfolio.Problem{Market: t.stage.market, Model: p.model}
	outcome := t.attempt(ctx, problem, target)
	r.setOutcome(problem, outcome)
	survey.explainReach(ctx, r)
	if t.stage.windows != nil && t.probe == nil {
		t.backtest(ctx, survey, r)
	}
	return r
}

func statusOf(err error) portfolio.Status {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.status
	}
	return portfolio.Error
}

func (t *task) pose(ctx context.Context, survey surveyor) (posed, error) {
	if t.pinned != nil {
		return *t.pinned, nil
	}
	return survey.pose(ctx, t.question())
}

func (t *task) attempt(ctx context.Context, p *portfolio.Problem, target *float64) solvers.Outcome {
	return solvers.Run(ctx, solvers.Job{
		Solver: t.entrant.solver, Problem: p, Tolerance: t.in.Tolerance, Polish: t.entrant.Polish,
		Settings: solvers.Settings{Params: t.given(), Seed: t.seed(), TimeLimit: t.timeLimit(), Target: target},
	})
}

// explainReach adds the attainable range to a record whose rho lies outside it.
func (s surveyor) explainReach(ctx context.Context, r *Record) {
	rho := r.Problem.Rho
	foundNone := r.Status == portfolio.Infeasible || r.Status == portfolio.Failed || r.Status == portfolio.Invalid
	if rho == nil || !foundNone || strings.Contains(r.Message, "attainable") {
		return
	}
	if ends, err := s.attainable(ctx, r.Problem); err == nil && (*rho > ends.high || r.Problem.RhoExact && *rho < ends.low) {
		r.note("rho %g is out of reach: attainable returns run from %.6g to %.6g", *rho, ends.low, ends.high)
	}
}

// note puts a remark before the solver's message.
func (r *Record) note(format string, args ...any) {
	r.Message = strings.TrimSuffix(fmt.Sprintf(format, args...)+"; "+r.Message, "; ")
}

// file gives a record, new or stored, its place in the experiment.
func (t *task) file(ctx context.Context, memo *sync.Map, r *Record) {
	r.Experiment, r.Revision, r.Dataset, r.Cell = t.in.Name, t.in.stored.Revision, t.stage.Label, t.index
	r.Solver, r.Params, r.Repeat, r.Baseline = t.entrant.Label, t.given(), t.repeat, t.baseline
	r.Reference, r.Probe, r.MaxReturn = t.entrant == t.reference(), "", nil
	r.Tags = with(t.tags, r.posed().tags)
	if t.probe != nil {
		r.Probe = t.probe.Name
	}
	if t.in.Published != nil && t.stage.data != nil {
		if ends, err := t.surveyor(memo).attainable(ctx, r.Problem); err == nil {
			r.MaxReturn = &ends.high
		}
	}
}

func (r *Record) posed() posed {
	p := posed{model: r.Problem}
	if proved, ok := r.Tags[provedTag]; ok {
		p.tags = map[string]any{provedTag: proved}
	}
	return p
}
