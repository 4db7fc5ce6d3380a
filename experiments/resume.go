package experiments

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"foliobench/experiments/internal/journal"
)

func (r *run) whole() bool { return r.Shard.Count == 0 }

// path is the file that the run appends to.
func (r *run) path() string {
	if r.whole() {
		return filepath.Join(r.dir, resultsFile)
	}
	return filepath.Join(r.dir, shardFolder, fmt.Sprintf("%d-of-%d.jsonl", r.Shard.Index, r.Shard.Count))
}

func (r *run) lock() (release func(), err error) {
	if r.whole() {
		return journal.Lock(r.dir, runLock)
	}
	leave, err := journal.Share(r.dir, runLock)
	if err != nil {
		return nil, err
	}
	var unlock func()
	err = r.holding(journal.AwaitShare, func() (err error) { // so as not to meet a merge that is testing the lock
		unlock, err = journal.Lock(r.dir, filepath.Base(r.path()))
		return err
	})
	if err != nil {
		leave()
		return nil, err
	}
	return func() { unlock(); leave() }, nil
}

// holding calls do under the lock of the folder's files.
func (r *run) holding(lock func(dir, name string) (func(), error), do func() error) error {
	release, err := lock(r.dir, filesLock)
	if err != nil {
		return err
	}
	defer release()
	return do()
}

// resume files the stored answers that still serve, and lists what is left to
// solve. If anything is, it leaves the writer open.
func (r *run) resume(ctx context.Context) error {
	var s *store
	var refiled bool
	err := r.holding(journal.AwaitShare, func() (err error) {
		if _, err := readManifest(r.dir); err != nil && !errors.Is(err, errDamaged) {
			return err
		}
		if s, err = scanFolder(r.dir, shardFiles(r.dir)); err != nil {
			return err
		}
		if err := r.openWriter(); err != nil {
			return err
		}
		refiled, err = r.review(ctx, s.index())
		return cmp.Or(err, notSaved(r.writer.Close()))
	})
	if err != nil {
		return err
	}
	m, err := r.announce()
	switch { // the whole clears out what is stale before it solves, so that no crash leaves it in view
	case err != nil || !r.whole():
	case refiled:
		err = foldFolder(r.dir, s.shards)
	default:
		err = s.fold(m)
	}
	if err != nil || len(r.pending) == 0 {
		return notSaved(err)
	}
	return r.openWriter()
}

func (r *run) openWriter() (err error) {
	if err = os.MkdirAll(filepath.Dir(r.path()), 0o755); err == nil {
		r.writer, err = journal.Append(r.path())
	}
	return notSaved(err)
}

// announce writes the experiments and the provenance into the folder.
func (r *run) announce() (m *manifest, err error) {
	err = r.holding(journal.Await, func() error {
		if m, err = readManifest(r.dir); err != nil && !errors.Is(err, errDamaged) {
			return err
		}
		m.adopt(r.plan, r.dir, r.Alone)
		if r.whole() && !r.Force && r.summary.Reused == 0 && len(m.Experiments) == len(r.plan.experiments) {
			m.Runs = nil // none of their answers is left
		}
		if len(r.pending) > 0 || len(m.Runs) == 0 {
			m.Runs = append(m.Runs, r.plan.provenance(r.RunOptions))
		}
		return m.write(r.dir)
	})
	return m, err
}

func (r *run) review(ctx context.Context, known index) (refiled bool, err error) {
	var reader journal.Reader
	defer reader.Close()
	for shard, c := range r.plan.dealt(r.Shard.Count) {
		if shard != r.Shard.Index {
			continue
		}
		tasks := known.review(c, r.Force)
		pinned, err := pin(&reader, tasks)
		for _, t := range tasks {
			if t.earlier == nil {
				r.queue(t, pinned)
				continue
			}
			r.summary.Reused++
			r.summary.count(t, t.earlier.status, "")
			if !t.inPlace && err == nil {
				refiled, err = true, r.refile(ctx, &reader, t)
			}
		}
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return refiled, err
		}
	}
	return refiled, nil
}

func (r *run) queue(t *task, pinned *posed) {
	r.total++
	if t.pinned = pinned; t.leader != nil && t.leader.earlier == nil {
		t.leader.followers = append(t.leader.followers, t)
	} else {
		r.pending = append(r.pending, t)
	}
}

// pin returns the problem that a half-solved cell's ranges were resolved to, or nil.
func pin(reader *journal.Reader, tasks []*task) (*posed, error) {
	stored := slices.IndexFunc(tasks, func(t *task) bool { return t.earlier != nil })
	if stored < 0 || tasks[0].recipe == (recipe{}) || !slices.ContainsFunc(tasks, func(t *task) bool { return t.earlier == nil }) {
		return nil, nil
	}
	record, err := readRecord(reader, tasks[stored].earlier)
	if err != nil {
		return nil, err
	}
	if sample := tasks[0].sample(); sample.Rho != nil && record.Problem.Rho == nil || sample.MaxVariance != nil && record.Problem.MaxVariance == nil {
		return nil, nil // the cell could not be posed
	}
	return new(record.posed()), nil
}

// refile copies a stored answer to the place that the task has now.
func (r *run) refile(ctx context.Context, reader *journal.Reader, t *task) error {
	record, err := readRecord(reader, t.earlier)
	if err != nil {
		return err
	}
	t.file(ctx, &r.memo, record)
	line, err := json.Marshal(record)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	return notSaved(r.writer.Add(line))
}

func readRecord(reader *journal.Reader, e *entry) (*Record, error) {
	line, err := reader.Line(e.at)
	if err != nil {
		return nil, err
	}
	record := &Record{}
	return record, json.Unmarshal(line, record)
}
