package experiments

import (
	"cmp"
	"slices"
	"time"

	"foliobench/portfolio"
)

// task is one record that a cell needs.
type task struct {
	*cell
	entrant *entrant
	repeat  int
	probe   *Probe
	leader  *task // whose objective it has to match

	key       string
	earlier   *entry // the stored answer that serves; nil if it must be solved
	inPlace   bool   // and that is filed under this very task
	followers []*task
	pinned    *posed // the problem that the cell's stored answers saw
}

// tasks lists the cell's tasks, each after its leader.
func (c *cell) tasks() []*task {
	if c.baseline {
		return []*task{{cell: c, entrant: baselineEntrant()}}
	}
	var tasks []*task
	reference, entered := c.reference(), map[*entrant][]*task{}
	var enter func(*entrant) []*task
	enter = func(e *entrant) []*task {
		if entered[e] != nil {
			return entered[e]
		}
		var leaders []*task
		if e.Match != "" {
			leaders = enter(c.in.find(e.Match))
		}
		for repeat := range e.Repeats {
			t := &task{cell: c, entrant: e, repeat: repeat}
			if leaders != nil {
				t.leader = leaders[repeat%len(leaders)]
			}
			entered[e], tasks = append(entered[e], t), append(tasks, t)
		}
		return entered[e]
	}
	for _, e := range c.in.entrants {
		if e.listed || e == reference {
			enter(e)
		}
	}
	if c.in.Published != nil && reference != nil && c.stage.data != nil && c.recipe == (recipe{}) {
		for _, probe := range c.in.Published.Probes(c.in.printed, c.stage.Label, c.Model) {
			tasks = append(tasks, &task{cell: c, entrant: reference, probe: &probe})
		}
	}
	return tasks
}

func (c *cell) reference() *entrant { return c.in.references[c.Goal()] }

func (t *task) seed() int64 { return t.in.Seed + int64(t.repeat) }

func (t *task) given() map[string]any { return with(t.entrant.Params, t.params[t.entrant.Label]) }

func (t *task) timeLimit() time.Duration { return time.Duration(max(t.entrant.TimeLimit, 0)) }

func (t *task) question() draft {
	if t.probe != nil {
		return draft{Model: t.probe.Model}
	}
	return t.draft
}

// computeKey hashes all that decides the answer, and nothing of its position
// or label. It takes a range's recipe and not its number, so that a rerun need
// solve nothing to learn what it has.
func (t *task) computeKey() string {
	e, q, leader := t.entrant, t.question(), ""
	if t.leader != nil {
		leader = t.leader.key
	}
	params, _ := e.solver.Info().Resolve(t.given()) // checked when the file was read
	var schedule *Backtest
	if t.probe == nil {
		schedule = t.in.OutOfSample
	}
	return digest(t.stage.identity, canonical(q.Model), q.recipe, schedule, t.in.Tolerance,
		e.Name, e.Command, e.version, params, e.Polish, t.seed(), leader)
}

func (t *task) slot() slot {
	s := slot{experiment: t.in.Name, revision: t.in.stored.Revision, cell: t.index, solver: t.entrant.Label, repeat: t.repeat}
	if t.probe != nil {
		s.detail = t.probe.Name + instanceHash(t.stage.identity, t.probe.Model)
	}
	return s
}

// index finds stored records by their place in an experiment, and by key.
type index struct {
	bySlot map[slot]*entry
	byKey  map[string][]*entry // oldest first
}

// review returns the cell's tasks, each with the stored answer that serves it.
func (ix index) review(c *cell, force bool) []*task {
	tasks, instance := c.tasks(), ""
	for _, t := range tasks {
		t.key = t.computeKey()
		if force || t.leader != nil && t.leader.earlier == nil {
			continue
		}
		e := ix.lookup(t)
		if e == nil || t.leader != nil && (e.target == nil || t.leader.earlier.objective == nil || *e.target != *t.leader.earlier.objective) {
			continue
		}
		// A range that was cut short by time may resolve otherwise in another
		// run, and all answers to a cell must see one problem.
		if t.probe == nil {
			if instance = cmp.Or(instance, e.instance); e.instance != instance {
				continue
			}
		}
		t.earlier, t.inPlace = e, e == ix.bySlot[t.slot()]
	}
	return tasks
}

func (ix index) lookup(t *task) *entry {
	limit := t.timeLimit().Seconds()
	if e := ix.bySlot[t.slot()]; e != nil && e.key == t.key && e.serves(limit) {
		return e
	}
	var borrowed *entry
	for _, e := range slices.Backward(ix.byKey[t.key]) {
		switch {
		case !e.serves(limit):
		case e.experiment == t.in.Name && e.solver == t.entrant.Label:
			return e
		case borrowed == nil && e.timeLimit == limit: // under another name, and so only on equal terms
			borrowed = e
		}
	}
	return borrowed
}

// settled reports whether solving again on the same terms would tell nothing new.
func (e *entry) settled() bool { return e.status != portfolio.Error && e.status != portfolio.Skipped }

// serves reports whether the record answers a solve with this limit, 0 for none.
func (e *entry) serves(limit float64) bool {
	grown := e.timeLimit > 0 && (limit == 0 || limit > e.timeLimit)
	return e.settled() && (e.status != portfolio.Timeout || !grown)
}
