package exact

import (
	"slices"

	"foliobench/internal/qp"
)

// none stands for no asset.
const none = -1

// node is one level of the depth-first search. The assets that it holds are the
// worker's, one for each level above; all that are neither held nor free are
// excluded.
type node struct {
	qp     *qp.Solver
	free   []int
	isFree []bool
	price  []float64 // √λ of the limit on all assets, then of each pool's
	bound  float64
	room   int // how many more assets can be held

	priced bool // qp has the costs of price
	solved bool // qp is at its optimum, and bound comes from it
	branch int  // the asset held in the search below, if the rest could be shared
	shared bool // another thread has taken the rest
}

func (t *tree) root(relaxed *qp.Solver) *node {
	nd := &node{
		qp: relaxed.Clone(), free: slices.Clone(t.m.Usable), isFree: make([]bool, len(t.m.Q)),
		price: make([]float64, len(t.counter.pools)), bound: t.bound, branch: none,
	}
	for _, i := range nd.free {
		nd.isFree[i] = true
	}
	return nd
}

func (nd *node) clone() *node {
	c := *nd
	c.qp, c.free, c.isFree, c.price = nd.qp.Clone(), slices.Clone(nd.free), slices.Clone(nd.isFree), slices.Clone(nd.price)
	c.branch = none
	return &c
}

func (nd *node) copyFrom(from *node) {
	nd.qp.CopyFrom(from.qp)
	nd.free = append(nd.free[:0], from.free...)
	copy(nd.isFree, from.isFree)
	copy(nd.price, from.price)
	nd.bound, nd.priced, nd.solved, nd.branch, nd.shared = from.bound, from.priced, from.solved, none, false
}

// decide takes asset i off the free list.
func (nd *node) decide(i int) {
	k, last := slices.Index(nd.free, i), len(nd.free)-1
	nd.free[k], nd.free, nd.isFree[i] = nd.free[last], nd.free[:last], false
}

// exclude rules out asset i, and leaves the free list to the caller.
func (nd *node) exclude(i int) {
	nd.solved = nd.solved && nd.qp.X[i] == 0
	nd.isFree[i] = false
	nd.qp.SetCost(i, excluded)
}

// excludeIf rules out the free assets that pass a test.
func (nd *node) excludeIf(test func(i int) bool) {
	kept := nd.free[:0]
	for _, i := range nd.free {
		if test(i) {
			nd.exclude(i)
		} else {
			kept = append(kept, i)
		}
	}
	nd.free = kept
}
