package stats

import (
	"math"
	"testing"
)

func TestMedian(t *testing.T) {
	odd, even, none := Median([]float64{9, 1, 2}), Median([]float64{9, 1, 4, 2}), Median(nil)
	if odd != 2 || even != 3 || !math.IsNaN(none) {
		t.Errorf("the medians are %v, %v and %v; want 2, 3 and NaN", odd, even, none)
	}
}
