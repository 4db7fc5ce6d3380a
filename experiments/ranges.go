package experiments

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"foliobench/portfolio"
	"foliobench/reference/exact"
	"foliobench/solvers"
	"foliobench/solvers/pspg"
)

// rangeDigits is the precision of numbers that come from solving. It is far
// coarser than the rounding by which CPUs differ, so they all pose one problem.
const rangeDigits = 9

// provedTag says whether the far end of a range of max_variance was proved.
const provedTag = "max_variance_proved"

// posed is a problem with a number for every key.
type posed struct {
	model portfolio.Model
	tags  map[string]any
}

// refusal is the reason why a cell cannot be posed, with the status of its records.
type refusal struct {
	status  portfolio.Status
	message string
}

func (r *refusal) Error() string { return r.message }

// surveyor finds the ends of ranges on one market. It is safe for concurrent
// use, and solves each helper problem once.
type surveyor struct {
	market   *portfolio.Market
	identity string        // of the market
	limit    time.Duration // the experiment's; 0 for none
	memo     *sync.Map
}

// span is the two ends of a range, or one number and whether it is proved.
type span struct {
	low, high float64
	unproved  bool
}

func (s surveyor) once(what string, m portfolio.Model, find func(*portfolio.Problem) (span, error)) (span, error) {
	found, _ := s.memo.LoadOrStore(digest(what, s.identity, m), sync.OnceValues(func() (_ span, err error) {
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("a helper solve panicked: %v", r)
			}
		}()
		return find(&portfolio.Problem{Market: s.market, Model: m})
	}))
	return found.(func() (span, error))()
}

// patience is the time for a helper problem that is easy as a rule.
func (s surveyor) patience() time.Duration { return max(s.limit, time.Duration(defaultTimeLimit)) }

// pose resolves the draft's recipes.
func (s surveyor) pose(ctx context.Context, d draft) (p posed, err error) {
	p.model = d.Model
	switch {
	case d.RhoFraction != nil:
		p.model.Rho, err = s.rhoAtFraction(ctx, d.Model, *d.RhoFraction)
	case d.RhoEpsilon != nil:
		p.model.Rho, err = s.rhoAtEpsilon(ctx, d.Model, *d.RhoEpsilon)
	}
	if err != nil || d.VarianceFraction == nil {
		return p, err
	}
	ends, err := s.varianceRange(ctx, p.model, *d.FarEnd)
	if err == nil {
		p.model.MaxVariance = new(round(between(ends.low, ends.high, *d.VarianceFraction), rangeDigits+1))
		p.tags = map[string]any{provedTag: !ends.unproved}
	}
	return p, err
}

// limitsOf keeps the constraints on weights and numbers of assets.
func limitsOf(m portfolio.Model) portfolio.Model {
	return portfolio.Model{Alpha: m.Alpha, MinWeight: m.MinWeight, MaxWeight: m.MaxWeight, MinAssets: m.MinAssets, Groups: m.Groups}
}

// convexPart keeps the constraints that do not count assets.
func convexPart(m portfolio.Model) portfolio.Model {
	convex := portfolio.Model{MaxWeight: m.MaxWeight}
	for _, g := range m.Groups {
		if g.MaxAssets != nil && *g.MaxAssets > 0 {
			g.MaxAssets = nil
		}
		if g.MaxAssets != nil || g.MinWeight != nil || g.MaxWeight != nil {
			convex.Groups = append(convex.Groups, g)
		}
	}
	return convex
}

// attainable returns the lowest and highest return under the model's limits.
func (s surveyor) attainable(ctx context.Context, m portfolio.Model) (span, error) {
	return s.once("attainable", limitsOf(m), func(p *portfolio.Problem) (ends span, err error) {
		ctx, cancel := context.WithTimeout(ctx, s.patience())
		defer cancel()
		ends.low, ends.high, err = exact.ReturnRange(ctx, p)
		if err != nil && ctx.Err() == nil {
			err = &refusal{portfolio.Infeasible, err.Error()}
		}
		return ends, err
	})
}

// leastVariance returns, as low and high, the return and the variance of the model's optimum.
func (s surveyor) leastVariance(ctx context.Context, m portfolio.Model, limit time.Duration) (span, error) {
	return s.once(fmt.Sprint("least variance in ", limit), m, func(p *portfolio.Problem) (span, error) {
		o := solvers.Run(ctx, solvers.Job{Solver: exact.Solver{}, Problem: p, Settings: solvers.Settings{TimeLimit: limit}})
		switch {
		case o.Valid():
			return span{o.Evaluation.Return, o.Evaluation.Objective, o.Status != portfolio.Optimal}, nil
		case o.Status == portfolio.Infeasible:
			return span{}, &refusal{o.Status, o.Message}
		}
		return span{}, fmt.Errorf("the search for the least variance ended in %s: %s", o.Status, o.Message)
	})
}

func (s surveyor) rhoAtFraction(ctx context.Context, m portfolio.Model, fraction float64) (*float64, error) {
	ends, err := s.attainable(ctx, m)
	if err != nil {
		return nil, err
	}
	least, err := s.leastVariance(ctx, convexPart(m), s.patience())
	if err != nil {
		return nil, err
	}
	if fraction == 1 {
		return &ends.high, nil
	}
	rho := between(round(min(least.low, ends.high), rangeDigits), round(ends.high, rangeDigits), fraction)
	return new(min(max(round(rho, rangeDigits), ends.low), ends.high)), nil
}

func (s surveyor) rhoAtEpsilon(ctx context.Context, m portfolio.Model, epsilon float64) (*float64, error) {
	const digits = 4 // the ends come from a heuristic that stops at a loose tolerance
	ends, err := s.once("pspg", portfolio.Model{Alpha: m.Alpha, MaxWeight: m.MaxWeight}, func(p *portfolio.Problem) (ends span, err error) {
		ctx, cancel := context.WithTimeout(ctx, s.patience())
		defer cancel()
		ends.low, ends.high, err = pspg.ReturnRange(ctx, p)
		return ends, err
	})
	if err != nil {
		return nil, err
	}
	return new(min(round(pspg.ChooseRho(s.market.Mean, ends.low, ends.high, epsilon), digits), slices.Max(s.market.Mean))), nil
}

// varianceRange runs from the least variance at the model's rho to the least at the far end.
func (s surveyor) varianceRange(ctx context.Context, m portfolio.Model, far farEnd) (span, error) {
	near := limitsOf(m)
	near.Rho, near.RhoExact = m.Rho, m.RhoExact
	sparse := near
	if sparse.Alpha = far.Alpha; far.MinWeight > 0 {
		sparse.MinWeight = &portfolio.WeightBound{All: far.MinWeight}
	}
	low, err := s.leastVariance(ctx, near, s.patience())
	if err != nil {
		return span{}, err
	}
	limit := s.limit
	if far.TimeLimit != 0 {
		limit = time.Duration(max(far.TimeLimit, 0))
	}
	high, err := s.leastVariance(ctx, sparse, limit)
	if err != nil {
		return span{}, &refusal{portfolio.Skipped, fmt.Sprintf("the range of max_variance has no far end with alpha %d: %v", far.Alpha, err)}
	}
	// Upwards, so that the portfolio which gave an end meets it as a cap.
	up := func(v float64) float64 { return round(max(v, 0)*(1+1e-8), rangeDigits) }
	return span{up(low.high), up(max(low.high, high.high)), low.unproved || high.unproved}, nil
}
