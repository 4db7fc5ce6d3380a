package experiments

import (
	"context"
	"fmt"
	"io/fs"
	"iter"
	"slices"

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
type Plan struct {
	experiments []*experiment
	dormant     []string // the names of stand-ins that are not needed
}

// Shard is part Index, from 0, of Count. The zero value is the whole.
type Shard struct{ Index, Count int }

// Prepare reads and checks experiment files, and fetches and checks their data.
// It solves nothing, and writes only to the data cache. Its errors name the
// file and line at fault.
func Prepare(ctx context.Context, files []string, o Options) (*Plan, error) {
	var all []*experiment
	for _, file := range files {
		x, err := readExperiment(file, o)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(all, func(other *experiment) bool { return other.Name == x.Name }); i >= 0 {
			return nil, x.fault(fmt.Errorf("the name %q is taken by %s; give each experiment its own", x.Name, all[i].file), "name")
		}
		all = append(all, x)
	}
	p, l := &Plan{}, newLoader(o.Notify)
	for _, x := range all {
		needed, err := x.needed(ctx, l)
		if err != nil {
			return nil, err
		}
		if !needed {
			p.dormant = append(p.dormant, x.Name)
			continue
		}
		if err := x.build(ctx, l); err != nil {
			return nil, err
		}
		p.experiments = append(p.experiments, x)
	}
	return p, nil
}

// Cells returns the number of cells, which is the most shards that can have work.
func (p *Plan) Cells() int {
	count := 0
	for _, x := range p.experiments {
		count += len(x.cells)
	}
	return count
}

// dealt yields every cell with its shard. They are dealt in turn, like cards.
func (p *Plan) dealt(shards int) iter.Seq2[int, *cell] {
	return func(yield func(int, *cell) bool) {
		position := 0
		for _, x := range p.experiments {
			for _, c := range x.cells {
				if !yield(position%max(shards, 1), c) {
					return
				}
				position++
			}
		}
	}
}

// Missing returns, in order, the shards out of count that would add something
// if they ran in dir now: a cell that would only be skipped again does not
// count. The folder need not exist.
func (p *Plan) Missing(ctx context.Context, dir string, count int) ([]int, error) {
	s, err := scanFolder(dir, shardFiles(dir))
	if err != nil {
		return nil, err
	}
	known, busy := s.index(), make([]bool, max(count, 1))
	for shard, c := range p.dealt(count) {
		busy[shard] = busy[shard] || slices.ContainsFunc(known.review(c, false), func(t *task) bool {
			e := known.bySlot[t.slot()]
			return !t.inPlace && (e == nil || e.key != t.key || e.status != portfolio.Skipped)
		})
	}
	var missing []int
	for shard := range busy {
		if busy[shard] {
			missing = append(missing, shard)
		}
	}
	return missing, ctx.Err()
}
