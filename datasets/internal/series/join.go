package series

import (
	"maps"
	"slices"

	"foliobench/datasets/internal/limit"
)

// Join sets dated panels of one kind side by side, on all dates that any has.
func Join(panels []*Panel) (*Panel, error) {
	joined := &Panel{Kind: panels[0].Kind}
	rowOf := map[Date]int{}
	for _, p := range panels {
		joined.Assets = append(joined.Assets, p.Assets...)
		joined.Precision = max(joined.Precision, p.Precision)
		for _, d := range p.Dates {
			rowOf[d] = 0
		}
	}
	if err := limit.Check(len(joined.Assets), len(rowOf)); err != nil {
		return nil, err
	}
	joined.Dates = slices.Sorted(maps.Keys(rowOf))
	for t, d := range joined.Dates {
		rowOf[d] = t
	}
	joined.Rows = Blank(len(rowOf), len(joined.Assets))
	column := 0
	for _, p := range panels {
		for t, row := range p.Rows {
			copy(joined.Rows[rowOf[p.Dates[t]]][column:], row)
		}
		column += len(p.Assets)
	}
	return joined, nil
}
