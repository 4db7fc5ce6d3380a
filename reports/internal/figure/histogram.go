package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"foliobench/reports/internal/figure/chart"
)

const bins = 30

// count replaces the values of a panel's histograms by their counts, in bins
// that they all share. The bins have equal ratios on a logarithmic axis.
func count(panel []chart.Series, log bool) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range panel {
		if s.Form == chart.Bars {
			for _, p := range s.Points {
				low, high = min(low, p.X), max(high, p.X)
			}
		}
	}
	if low > high {
		return
	}
	edges := binEdges(low, high, log)
	for i, s := range panel {
		if s.Form != chart.Bars {
			continue
		}
		bars := make([]chart.Point, len(edges))
		for bin, edge := range edges {
			bars[bin].X = edge
		}
		for _, p := range s.Points {
			bin, onEdge := slices.BinarySearch(edges, p.X)
			if !onEdge {
				bin--
			}
			bars[min(max(bin, 0), len(edges)-2)].Y++
		}
		panel[i].Points = bars
	}
}

func binEdges(low, high float64, log bool) []float64 {
	switch {
	case low == 0 && high == 0:
		return []float64{-0.5, 0.5}
	case low == high:
		return []float64{low - math.Abs(low)/100, low + math.Abs(low)/100}
	case log && low > 0:
		return floats.LogSpan(make([]float64, bins+1), low, high)
	}
	return floats.Span(make([]float64, bins+1), low, high)
}
