package series

import (
	"math"
	"slices"
)

// Gap is how many of a panel's rows an asset lacks.
type Gap struct{ Asset, Rows int }

// DropEmptyRows drops the rows with no value at all, such as holidays.
func (p *Panel) DropEmptyRows() (dropped int) {
	return p.KeepRows(func(t int) bool {
		return slices.ContainsFunc(p.Rows[t], func(v float64) bool { return !math.IsNaN(v) })
	})
}

// Gaps lists the assets that lack values, those that lack the most first.
func (p *Panel) Gaps() []Gap {
	gaps := make([]Gap, len(p.Assets))
	for _, row := range p.Rows {
		for j, v := range row {
			if math.IsNaN(v) {
				gaps[j] = Gap{j, gaps[j].Rows + 1}
			}
		}
	}
	gaps = slices.DeleteFunc(gaps, func(g Gap) bool { return g.Rows == 0 })
	slices.SortStableFunc(gaps, func(a, b Gap) int { return b.Rows - a.Rows })
	return gaps
}

// Share keeps the rows that every asset has. Of prices, it also tells how many
// returns will span rows dropped from within, and the most rows in one such gap.
func (p *Panel) Share() (spanning, longest int) {
	last := -1
	p.KeepRows(func(t int) bool {
		if slices.ContainsFunc(p.Rows[t], math.IsNaN) {
			return false
		}
		if p.Kind == Prices && last >= 0 && t > last+1 {
			spanning, longest = spanning+1, max(longest, t-last-1)
		}
		last = t
		return true
	})
	return spanning, longest
}

// Difference turns prices into simple returns, in place. It uses only division
// and subtraction, which give the same bits on every CPU.
func (p *Panel) Difference() {
	if p.Kind != Prices || len(p.Rows) == 0 {
		return
	}
	for t := len(p.Rows) - 1; t > 0; t-- {
		row := p.Rows[t]
		for j, before := range p.Rows[t-1] {
			row[j] = row[j]/before - 1
		}
	}
	p.KeepRows(func(t int) bool { return t > 0 })
	p.Kind = Returns
}

// Convert turns simple returns into log returns or back, in place.
func (p *Panel) Convert(to Kind) {
	if p.Kind == to {
		return
	}
	convert := math.Log1p
	if to == Returns {
		convert = math.Expm1
	}
	for _, row := range p.Rows {
		for j, v := range row {
			row[j] = convert(v)
		}
	}
	p.Kind = to
}
