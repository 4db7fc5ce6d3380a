package grid

import (
	"slices"

	"github.com/xuri/excelize/v2"
)

// fillMerged repeats a label down the rows that its cell is merged over, as
// pandas merges the dates or tickers of a long table. Only the cells that lead
// a row are filled, so a gap among values stays a gap.
func (g *Grid) fillMerged(book *excelize.File, sheet string) error {
	if !g.hasHangingRows() {
		return nil // to list the merged cells takes as long as to read the sheet
	}
	merged, err := book.GetMergeCells(sheet, true)
	if err != nil {
		return err
	}
	leads := make([]int, g.Len())
	for i, row := range g.cells {
		leads[i] = lead(row)
	}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		first, found := slices.BinarySearch(g.numbers, top)
		for i := first + 1; found && i < g.Len() && g.numbers[i] <= bottom && column <= leads[i]; i++ {
			g.cells[i][column-1] = At(g.cells[first], column-1)
		}
	}
	return nil
}

// hasHangingRows reports whether several rows start to the right of the row just above.
func (g *Grid) hasHangingRows() bool {
	hanging := 0
	for i := 1; i < g.Len(); i++ {
		if !g.Apart(i) && lead(g.cells[i]) > lead(g.cells[i-1]) {
			hanging++
		}
	}
	return hanging >= 2
}

// lead counts the empty cells that a row starts with.
func lead(row []string) int {
	return slices.IndexFunc(row, func(text string) bool { return text != "" })
}
