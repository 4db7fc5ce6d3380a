package experiments

import (
	"cmp"
	"errors"
	"math"
)

var errOneForm = errors.New("give just one of a number, a list, or a range such as {from: 0.1, to: 0.5, points: 5}")

// Validate reports a range that has no meaning.
func (a Axis) Validate() error {
	switch {
	case a.Value != nil && a != Axis{Value: a.Value}:
		return errOneForm
	case a.Value != nil:
		return nil
	case a.From == nil || a.To == nil:
		return errors.New("a range needs from and to, as in {from: 0.1, to: 0.5, points: 5}")
	case a.Points > 0 && a.Step > 0:
		return errors.New("give points or step, not both")
	case a.Log && (a.Points == 0 || *a.From <= 0 || *a.To <= 0):
		return errors.New("log needs points, and from and to above 0")
	case a.Points == 1 && *a.From != *a.To:
		return errors.New("one point cannot include both ends; use 2 or more, or a single number")
	}
	return nil
}

// Validate reports a mix of forms, or a range that has no meaning.
func (a WeightAxis) Validate() error {
	if a.ByAsset == nil {
		return a.Axis.Validate()
	}
	return oneForm(true, a.Axis != Axis{})
}

// Validate reports a mix of forms, or a range that has no meaning.
func (a RhoAxis) Validate() error {
	if a.Published != nil && a.Published.Every == 0 {
		return errors.New("published needs every, as in {published: {every: 20}}")
	}
	return a.validateAmong(len(a.Fraction) > 0, len(a.Epsilon) > 0, a.Published != nil)
}

// Validate reports a mix of forms, or a range that has no meaning.
func (a VarianceAxis) Validate() error {
	fromData := a.spansData() || len(a.Fraction) > 0
	if fromData && a.Alpha == 0 || !fromData && (a.Alpha > 0 || a.MinWeight > 0 || a.TimeLimit != 0) {
		return errors.New("points and fraction go with alpha, which sets the far end, as in {points: 5, alpha: 10}")
	}
	return a.validateAmong(len(a.Fraction) > 0)
}

// validateAmong checks an axis for which other forms may stand.
func (a Axis) validateAmong(others ...bool) error {
	if err := oneForm(append(others, a != Axis{})...); err != nil || a == (Axis{}) {
		return err
	}
	if a.spansData() && a.Points == 1 {
		return errors.New("one point cannot include both ends; use 2 or more, or fraction")
	} else if a.spansData() {
		return nil
	}
	return a.Validate()
}

func oneForm(given ...bool) error {
	count := 0
	for _, g := range given {
		if g {
			count++
		}
	}
	if count != 1 {
		return errOneForm
	}
	return nil
}

// spansData reports whether the axis gives points alone, and leaves its ends to the data.
func (a Axis) spansData() bool { return a.Points > 0 && a == Axis{Points: a.Points} }

// size counts the values without making them, and so cannot overflow.
func (a Axis) size() float64 {
	switch {
	case a.Points > 0:
		return float64(a.Points)
	case a.From != nil:
		return math.Floor(math.Abs(*a.To-*a.From)/cmp.Or(a.Step, 1)+1e-9) + 1
	}
	return 1
}

func (a RhoAxis) size() float64 {
	const frontierRows = 2000
	if a.Published != nil {
		return float64(max(frontierRows/a.Published.Every, 1))
	}
	return max(a.Axis.size(), float64(len(a.Fraction)+len(a.Epsilon)))
}

func (a VarianceAxis) size() float64 { return max(a.Axis.size(), float64(len(a.Fraction))) }

// values lists the numbers, rounded so that 0.1 + 0.2 is 0.3 on every CPU. An
// axis that spans the data runs from 0 to 1.
func (a Axis) values() ([]float64, error) {
	switch {
	case a.Value != nil:
		return []float64{*a.Value}, nil
	case a.spansData():
		a.From, a.To = new(0.0), new(1.0)
	case a.From == nil:
		return nil, nil
	case a.Points == 0 && a.Step == 0:
		return nil, errors.New("a range needs points or step, as in {from: 0.1, to: 0.5, points: 5}")
	}
	from, to := *a.From, *a.To
	values := make([]float64, int(a.size()))
	for i := range values {
		share := float64(i) / float64(max(len(values)-1, 1))
		v := between(from, to, share)
		if a.Log {
			v = from * math.Pow(to/from, share)
		} else if a.Step > 0 {
			v = from + math.Copysign(float64(i)*a.Step, to-from)
		}
		if !a.Log && math.Abs(v) < 1e-14*math.Abs(to-from) {
			v = 0
		}
		values[i] = round(v, 12)
	}
	return values, nil
}

// between returns the point at a share of the way. The conversions forbid a
// fused multiply-add, which only some CPUs would use.
func between(from, to, share float64) float64 {
	return float64((1-share)*from) + float64(share*to)
}
