package experiments

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"foliobench/experiments/internal/journal"
)

// fold leaves one record a slot in results.jsonl, in order, and no shard file.
// Each step leaves every answer in some file, so a crash loses none.
func (s *store) fold(m *manifest) error {
	latest := make(map[slot]*entry, len(s.entries))
	for _, e := range s.entries {
		if m.counts(e.slot, e.version) {
			latest[e.slot] = e
		}
	}
	kept := slices.DeleteFunc(slices.Clone(s.entries), func(e *entry) bool { return latest[e.slot] != e })
	order := newOrder(m.Experiments)
	slices.SortStableFunc(kept, func(a, b *entry) int { return order.compare(a.slot, b.slot) })
	if slices.Equal(kept, s.entries) && len(s.shards)+len(s.damaged) == 0 {
		return nil
	}
	if err := cmp.Or(s.keepDamaged(), s.archive(kept)); err != nil {
		return err
	}
	if err := journal.Replace(filepath.Join(s.dir, resultsFile), placesOf(kept)); err != nil {
		return err
	}
	for _, path := range s.shards {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	return nil
}

// archive saves the answers that results.jsonl is about to lose: the last one
// of each solver to each problem, so that rebuilds do not pile up.
func (s *store) archive(kept []*entry) error {
	if len(kept) == len(s.entries) {
		return nil
	}
	current := make(map[string]*entry, len(kept))
	for _, e := range kept {
		if e.settled() {
			current[e.key] = e
		}
	}
	var saved []*entry
	seen := map[[4]any]bool{}
	for _, e := range slices.Backward(slices.Concat(s.archived, s.entries)) {
		id := [4]any{e.experiment, e.instance, e.solver, e.seed}
		if e.settled() && current[e.key] == nil && !seen[id] {
			saved, seen[id] = append(saved, e), true
		}
	}
	if slices.Reverse(saved); slices.Equal(saved, s.archived) {
		return nil
	}
	return journal.Replace(filepath.Join(s.dir, archiveFile), placesOf(saved))
}

func (s *store) keepDamaged() error {
	if len(s.damaged) == 0 {
		return nil
	}
	var lines []journal.Place
	path := filepath.Join(s.dir, damagedFile)
	err := journal.Scan(path, func(at journal.Place, _ []byte) error {
		lines = append(lines, at)
		return nil
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return journal.Replace(path, append(lines, s.damaged...))
}

func placesOf(entries []*entry) []journal.Place {
	places := make([]journal.Place, len(entries))
	for i, e := range entries {
		places[i] = e.at
	}
	return places
}

// order ranks experiments, and the solvers within each. Unknown ones come first, as they stand.
type order map[[2]string]int

func newOrder(experiments []Stored) order {
	o := order{}
	for _, s := range experiments {
		o[[2]string{s.Spec.Name}] = len(o) + 1
		for _, label := range s.Solvers {
			o[[2]string{s.Spec.Name, label}] = len(o) + 1
		}
	}
	return o
}

func (o order) compare(a, b slot) int {
	if a.experiment != b.experiment {
		return cmp.Or(o[[2]string{a.experiment}]-o[[2]string{b.experiment}], strings.Compare(a.experiment, b.experiment))
	}
	if a.cell != b.cell || a.revision == "" && b.revision == "" {
		return a.cell - b.cell
	}
	return cmp.Or(strings.Compare(a.detail, b.detail),
		o[[2]string{a.experiment, a.solver}]-o[[2]string{b.experiment, b.solver}], a.repeat-b.repeat)
}

// Merge folds the files of finished shards into the folder's results.jsonl. It
// leaves alone the shards that are still running.
func Merge(dir string) error {
	if len(shardFiles(dir)) == 0 {
		return nil
	}
	leave, err := journal.Share(dir, runLock)
	if errors.Is(err, journal.ErrBusy) { // a whole run folds them itself
		return nil
	} else if err != nil {
		return err
	}
	defer leave()
	release, err := journal.Await(dir, filesLock)
	if err != nil {
		return err
	}
	defer release()
	var finished []string
	for _, path := range shardFiles(dir) {
		// No shard can open its file while the files are locked, so a test is enough.
		if release, err := journal.Lock(dir, filepath.Base(path)); err == nil {
			release()
			finished = append(finished, path)
		} else if !errors.Is(err, journal.ErrBusy) {
			return err
		}
	}
	return foldFolder(dir, finished)
}

func foldFolder(dir string, shards []string) error {
	m, err := readManifest(dir)
	if err != nil {
		return err
	}
	s, err := scanFolder(dir, shards)
	if err != nil {
		return err
	}
	return s.fold(m)
}
