package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"foliobench/portfolio"
)

// draft is a problem whose rho and max_variance may still wait for the data.
type draft struct {
	portfolio.Model
	recipe
}

// recipe says how the data decides those two keys.
type recipe struct {
	RhoFraction      *float64 `json:",omitempty"`
	RhoEpsilon       *float64 `json:",omitempty"`
	VarianceFraction *float64 `json:",omitempty"`
	FarEnd           *farEnd  `json:",omitempty"`
	FrontierEvery    int      `json:",omitempty"`
}

// farEnd is the problem whose least variance ends a range of max_variance.
type farEnd struct {
	Alpha     int
	MinWeight float64
	TimeLimit Duration
}

// sample returns the problem with a number in place of each recipe, to be validated.
func (d draft) sample() portfolio.Model {
	if d.RhoFraction != nil || d.RhoEpsilon != nil || d.FrontierEvery > 0 {
		d.Rho = new(0.0)
	}
	if d.VarianceFraction != nil {
		d.MaxVariance = new(1.0)
	}
	return d.Model
}

// over returns the grid with the keys that it leaves out taken from base.
func (g Grid) over(base Grid) Grid {
	for field, value := range reflect.ValueOf(&g).Elem().Fields() {
		if value.IsNil() {
			value.Set(reflect.ValueOf(base).FieldByIndex(field.Index))
		}
	}
	return g
}

func (g Grid) size() float64 {
	return float64(max(len(g.Objective), 1)*max(len(g.RhoExact), 1)) * sizeOf(g.Confidence) * sizeOf(g.MinWeight) *
		sizeOf(g.MaxWeight) * sizeOf(g.MinAssets) * sizeOf(g.Alpha) * sizeOf(g.Tradeoff) * sizeOf(g.Rho) * sizeOf(g.MaxVariance)
}

func sizeOf[A interface{ size() float64 }](axes []A) float64 {
	total := 0.0
	for _, a := range axes {
		total += a.size()
	}
	return max(total, 1)
}

// choice sets one key of a draft to one value.
type choice func(*draft)

// itemError is a fault in one item of a key's list.
type itemError struct {
	portfolio.KeyError
	item int
}

func (e *itemError) Unwrap() error { return &e.KeyError }

// product multiplies out a grid, key by key.
type product struct {
	drafts []draft
	err    error
}

// expand lists the grid's problems. Its errors are of type [*itemError].
func (g Grid) expand() ([]draft, error) {
	p := &product{drafts: []draft{{}}}
	multiply(p, "objective", g.Objective, plain(func(d *draft, v portfolio.Objective) { d.Objective = v }))
	multiply(p, "confidence", g.Confidence, confidences)
	multiply(p, "rho_exact", g.RhoExact, plain(func(d *draft, v bool) { d.RhoExact = v }))
	multiply(p, "min_weight", g.MinWeight, weights(func(d *draft, b *portfolio.WeightBound) { d.MinWeight = b }))
	multiply(p, "max_weight", g.MaxWeight, weights(func(d *draft, b *portfolio.WeightBound) { d.MaxWeight = b }))
	multiply(p, "min_assets", g.MinAssets, counts(0, func(d *draft, n int) { d.MinAssets = n }))
	multiply(p, "alpha", g.Alpha, counts(1, func(d *draft, n int) { d.Alpha = n }))
	multiply(p, "tradeoff", g.Tradeoff, numbers(func(d *draft, v float64) { d.Tradeoff = v }))
	multiply(p, "rho", g.Rho, RhoAxis.choices)
	multiply(p, "max_variance", g.MaxVariance, VarianceAxis.choices)
	return p.drafts, p.err
}

func multiply[A any](p *product, key string, items []A, choose func(A) ([]choice, error)) {
	if items == nil || p.err != nil {
		return
	}
	if len(items) == 0 {
		p.err = &itemError{KeyError: portfolio.KeyError{Key: key, Reason: "the list is empty, which leaves no cell; give a value, or remove the key"}}
		return
	}
	var choices []choice
	for i, item := range items {
		more, err := choose(item)
		if err != nil {
			p.err = &itemError{portfolio.KeyError{Key: key, Reason: err.Error()}, i}
			return
		}
		choices = append(choices, more...)
	}
	drafts := make([]draft, 0, len(p.drafts)*len(choices))
	for _, d := range p.drafts {
		for _, set := range choices {
			drafts = append(drafts, d)
			set(&drafts[len(drafts)-1])
		}
	}
	p.drafts = drafts
}

func each[V any](values []V, set func(*draft, V)) []choice {
	choices := make([]choice, len(values))
	for i, v := range values {
		choices[i] = func(d *draft) { set(d, v) }
	}
	return choices
}

func plain[V any](set func(*draft, V)) func(V) ([]choice, error) {
	return func(v V) ([]choice, error) { return each([]V{v}, set), nil }
}

func numbers(set func(*draft, float64)) func(Axis) ([]choice, error) {
	return func(a Axis) ([]choice, error) {
		values, err := a.values()
		return each(values, set), err
	}
}

func confidences(a Axis) ([]choice, error) {
	values, err := a.values()
	if slices.Contains(values, 0) { // which a Model would take for the default
		err = errors.New("0 is out of range; use a number between 0 and 1, such as 0.95")
	}
	return each(values, func(d *draft, v float64) { d.Confidence = v }), err
}

// counts gives numbers of assets. Those that points spreads out are rounded.
func counts(least float64, set func(*draft, int)) func(Axis) ([]choice, error) {
	return func(a Axis) ([]choice, error) {
		if a.Value == nil && a.Points == 0 {
			a.Step = cmp.Or(a.Step, 1)
		}
		values, err := a.values()
		for _, v := range values {
			if v < least || v > math.MaxInt32 || a.Points == 0 && v != math.Trunc(v) {
				return nil, fmt.Errorf("%v is not a number of assets; use a whole number from %v, or leave the key out for no limit", v, least)
			}
		}
		return each(values, func(d *draft, v float64) { set(d, int(math.Round(v))) }), err
	}
}

func weights(set func(*draft, *portfolio.WeightBound)) func(WeightAxis) ([]choice, error) {
	return func(a WeightAxis) ([]choice, error) {
		if a.ByAsset != nil {
			return plain(set)(&portfolio.WeightBound{ByAsset: a.ByAsset})
		}
		return numbers(func(d *draft, v float64) { set(d, &portfolio.WeightBound{All: v}) })(a.Axis)
	}
}

func (a RhoAxis) choices() ([]choice, error) {
	values, err := a.values()
	switch {
	case a.Published != nil:
		return plain(func(d *draft, every int) { d.FrontierEvery = every })(a.Published.Every)
	case len(a.Epsilon) > 0:
		return each(a.Epsilon, func(d *draft, v float64) { d.RhoEpsilon = &v }), nil
	case len(a.Fraction) > 0 || a.spansData():
		return each(append(values, a.Fraction...), func(d *draft, v float64) { d.RhoFraction = &v }), nil
	}
	return each(values, func(d *draft, v float64) { d.Rho = &v }), err
}

func (a VarianceAxis) choices() ([]choice, error) {
	values, err := a.values()
	if a.Alpha == 0 {
		return each(values, func(d *draft, v float64) { d.MaxVariance = &v }), err
	}
	far := &farEnd{a.Alpha, a.MinWeight, a.TimeLimit}
	return each(append(values, a.Fraction...), func(d *draft, v float64) { d.VarianceFraction, d.FarEnd = &v, far }), err
}
