package experiments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"

	"foliobench/datasets"
	"foliobench/portfolio"
)

// loader reads each dataset once, however many experiments use it.
type loader struct {
	notify      func(string)
	loaded      map[string]*datasets.Dataset
	unavailable map[string]error // by catalogue name
}

func newLoader(notify func(string)) *loader {
	if notify == nil {
		notify = func(string) {}
	}
	return &loader{notify, map[string]*datasets.Dataset{}, map[string]error{}}
}

func (l *loader) load(ctx context.Context, spec datasets.Spec, dir string) (*datasets.Dataset, error) {
	if spec.File == "" && spec.Sectors == "" {
		dir = ""
	}
	key := digest(spec, filepath.Clean(dir))
	if data, err := l.loaded[key], l.unavailable[spec.Name]; data != nil || err != nil {
		return data, err
	}
	data, err := datasets.Load(ctx, spec, dir)
	if err != nil {
		if errors.Is(err, datasets.ErrUnavailable) && spec.Name != "" {
			l.unavailable[spec.Name] = err
		}
		return nil, err
	}
	if data.Notice != "" {
		l.notify(data.Notice)
	}
	for _, warning := range data.Warnings {
		l.notify(data.Label + ": " + warning)
	}
	l.loaded[key] = data
	return data, nil
}

// stage is a dataset as one experiment uses it.
type stage struct {
	DatasetFacts
	data     *datasets.Dataset // nil if it is skipped
	market   *portfolio.Market // the first window's
	identity string            // of that market
	windows  []window          // nil without out_of_sample
}

func newStage(data *datasets.Dataset, spec datasets.Spec, test *Backtest) (*stage, error) {
	st := &stage{data: data, market: data.Market, identity: data.Fingerprint}
	if test != nil {
		var err error
		if st.windows, err = test.windows(data); err != nil {
			return nil, err
		}
		if first := st.windows[0]; first.from != 0 || first.to != data.Estimation {
			st.identity = digest(data.Fingerprint, first.from, first.to)
			if st.market, err = data.Window(first.from, first.to); err != nil {
				return nil, err
			}
		}
	}
	st.DatasetFacts = DatasetFacts{
		Label: data.Label, Name: data.Name, Fingerprint: data.Fingerprint, Synthetic: data.Synthetic, Source: spec,
		Assets: st.market.Assets, Mean: st.market.Mean, Periods: len(st.market.Returns),
	}
	for i, row := range st.market.Covariance {
		st.Risk = append(st.Risk, math.Sqrt(max(row[i], 0)))
	}
	return st, nil
}

func skippedStage(spec datasets.Spec, why error) *stage {
	return &stage{DatasetFacts: DatasetFacts{Label: spec.Label(), Name: spec.Name, Source: spec, Skipped: why.Error()}}
}

// loadFrontier adds the published frontier, in the dataset's scale.
func (st *stage) loadFrontier(ctx context.Context) error {
	if st.data == nil || st.Frontier != nil {
		return nil
	}
	if s := st.Source; s.File != "" || s.Sample != nil || s.Assets != nil || s.Exclude != nil {
		return fmt.Errorf("%s has no published frontier; port1 to port5 have, with all their assets", st.Label)
	}
	points, err := datasets.Frontier(ctx, st.Name)
	if errors.Is(err, datasets.ErrUnavailable) {
		*st = *skippedStage(st.Source, err)
		return nil
	}
	for _, p := range points {
		st.Frontier = append(st.Frontier, [2]float64{p.Return * st.data.Scale, p.Variance * st.data.Scale})
	}
	return err
}
