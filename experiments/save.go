package experiments

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"foliobench/experiments/internal/journal"
	"foliobench/internal/atomicfile"
)

// Save merges results as [Open] does, and makes dir a results folder of them.
// Other answers that it held are set aside, where a later run finds them.
func Save(dir string, paths ...string) (*Results, error) {
	results, err := Open(paths...) // before the folder is made, so that bad input leaves none
	if err != nil {
		return nil, err
	}
	release, err := journal.Lock(dir, runLock)
	if err != nil {
		return nil, err
	}
	defer release()
	old, err := scanFolder(dir, shardFiles(dir))
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(old.keepDamaged(), old.makeWay(results)); err != nil {
		return nil, err
	}
	if err := writeRecords(filepath.Join(dir, resultsFile), results.Records); err != nil {
		return nil, err
	}
	for _, path := range old.shards {
		err = cmp.Or(err, os.Remove(path))
	}
	m := manifest{Runs: results.Runs, Experiments: slices.Clone(results.Experiments)}
	for i := range m.Experiments {
		m.Experiments[i].Folder = relativePath(dir, m.Experiments[i].Folder)
	}
	return results, cmp.Or(err, m.write(dir))
}

// makeWay archives the answers that the results lack, and warns of it.
func (s *store) makeWay(results *Results) error {
	keys := make(map[string]bool, len(results.Records))
	for i := range results.Records {
		keys[results.Records[i].Key] = true
	}
	kept := slices.DeleteFunc(slices.Clone(s.entries), func(e *entry) bool { return !keys[e.key] })
	if others := len(s.entries) - len(kept); others > 0 {
		results.Warnings = append(results.Warnings, fmt.Sprintf("%s held %d other records, which were set aside in %s", s.dir, others, archiveFile))
	}
	return s.archive(kept)
}

func writeRecords(path string, records []Record) error {
	return atomicfile.Stream(path, func(w io.Writer) (err error) {
		for i, encoder := 0, json.NewEncoder(w); i < len(records) && err == nil; i++ {
			err = encoder.Encode(&records[i])
		}
		return err
	})
}
