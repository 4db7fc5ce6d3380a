package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"foliobench/datasets"
	"foliobench/portfolio"
)

// experiment is a file that is ready to run.
type experiment struct {
	*source
	*lineup
	rows    []row
	printed []PrintedRow
	stages  []*stage
	cells   []*cell
	stored  Stored
}

// cell is one problem on one dataset.
type cell struct {
	draft
	in       *experiment
	stage    *stage
	index    int
	tags     map[string]any
	params   map[string]map[string]any // by label
	baseline bool
}

// readExperiment finds every fault that needs no data.
func readExperiment(file string, o Options) (*experiment, error) {
	s, err := readSource(file, o)
	if err != nil {
		return nil, err
	}
	x := &experiment{source: s}
	if x.rows, err = s.rows(); err != nil {
		return nil, err
	}
	if x.lineup, err = s.lineUp(goalsOf(x.rows)); err != nil {
		return nil, err
	}
	if err := s.checkRowParams(x.lineup); err != nil {
		return nil, err
	}
	if len(o.Solvers) > 0 {
		if err := s.chooseSolvers(o.Solvers); err != nil {
			return nil, err
		}
		if x.lineup, err = s.lineUp(goalsOf(x.rows)); err != nil {
			return nil, err
		}
	}
	for i, name := range s.StandInFor {
		if err := (datasets.Spec{Name: name}).Validate(); err != nil {
			return nil, s.fault(err, "stand_in_for", i)
		}
	}
	x.printed, err = s.readPrinted()
	return x, err
}

// needed reports whether the experiment is to run: a stand-in only does so in
// the place of missing data.
func (x *experiment) needed(ctx context.Context, l *loader) (bool, error) {
	for i, name := range x.StandInFor {
		if _, err := l.load(ctx, datasets.Spec{Name: name}, ""); errors.Is(err, datasets.ErrUnavailable) {
			return true, nil
		} else if err != nil {
			return false, x.fault(err, "stand_in_for", i)
		}
	}
	return len(x.StandInFor) == 0, nil
}

// build loads the data, and makes the cells.
func (x *experiment) build(ctx context.Context, l *loader) error {
	seen := map[string]bool{}
	for i, r := range x.rows {
		for _, spec := range r.datasets {
			st, err := x.stageOf(ctx, l, spec, i)
			if err != nil {
				return err
			}
			cells, err := r.cellsOn(ctx, st)
			if err != nil {
				return x.faultInRow(fmt.Errorf("%w (on %s)", err, st.Label), i)
			}
			for _, c := range cells {
				if id := digest(st.Label, c.draft, c.tags, c.params); !seen[id] {
					seen[id] = true
					x.add(c)
				}
			}
		}
	}
	for _, st := range x.stages {
		if x.OutOfSample != nil {
			x.add(&cell{stage: st, baseline: true})
		}
	}
	x.rows = nil
	x.describe()
	return nil
}

func (x *experiment) add(c *cell) {
	c.in, c.index = x, len(x.cells)
	x.cells = append(x.cells, c)
}

func (x *experiment) stageOf(ctx context.Context, l *loader, spec datasets.Spec, row int) (*stage, error) {
	at := []any{"cells", row, "dataset"}
	if i := slices.IndexFunc(x.Datasets, func(d datasets.Spec) bool { return reflect.DeepEqual(d, spec) }); i >= 0 {
		at = []any{"datasets", i}
	}
	label := spec.Label()
	if i := slices.IndexFunc(x.stages, func(st *stage) bool { return st.Label == label }); i >= 0 {
		if !reflect.DeepEqual(x.stages[i].Source, spec) {
			return nil, x.fault(fmt.Errorf("two datasets are labelled %q; tell them apart with variant", label), at...)
		}
		return x.stages[i], nil
	}
	var st *stage
	switch data, err := l.load(ctx, spec, x.dir()); {
	case errors.Is(err, datasets.ErrUnavailable):
		st = skippedStage(spec, err)
	case err != nil:
		return nil, x.fault(err, at...)
	default:
		if st, err = newStage(data, spec, x.OutOfSample); err != nil {
			return nil, x.fault(fmt.Errorf("out_of_sample: %w", err), "out_of_sample")
		}
	}
	x.stages = append(x.stages, st)
	return st, nil
}

// cellsOn sets the row's problems on a dataset.
func (r row) cellsOn(ctx context.Context, st *stage) ([]*cell, error) {
	var cells []*cell
	for _, d := range r.drafts {
		if st.data != nil {
			p := &portfolio.Problem{Market: st.market, Model: d.sample()}
			if err := cmp.Or(p.Validate(), st.data.Check(p.Model)); err != nil {
				return nil, err
			}
		}
		c := cell{draft: d, stage: st, tags: d.tagged(r.Tags), params: r.Params}
		every := d.FrontierEvery
		if every > 0 {
			if err := st.loadFrontier(ctx); err != nil {
				return nil, &portfolio.KeyError{Key: "rho", Reason: err.Error()}
			}
		}
		if every == 0 || st.data == nil {
			cells = append(cells, &c)
			continue
		}
		if every > len(st.Frontier) {
			return nil, &portfolio.KeyError{Key: "rho", Reason: fmt.Sprintf("the published frontier has only %d rows; lower every", len(st.Frontier))}
		}
		for i := every - 1; i < len(st.Frontier); i += every {
			point := c
			point.Rho, point.FrontierEvery = &st.Frontier[i][0], 0
			point.tags = with(c.tags, map[string]any{"frontier_variance": st.Frontier[i][1]})
			cells = append(cells, &point)
		}
	}
	return cells, nil
}

// tagged adds the recipe's positions to a row's tags.
func (r recipe) tagged(tags map[string]any) map[string]any {
	for name, v := range map[string]*float64{"rho_fraction": r.RhoFraction, "rho_epsilon": r.RhoEpsilon, "variance_fraction": r.VarianceFraction} {
		if v != nil {
			tags = with(tags, map[string]any{name: *v})
		}
	}
	return tags
}

// with returns base with more entries, and changes neither map.
func with(base, more map[string]any) map[string]any {
	if len(more) == 0 {
		return base
	}
	joined := make(map[string]any, len(base)+len(more))
	maps.Copy(joined, base)
	maps.Copy(joined, more)
	return joined
}

// describe fills in what the results folder keeps of the experiment.
func (x *experiment) describe() {
	s := Stored{Spec: x.Spec, Printed: x.printed, Solvers: x.labels(), Cells: len(x.cells), Thinned: x.Full != nil, Versions: map[string]string{}}
	for _, e := range x.entrants {
		if e.probe(); e.version != "" {
			s.Versions[e.Label] = e.version
		}
	}
	if x.OutOfSample != nil && !slices.Contains(s.Solvers, baselineLabel) {
		s.Solvers = append(s.Solvers, baselineLabel)
	}
	var fingerprints []string
	for _, st := range x.stages {
		s.Datasets, fingerprints = append(s.Datasets, st.DatasetFacts), append(fingerprints, st.Fingerprint)
	}
	for _, c := range x.cells {
		s.Solves += len(c.tasks())
	}
	s.Revision = digest(x.Spec, x.printed, fingerprints)[:12]
	x.stored = s
}
