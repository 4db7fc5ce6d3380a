package cell

import "strings"

// Decimals gathers what numbers tell of their decimal mark.
type Decimals struct {
	Points, Commas int    // numbers that can be read in that way alone
	Unmarked       int    // numbers with neither mark
	Doubtful       string // the first that reads both ways, such as 1,234
}

// Add takes in one cell, which need not be a number.
func (d *Decimals) Add(text string) {
	byPoint, _, point := Number(text, '.')
	byComma, _, comma := Number(text, ',')
	switch {
	case point && comma && byPoint == byComma:
		d.Unmarked++
	case point && comma && d.Doubtful == "":
		d.Doubtful = text
	case point && !comma:
		d.Points++
	case comma && !point:
		d.Commas++
	}
}

// Mark returns the decimal mark of a table with that delimiter, and whether the
// numbers leave no reasonable doubt of it.
func (d *Decimals) Mark(delimiter byte) (mark byte, sure bool) {
	switch {
	case d.Commas > d.Points:
		return ',', true
	case d.Points > 0 || d.Doubtful == "":
		return '.', true
	case strings.Contains(d.Doubtful, "."):
		return '.', delimiter != ';' || d.Unmarked == 0 // 987;1.012 smacks of thousands
	case delimiter == ',':
		return '.', true
	}
	return ',', delimiter == ';' && d.Unmarked == 0
}
