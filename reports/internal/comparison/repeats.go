package comparison

import (
	"fmt"
	"math"
	"slices"

	"foliobench/internal/stats"
	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/frame"
	"foliobench/reports/internal/table"
)

var (
	solver  = frame.MustField("solver")
	seconds = frame.MustField("seconds")
	gap     = frame.MustField("gap_to_optimum")
)

// Repeats shows how much each solver varies from seed to seed. It has no rows
// if no solver was repeated.
func (c *Comparison) Repeats(name string) doc.Table {
	t := table.New("Spread over repeats on "+name, 1,
		"solver", "repeats", "seeds", "median time (s)", "median time spread (s)", "median gap", "median gap spread", "widest gap spread")
	t.ID = name + "-repeats"
	for _, g := range c.rows.Filter((*frame.Row).Ran).GroupBy(solver) {
		repeats, first, last := 0, g.Rows[0].Seed, g.Rows[0].Seed
		for _, r := range g.Rows {
			repeats, first, last = max(repeats, r.Repeat+1), min(first, r.Seed), max(last, r.Seed)
		}
		if repeats == 1 {
			continue
		}
		cells := g.Rows.Repeats()
		time, timeSpread, _ := spreads(cells, seconds)
		median, spread, widest := spreads(cells, gap)
		t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{
			table.Cell(g.Key, ""), table.Number(repeats, ""), table.Text(fmt.Sprintf("%d to %d", first, last)),
			table.Number(time, ".3g"), table.Number(timeSpread, ".2g"),
			table.Number(median, ".2%"), table.Number(spread, ".2%"), table.Number(widest, ".2%"),
		}})
	}
	table.Align(&t)
	t.Notes = []string{"A cell's spread is its greatest value over the repeats less its least. Medians are over the cells.", table.OwnTime}
	return t
}

// spreads returns the median over cells of a field's median, and the median and
// the greatest of its spreads.
func spreads(cells []frame.Rows, f frame.Field) (median, spread, widest float64) {
	var medians, spreads []float64
	for _, repeats := range cells {
		if xs := f.Numbers(repeats); len(xs) > 0 {
			medians, spreads = append(medians, stats.Median(xs)), append(spreads, slices.Max(xs)-slices.Min(xs))
		}
	}
	if len(medians) == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	return stats.Median(medians), stats.Median(spreads), slices.Max(spreads)
}
