package highs

import (
	"fmt"
	"math"

	"foliobench/portfolio"
)

const (
	// varianceSize is what the variance comes to in the master, near its
	// optimum. It sets how small HiGHS's tolerances are beside it.
	varianceSize = 10

	rootRounds = 30   // the most rounds of cuts on the linear relaxation
	rootSlack  = 1e-3 // the share of the variance that those may leave uncut
	largestQP  = 600  // assets; HiGHS cannot be interrupted in a QP, and a larger one is slow
)

// outer is a search by outer approximation. The master sees the variance
// through tangents, so its bound is valid, and it proposes which assets to
// hold. A QP finds the best weights for each proposal, and the tangents there
// make the master exact on it.
type outer struct {
	*search
	envelope *envelope
	tried    map[string]bool // sets of assets
}

func (s *search) solveQuadratic() error {
	o := &outer{search: s, tried: map[string]bool{}}
	relaxed := o.bestWeights(s.assets, nil)
	o.formulateAround(relaxed)
	if relaxed != nil {
		o.offer(relaxed)
		o.envelope.touch(s.master, relaxed, nil, 0)
	}
	if err := o.tightenRelaxation(); err != nil {
		return err
	}
	s.master.makeInteger(s.z)
	for !s.over() {
		if progress, err := o.round(); err != nil || !progress {
			return err
		}
	}
	return nil
}

// formulateAround builds the master, in a unit that suits the relaxation's optimum.
func (o *outer) formulateAround(relaxed []float64) {
	// The master is solved many times and the QPs supply the portfolios, so
	// its own heuristics, restarts and strong branching do not pay.
	for _, option := range []string{
		"mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost",
		"mip_allow_restart", "mip_allow_cut_separation_at_nodes",
	} {
		o.master.prefer(option, false)
	}
	o.master.set("mip_pscost_minreliable", 0)

	if o.Goal() == portfolio.Sparsest {
		o.formulate()
		unit := max(*o.MaxVariance, 1e-6*o.typicalVariance) / varianceSize
		o.envelope = newEnvelope(o.master, o.problem, o.z, unit, 0)
		o.envelope.addCap(o.master, *o.MaxVariance/unit*(1+acceptance/2))
		return
	}
	size := o.typicalVariance
	if relaxed != nil {
		size = max(o.Variance(relaxed), 1e-4*size)
	}
	o.unit = max(size, 1e-4*math.Abs(o.Tradeoff)*o.largestMean) / varianceSize
	o.formulate()
	o.envelope = newEnvelope(o.master, o.problem, o.z, o.unit, 1)
}

// tightenRelaxation adds cuts while the master is still a linear program,
// which is cheap to solve again.
func (o *outer) tightenRelaxation() error {
	slack := rootSlack * varianceSize / float64(len(o.envelope.squares)+1)
	for round := 1; round <= rootRounds && !o.over(); round++ {
		result, err := o.runMaster(inf)
		if result.values == nil {
			return err
		}
		x := o.weights(o.assets, result.values)
		tight := o.envelope.touch(o.master, x, result.values, slack) == 0
		if tight || o.best == inf {
			o.tryHeaviest(x)
		}
		if tight {
			break
		}
	}
	return nil
}

// tryHeaviest rounds a relaxed solution to the assets that weigh most in it.
func (o *outer) tryHeaviest(x []float64) {
	most := o.places(x)
	if o.Goal() != portfolio.Sparsest {
		o.try(o.heaviest(x, most))
		return
	}
	for count := int(o.bound); count <= most && float64(count) < o.best && !o.over(); count++ {
		o.try(o.heaviest(x, count))
	}
}

// round solves the master once, and cuts off the proposals that it makes. It
// reports whether that changed anything.
func (o *outer) round() (progress bool, err error) {
	var proposals [][]float64
	o.master.improved = func(values []float64) bool {
		proposals = append(proposals, values)
		o.offer(o.weights(o.assets, values))
		return o.atTarget()
	}
	cutoff, best := o.cutoff(), o.best
	if cutoff < inf && o.z != nil {
		o.master.set("objective_bound", cutoff/o.unit)
	}
	result, err := o.runMaster(cutoff)
	if result.values != nil {
		proposals = append(proposals, result.values)
	}
	cuts := 0
	for _, values := range proposals {
		if o.over() {
			break
		}
		x := o.weights(o.assets, values)
		held := above(x, o.assets, 0)
		if o.z != nil {
			held = above(values, o.z, 0.5)
		}
		cuts += o.try(held) + o.envelope.touch(o.master, x, nil, 0)
	}
	return cuts > 0 || o.best < best, err
}

// above lists the assets whose column has a value above least.
func above(values []float64, columns []int, least float64) (assets []int) {
	for i, j := range columns {
		if values[j] > least {
			assets = append(assets, i)
		}
	}
	return assets
}

// try finds the best weights on a set of assets, and returns the number of
// tangents that it adds there.
func (o *outer) try(assets []int) (cuts int) {
	key := fmt.Sprint(assets)
	if o.tried[key] {
		return 0
	}
	o.tried[key] = true
	x := o.bestWeights(assets, o.limits.Lower)
	if x == nil {
		return 0
	}
	o.offer(x)
	return o.envelope.touch(o.master, x, nil, 0)
}

// bestWeights solves the QP on a set of assets, or returns nil. No bound rests
// on it: if it fails, the tangents at the master's own points still converge.
func (o *outer) bestWeights(assets []int, lower []float64) []float64 {
	if len(assets) > largestQP {
		return nil
	}
	m := o.lib.newModel(o.ctx)
	defer m.close()
	m.set("qp_iteration_limit", 100+20*len(assets)) // it can cycle
	m.prefer("qp_regularization_value", 1e-12)
	unit := o.typicalVariance / 100
	o.addWeights(m, assets, lower, unit)
	m.setHessian(func(i, j int) float64 { return 2 * o.Covariance[assets[i]][assets[j]] / unit })
	result, _ := m.run()
	if result.values == nil {
		return nil
	}
	return o.weights(assets, result.values)
}
