package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// margin is the share of the data's range that is left free at each end.
const margin = 0.05

// scale maps values to positions on a linear axis of gonum's, and chooses the
// ticks. gonum's own logarithmic scale panics at 0.
type scale struct {
	low, high float64 // positions of the ends
	log       bool
	floor     float64  // on a logarithmic axis, the position of all that is not positive
	cut       *float64 // where the axis is broken, if it shows the floor
	ticks     []plot.Tick
}

func (s *scale) position(v float64) float64 {
	switch {
	case !s.log:
		return v
	case v <= 0:
		return s.floor
	}
	return math.Log10(v)
}

// share is how far along the axis a position lies.
func (s *scale) share(position float64) float64 {
	const far = 1e6 // keeps the arithmetic of clipping finite
	return min(max((position-s.low)/(s.high-s.low), -far), far)
}

func (s *scale) reaches(v float64) bool { return s.position(v) >= s.low && s.position(v) <= s.high }

// newScale fits an axis to values, with about as many ticks as there is room for.
func newScale(a Axis, values []float64, room int) *scale {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool {
		return !drawable(v) || a.Min != nil && v < *a.Min || a.Max != nil && v > *a.Max
	})
	for _, limit := range []*float64{a.Min, a.Max} {
		if limit != nil && drawable(*limit) {
			values = append(values, *limit)
		}
	}
	switch {
	case a.Names != nil:
		return namedScale(a.Names, room)
	case len(values) == 0 || slices.Min(values) == 0 && slices.Max(values) == 0:
		return linearScale([]float64{0, 1}, room)
	case a.Log && slices.Max(values) > 0:
		return logScale(values, room)
	}
	return linearScale(values, room)
}

func namedScale(names []string, room int) *scale {
	s := &scale{low: -0.5, high: float64(max(len(names), 1)) - 0.5}
	every := len(names)/(4*room) + 1
	for i := 0; i < len(names); i += every {
		s.ticks = append(s.ticks, plot.Tick{Value: float64(i), Label: names[i]})
	}
	return s
}

func linearScale(values []float64, room int) *scale {
	low, high := slices.Min(values), slices.Max(values)
	whole := !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
	if size := max(-low, high); high-low <= 1e-9*size || high-low < 1e-150 {
		half := size / 10
		if size < 1e-140 || whole && size < 10 {
			half = 1
		}
		low, high = low-half, high+half
	}
	pad := margin * (high - low)
	s := &scale{low: low - pad, high: high + pad}
	step := roundStep((s.high - s.low) / float64(room))
	if len(multiples(step, s.low, s.high)) < 3 {
		step = roundStep(0.4 * step)
	}
	if whole && high-low >= 1 {
		step = max(step, 1)
	}
	for _, v := range multiples(step, s.low, s.high) {
		s.ticks = append(s.ticks, plot.Tick{Value: v, Label: tickLabel(v, step, max(-low, high))})
	}
	return s
}

func logScale(values []float64, room int) *scale {
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	low, high := math.Log10(slices.Min(positive)), math.Log10(slices.Max(positive))
	if high-low < 0.92 { // widen it until it holds three of 1, 2 and 5
		middle := (low + high) / 2
		low, high = middle-0.46, middle+0.46
	}
	pad := margin * (high - low)
	s := &scale{low: low - pad, high: high + pad, log: true, floor: math.Inf(-1)}
	s.ticks = logTicks(s.low, s.high, room)
	if len(positive) < len(values) {
		s.floor = low - 4*pad
		cut := low - 2*pad
		s.low, s.cut = s.floor-pad, &cut
		label := "0"
		if slices.Min(values) < 0 {
			label = "≤ 0"
		}
		s.ticks = slices.Insert(s.ticks, 0, plot.Tick{Value: s.floor, Label: label})
	}
	return s
}

// logTicks marks powers of ten, and their doubles and halves on a short axis.
func logTicks(low, high float64, room int) []plot.Tick {
	digits := []float64{1}
	if high-low < 2.2 {
		digits = []float64{1, 2, 5}
	}
	var ticks []plot.Tick
	for _, power := range multiples(math.Ceil((high-low)/float64(room+1)), low-1, high) {
		for _, digit := range digits {
			if at := power + math.Log10(digit); at >= low && at <= high {
				v := digit * math.Pow(10, power)
				ticks = append(ticks, plot.Tick{Value: at, Label: tickLabel(v, v, v)})
			}
		}
	}
	return ticks
}

// roundStep returns a step near the given one that is 1, 2 or 5 times a power of ten.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, digit := range []float64{1, 2, 5} {
		if step <= 1.2*digit*power {
			return digit * power
		}
	}
	return 10 * power
}

func multiples(step, low, high float64) []float64 {
	var values []float64
	for i := int64(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		values = append(values, float64(i)*step)
	}
	return values
}

// tickLabel prints v with the digits that tell it from its neighbours, a step
// away, on an axis whose values reach the given size.
func tickLabel(v, step, size float64) string {
	exponent := func(x float64) int { return int(math.Floor(math.Log10(x) + 1e-9)) }
	text := strconv.FormatFloat(v, 'f', max(0, -exponent(step)), 64)
	switch {
	case v == 0:
		text = "0"
	case size < 0.99e-3 || size >= 1e6:
		text = strconv.FormatFloat(v, 'e', max(0, exponent(math.Abs(v))-exponent(step)), 64)
		text = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(text)
		text = strings.Replace(text, ".0e", "e", 1)
	}
	return strings.ReplaceAll(text, "-", "−")
}
