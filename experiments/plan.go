package experiments

import (
	"context"
	"errors"
	"io/fs"

	"foliobench/portfolio"
)

// Options say how experiment files are read. The zero value reads them from
// disk as they are.
type Options struct {
	FS      fs.FS        // if not nil, holds the files and their printed values; data files are then looked for in the current folder
	Full    bool         // apply each file's "full" block
	Solvers []string     // if not empty, replaces each file's list: labels from the file, or registered names
	Notify  func(string) // if not nil, is given each notice, such as how a data file was read
}

// Plan is a set of valid experiments with their data, ready to run.
type Plan struct{}

// RunOptions are the conditions of a run. The zero value runs everything that
// is missing, on every core.
type RunOptions struct {
	Jobs     int                   // solves at once
	Shard    Shard                 // the part to run
	Force    bool                  // solve again what is already stored
	Command  []string              // the command line, for the provenance
	Progress func(done, total int) // if not nil, is called after each record, never concurrently
}

// Shard is part Index, from 0, of Count. The zero value is the whole.
type Shard struct{ Index, Count int }

// Summary counts the records of a run.
type Summary struct {
	Solved, Reused int
	Statuses       map[portfolio.Status]int
}

var errPending = errors.New("running experiments is not implemented yet")

// Prepare reads and checks experiment files, and fetches and checks their data.
// It solves nothing, and writes only to the data cache. Its errors name the
// file and line at fault.
func Prepare(_ context.Context, _ []string, _ Options) (*Plan, error) { return nil, errPending }

// Cells returns the number of cells, which is the most shards that can have work.
func (p *Plan) Cells() int { return 0 }

// Run solves what the folder dir lacks. The whole writes to results.jsonl, and
// excludes any other run. A shard writes to a file of its own, so different
// shards may run in one folder at once, from any hosts; [Merge] folds those
// files into results.jsonl. On the command line, "run --shard I/N --no-report"
// is Run alone, and "report DIR" merges and renders.
func (p *Plan) Run(_ context.Context, _ string, _ RunOptions) (Summary, error) {
	return Summary{}, errPending
}

// Missing returns, in order, the shards out of count that would solve something
// if they ran in dir now. The folder need not exist.
func (p *Plan) Missing(_ context.Context, _ string, _ int) ([]int, error) { return nil, errPending }

// Open reads and merges results folders, with their shard files, or .jsonl
// files. Where two hold the same cell and solver, the later one counts.
func Open(_ ...string) (*Results, error) { return nil, errPending }

// Merge folds the files of finished shards into the folder's results.jsonl.
func Merge(_ string) error { return errPending }
