package table

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"

	"foliobench/datasets/internal/cell"
	"foliobench/datasets/internal/limit"
	"foliobench/datasets/internal/series"
)

// wide reads a table with a column for each asset.
func (t *Table) wide() (*History, error) {
	n, field, err := t.name()
	if err != nil {
		return nil, err
	}
	if err := limit.Check(len(n.assets), len(t.rows)); err != nil {
		return nil, t.errorf("%v", err)
	}
	t.noteIgnored()
	r, err := t.newReader(n.columns)
	if err != nil {
		return nil, err
	}
	rows, err := r.readRows(n)
	if err != nil {
		return nil, err
	}
	h := &History{Panel: &series.Panel{Assets: n.assets, Rows: rows}, Clues: r.clues(field), Ticker: n.ticker}
	rowOf := func(period int, _ series.Date, _ int) int { return t.rows[period] }
	if t.Dated() {
		if rowOf, err = t.date(h, n.columns); err != nil {
			return nil, err
		}
	}
	h.Fault = func(period int, date series.Date, j int, reason string) error {
		return t.grid.Errorf(rowOf(period, date, j), n.columns[j], "for %s %s", n.assets[j], reason)
	}
	return h, nil
}

// readRows reads the values, a share of the rows on each core.
func (r *valueReader) readRows(n naming) ([][]float64, error) {
	rows := series.Matrix(len(r.rows), len(n.columns))
	columns := slices.Clone(n.columns)
	for k, asset := range n.assets {
		if r.skips(asset) {
			columns[k] = -1
		}
	}
	const cellsPerWorker = 20_000
	workers := min(runtime.GOMAXPROCS(0), 1+len(rows)*len(columns)/cellsPerWorker)
	readers, faults := make([]*valueReader, workers), make([]error, workers)
	var group sync.WaitGroup
	for w := range workers {
		readers[w] = r.fork()
		group.Go(func() { faults[w] = readers[w].fill(rows, w*len(rows)/workers, (w+1)*len(rows)/workers, columns) })
	}
	group.Wait()
	for _, other := range readers {
		r.merge(other)
	}
	return rows, cmp.Or(faults...)
}

func (r *valueReader) fill(rows [][]float64, from, to int, columns []int) (err error) {
	var cells []string
	places := slices.Repeat([]int{-1}, r.width) // in a row of values, by column
	for a, j := range columns {
		if j >= 0 {
			places[j] = a
		}
	}
	quick := r.options.Missing == nil && r.mark != r.grid.Delimiter && !slices.Contains(columns, -1)
	for k := from; k < to; k++ {
		if quick && r.signs[cell.Bare] > 0 && r.scan(rows[k], r.grid.Line(r.rows[k]), places) {
			continue
		}
		cells = r.grid.Append(cells[:0], r.rows[k])
		if err := r.checkLength(cells, k); err != nil {
			return err
		}
		for a, j := range columns {
			if rows[k][a], err = r.value(cells, r.rows[k], j); err != nil {
				return err
			}
		}
	}
	return nil
}

// scan reads a row of plain numbers and empty cells without splitting it first,
// which takes half the time. It reports false for any other row.
func (r *valueReader) scan(values []float64, line string, places []int) bool {
	delimiter, at := r.grid.Delimiter, 0
	for _, a := range places {
		if at > len(line) {
			return false
		}
		v, length := math.NaN(), 0
		if a < 0 {
			if length = strings.IndexByte(line[at:], delimiter); length < 0 {
				length = len(line) - at
			}
		} else {
			if at < len(line) && line[at] != delimiter {
				v, length = cell.Scan(line[at:], r.mark)
			}
			if values[a] = v; r.options.Percent {
				values[a] = cell.Hundredth(v)
			}
		}
		if at += length + 1; at <= len(line) && line[at-1] != delimiter || cell.IsMissingCode(v) {
			return false
		}
	}
	r.signs[cell.Bare] += len(values)
	return line != "" && at >= len(line)
}

// date puts the rows in order of date. Where assets have columns of dates of
// their own, it joins them. It returns the means to find a value's row again.
func (t *Table) date(h *History, columns []int) (rowOf func(int, series.Date, int) int, err error) {
	var panels []*series.Panel
	rowsByAsset := make([]map[series.Date]int, len(columns))
	for from, to := 0, 0; from < len(columns); from = to {
		key := t.keyOf(columns[from])
		for to < len(columns) && t.keyOf(columns[to]) == key {
			to++
		}
		p := &series.Panel{Assets: h.Assets[from:to]}
		rows, err := t.datePanel(p, key, func(k int) []float64 { return h.Rows[k][from:to:to] })
		if err != nil {
			return nil, err
		}
		for j := from; j < to; j++ {
			rowsByAsset[j] = rows
		}
		panels = append(panels, p)
	}
	if h.Panel = panels[0]; len(panels) > 1 {
		t.note("joined on %d columns of dates", len(panels))
		if h.Panel, err = series.Join(panels); err != nil {
			return nil, t.errorf("%v", err)
		}
	}
	return func(_ int, date series.Date, j int) int { return rowsByAsset[j][date] }, nil
}

// keyOf returns the column of dates for a column of values: the nearest to its
// left that does not merely follow the main one.
func (t *Table) keyOf(valueColumn int) int {
	for j := valueColumn - 1; j > t.key; j-- {
		if t.columns[j].role == dates && slices.ContainsFunc(t.columns[t.key:j], func(c column) bool { return c.role == values }) {
			return j
		}
	}
	return t.key
}

// datePanel fills a panel with the rows that have a date in that column, and
// returns their rows of the grid by date.
func (t *Table) datePanel(p *series.Panel, key int, valuesOf func(k int) []float64) (map[series.Date]int, error) {
	var texts []string
	var rows []int
	dateText := t.dateText(key)
	for k, i := range t.rows {
		text := dateText(i)
		if text != "" || slices.ContainsFunc(valuesOf(k), func(v float64) bool { return !math.IsNaN(v) }) {
			texts, rows, p.Rows = append(texts, text), append(rows, i), append(p.Rows, valuesOf(k))
		}
	}
	d, err := t.readDates(texts, rows, key)
	if err != nil {
		return nil, err
	}
	p.Dates, p.Precision = d.Days, d.Precision
	if isIntraday(d.Days, d.Instants) {
		p.Dates, p.Precision = d.Instants, series.Second
	}
	rowOf := make(map[series.Date]int, len(rows))
	for k, date := range p.Dates {
		if before, ok := rowOf[date]; ok {
			return nil, t.grid.Errorf(rows[k], key, "repeats the date of row %d; remove one, or for a row for each date and asset set %s",
				t.grid.Number(before), assetColumnOption)
		}
		rowOf[date] = rows[k]
	}
	if !slices.IsSorted(p.Dates) {
		t.note("sorted oldest first")
		p.Sort()
	}
	return rowOf, nil
}

// isIntraday tells several times a day from a day that is repeated by mistake.
func isIntraday(days, instants []series.Date) bool {
	distinct := func(dates []series.Date) int { return len(slices.Compact(slices.Sorted(slices.Values(dates)))) }
	return 4*distinct(days) <= 3*distinct(instants)
}
