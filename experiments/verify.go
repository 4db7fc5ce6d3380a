package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"foliobench/datasets"
	"foliobench/portfolio"
)

// Verdict is what [Verify] found.
type Verdict struct {
	Checked   int      // portfolios that were recomputed, and agree with their records
	Empty     int      // records that hold no portfolio, and claim none
	Faults    []string // one for each record that is false, and each dataset that differs
	Unchecked []string // one for each dataset that could not be loaded
	Warnings  []string
}

// Verify loads the data of a results folder or .jsonl file, and rechecks each
// stored answer from its weights. It runs no solver, and so cannot tell whether
// a bound is true. The paths of data files start at dataDir, or, if that is "",
// where they did for the run.
func Verify(ctx context.Context, path, dataDir string) (*Verdict, error) {
	results, err := Open(path)
	if err != nil {
		return nil, err
	}
	v := verifier{
		Verdict: &Verdict{Warnings: results.Warnings}, loader: newLoader(nil), dataDir: dataDir,
		stored: map[string]Stored{}, stages: map[[2]string]*stage{},
	}
	held := map[string]int{}
	for _, s := range results.Experiments {
		v.stored[s.Spec.Name] = s
	}
	for i := range results.Records {
		held[results.Records[i].Experiment]++
		if v.verify(ctx, &results.Records[i]); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for _, s := range results.Experiments {
		if count := held[s.Spec.Name]; count < s.Solves {
			v.Warnings = append(v.Warnings, fmt.Sprintf("%s has only %d of its %d records", s.Spec.Name, count, s.Solves))
		}
	}
	return v.Verdict, nil
}

type verifier struct {
	*Verdict
	loader  *loader
	dataDir string
	stored  map[string]Stored
	stages  map[[2]string]*stage // by experiment and dataset; nil if it cannot serve
}

func (v *verifier) verify(ctx context.Context, r *Record) {
	var err error
	if r.Status == portfolio.Skipped && r.empty() { // its data may be absent
		err = r.recheckEmpty()
	} else if st := v.stageOf(ctx, r); st != nil {
		err = r.recheck(st, v.stored[r.Experiment].Spec.Tolerance)
	} else {
		return
	}
	switch {
	case err != nil:
		v.Faults = append(v.Faults, fmt.Sprintf("%s, cell %d (%s), %s: %v", r.Experiment, r.Cell, r.Dataset, r.Solver, err))
	case r.empty():
		v.Empty++
	default:
		v.Checked++
	}
}

func (v *verifier) stageOf(ctx context.Context, r *Record) *stage {
	id := [2]string{r.Experiment, r.Dataset}
	st, known := v.stages[id]
	if known {
		return st
	}
	stored := v.stored[r.Experiment]
	facts := DatasetFacts{Source: specOfLabel(r.Dataset)}
	if i := slices.IndexFunc(stored.Datasets, func(f DatasetFacts) bool { return f.Label == r.Dataset }); i >= 0 {
		facts = stored.Datasets[i]
	}
	data, err := v.loader.load(ctx, facts.Source, cmp.Or(v.dataDir, stored.Folder))
	if err == nil {
		st, err = newStage(data, facts.Source, stored.Spec.OutOfSample)
	}
	switch {
	case err != nil && facts.Label == "" && !errors.Is(err, datasets.ErrUnavailable):
		v.Unchecked = append(v.Unchecked, fmt.Sprintf("%s: no %s says how to load it; verify the whole results folder", r.Dataset, manifestFile))
	case err != nil:
		v.Unchecked = append(v.Unchecked, fmt.Sprintf("%s: %v", r.Dataset, err))
	case cmp.Or(facts.Fingerprint, st.Fingerprint) != st.Fingerprint:
		v.Faults = append(v.Faults, fmt.Sprintf("%s, %s: the data is not that of the run: its fingerprint is %.12s, not %.12s",
			r.Experiment, r.Dataset, st.Fingerprint, facts.Fingerprint))
		st = nil
	}
	v.stages[id] = st
	return st
}

// specOfLabel reads a label such as "port4 ×4", for records that come without
// their experiment. A wrong reading shows, as their instance does not match.
func specOfLabel(label string) datasets.Spec {
	name, factor, _ := strings.Cut(label, " ×")
	scale, _ := strconv.ParseFloat(factor, 64)
	return datasets.Spec{Name: name, Scale: scale}
}
