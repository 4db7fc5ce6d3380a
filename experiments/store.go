package experiments

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"foliobench/experiments/internal/journal"
	"foliobench/portfolio"
)

// The files of a results folder.
const (
	resultsFile  = "results.jsonl"
	manifestFile = "provenance.json"
	archiveFile  = ".superseded.jsonl" // answers that no longer count, but may again
	damagedFile  = ".damaged.txt"      // lines that could not be read
	shardFolder  = "shards"
)

// The locks of a results folder. Each shard file has one too, under its name.
const (
	runLock   = "run"   // the whole has it alone, and shards share it
	filesLock = "files" // held alone to replace a file, and shared to read by position
)

// slot is a record's place in an experiment. Each holds one record: the latest.
type slot struct {
	experiment, revision, solver string
	cell, repeat                 int
	detail                       string // tells apart probes, and records that do not know their cell
}

func (r *Record) slot() slot {
	s := slot{experiment: r.Experiment, revision: r.Revision, solver: r.Solver, cell: r.Cell, repeat: r.Repeat}
	if r.Revision == "" {
		s.detail = digest(r.Dataset, r.Instance, r.Problem, r.Seed, r.Probe)
	} else if r.Probe != "" {
		s.detail = r.Probe + r.Instance
	}
	return s
}

// scanRecords calls visit with each line of a file, and its record, which is
// nil if the line is torn or damaged.
func scanRecords(path string, visit func(journal.Place, *Record)) error {
	return journal.Scan(path, func(at journal.Place, line []byte) error {
		r := &Record{}
		err := json.Unmarshal(line, r)
		if err != nil { // a newer schema may have changed a field's type
			var head struct{ Schema int }
			_ = json.Unmarshal(line, &head)
			r.Schema = head.Schema
		}
		if r.Schema > Schema {
			return newerSchema(fmt.Sprintf("%s:%d", path, at.Number), r.Schema)
		}
		if len(r.Weights) == 0 {
			r.Weights = nil
		}
		if len(r.Violations) == 0 {
			r.Violations = nil
		}
		if err != nil || r.Schema < 1 || r.Status == "" || r.Solver == "" {
			r = nil
		}
		visit(at, r)
		return nil
	})
}

// shardFiles lists the folder's shard files, the last written last.
func shardFiles(dir string) []string {
	var paths []string
	written := map[string]time.Time{}
	files, _ := os.ReadDir(filepath.Join(dir, shardFolder))
	for _, file := range files {
		if info, err := file.Info(); err == nil && strings.HasSuffix(file.Name(), ".jsonl") {
			path := filepath.Join(dir, shardFolder, file.Name())
			paths, written[path] = append(paths, path), info.ModTime()
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return written[a].Compare(written[b]) })
	return paths
}

// entry is the little that a run keeps in memory of a stored record.
type entry struct {
	slot
	at                     journal.Place
	key, version, instance string
	seed                   int64
	status                 portfolio.Status
	timeLimit              float64
	objective, target      *float64 // the first only of a valid answer
}

// store is a results folder, scanned.
type store struct {
	dir      string
	shards   []string
	archived []*entry
	entries  []*entry // oldest first
	damaged  []journal.Place
}

func scanFolder(dir string, shards []string) (*store, error) {
	s := &store{dir: dir, shards: shards}
	for i, path := range append([]string{filepath.Join(dir, archiveFile), filepath.Join(dir, resultsFile)}, shards...) {
		err := scanRecords(path, func(at journal.Place, r *Record) {
			if r == nil {
				s.damaged = append(s.damaged, at)
				return
			}
			s.entries = append(s.entries, &entry{r.slot(), at, r.Key, r.Version, r.Instance, r.Seed, r.Status, r.TimeLimit, r.reached(), r.Target})
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if i == 0 {
			s.archived, s.entries, s.damaged = s.entries, nil, nil
		}
	}
	return s, nil
}

// reached returns the objective of a valid answer, or nil.
func (r *Record) reached() *float64 {
	if !r.Valid() {
		return nil
	}
	return r.Objective
}

func (s *store) index() index {
	ix := index{make(map[slot]*entry, len(s.entries)), make(map[string][]*entry, len(s.entries))}
	for _, e := range s.entries {
		ix.bySlot[e.slot] = e
	}
	for _, e := range slices.Concat(s.archived, s.entries) {
		ix.byKey[e.key] = append(ix.byKey[e.key], e)
	}
	return ix
}
