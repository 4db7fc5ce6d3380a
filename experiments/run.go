package experiments

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"foliobench/experiments/internal/journal"
	"foliobench/portfolio"
)

// RunOptions are the conditions of a run. The zero value runs everything that
// is missing, on every core.
type RunOptions struct {
	Jobs     int                   // cores in use at once; a solve takes as many as its threads
	Shard    Shard                 // the part to run
	Force    bool                  // solve again what is already stored
	Alone    bool                  // set aside the folder's other experiments
	Command  []string              // the command line, for the provenance
	Progress func(done, total int) // if not nil, is called after each record, never concurrently
}

// Summary counts the records of a run.
type Summary struct {
	Solved, Reused int
	Statuses       map[portfolio.Status]int

	// The reasons for skips and errors: the first of each dataset or solver.
	MissingData, Skipped, Errors map[string]string
}

// ErrNotSaved marks a run that stopped because a record could not be written.
var ErrNotSaved = errors.New("the results could not be saved")

// run is a call of [Plan.Run].
type run struct {
	RunOptions
	plan    *Plan
	dir     string
	memo    sync.Map // of the surveyors
	pending []*task  // without those that follow another
	total   int

	mutex   sync.Mutex
	writer  *journal.Writer
	summary Summary
}

// Run solves what the folder dir lacks. The whole writes to results.jsonl, and
// excludes any other run. A shard writes to a file of its own, so different
// shards may run in one folder at once, from any hosts; [Merge] folds those
// files into results.jsonl. If ctx ends first, what has finished is kept.
func (p *Plan) Run(ctx context.Context, dir string, o RunOptions) (Summary, error) {
	if s := o.Shard; s != (Shard{}) && (s.Index < 0 || s.Index >= s.Count) {
		return Summary{}, fmt.Errorf("there is no shard %d of %d; shards count from 0", s.Index, s.Count)
	}
	o.Jobs = cmp.Or(max(o.Jobs, 0), runtime.GOMAXPROCS(0))
	r := &run{RunOptions: o, plan: p, dir: dir, summary: Summary{
		Statuses: map[portfolio.Status]int{}, MissingData: map[string]string{}, Skipped: map[string]string{}, Errors: map[string]string{},
	}}
	release, err := r.lock()
	if err != nil {
		return Summary{}, err
	}
	defer release()
	if err := r.resume(ctx); err != nil || len(r.pending) == 0 {
		return r.summary, err
	}
	err = r.solveAll(ctx)
	if err = cmp.Or(err, notSaved(r.writer.Close())); r.whole() && !errors.Is(err, ErrNotSaved) {
		err = cmp.Or(err, notSaved(foldFolder(dir, nil)))
	}
	return r.summary, err
}

func notSaved(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrNotSaved, err)
}

func (r *run) solveAll(ctx context.Context) error {
	r.progress()
	group, running := errgroup.WithContext(ctx)
	cores := semaphore.NewWeighted(int64(r.Jobs))
	for i, t := range r.pending {
		weight := int64(min(t.cores(), r.Jobs))
		if cores.Acquire(running, weight) != nil {
			break
		}
		r.pending[i] = nil
		group.Go(func() error {
			defer cores.Release(weight)
			var target *float64
			if t.leader != nil {
				target = t.leader.earlier.objective
			}
			return r.solve(running, t, target)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

func (t *task) cores() int {
	most := threads(t.given())
	for _, follower := range t.followers {
		most = max(most, follower.cores())
	}
	return most
}

// solve runs a task, and then those that wait for its objective.
func (r *run) solve(ctx context.Context, t *task, target *float64) error {
	record := t.solve(ctx, &r.memo, target)
	if t.file(ctx, &r.memo, record); ctx.Err() != nil { // cut short by the run's end, not by its own limit
		return nil
	}
	if err := r.finish(t, record); err != nil {
		return err
	}
	for _, follower := range t.followers {
		if err := r.solve(ctx, follower, record.reached()); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) finish(t *task, record *Record) error {
	line, err := json.Marshal(record)
	if err != nil { // a figure has overflowed
		*record = Record{Schema: Schema, Problem: t.question().Model, Key: t.key, Method: record.Method, Seed: record.Seed, Status: portfolio.Error, Message: err.Error()}
		t.file(context.Background(), &r.memo, record)
		line, err = json.Marshal(record)
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if err == nil {
		err = r.writer.Add(line)
	}
	if err != nil {
		return notSaved(err)
	}
	r.summary.Solved++
	r.summary.count(t, record.Status, record.Message)
	r.progress()
	return nil
}

func (r *run) progress() {
	if r.Progress != nil {
		r.Progress(r.summary.Solved, r.total)
	}
}

func (s *Summary) count(t *task, status portfolio.Status, message string) {
	s.Statuses[status]++
	switch label := t.entrant.Label; {
	case t.stage.data == nil:
		s.MissingData[t.stage.Name] = message
	case status == portfolio.Skipped:
		s.Skipped[label] = cmp.Or(s.Skipped[label], message)
	case status == portfolio.Error:
		s.Errors[label] = cmp.Or(s.Errors[label], message)
	}
}
