package latex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"foliobench/reports/internal/doc"
)

// Widths, in tenths of a digit.
const (
	proseWidth   = 270 // a column with a longer text wraps, and is at least this wide
	headingWidth = 90  // a heading wraps at this, or at the width of its column
	padding      = 6
)

// column is a column of a table, measured.
type column struct {
	doc.Column
	index   int
	heading []string // its lines, without the group
	widest  string   // the longest text; of a numeric column, the longest whole part
	tail    string   // the longest part of a number from its decimal point on
	prose   bool
	width   int
}

func measure(t *doc.Table) []column {
	columns := make([]column, len(t.Columns))
	for i, heading := range t.Columns {
		c := column{Column: heading, index: i}
		for _, row := range t.Rows {
			whole, tail := c.split(row.Cells[i])
			c.widest, c.tail = longer(c.widest, whole), longer(c.tail, tail)
		}
		c.width = length(c.widest + c.tail)
		room := min(max(c.width, headingWidth), proseWidth)
		c.heading = wrap(strings.TrimPrefix(c.Title, c.Group+" "), room)
		if length(c.Group) > 2*room { // too long to stand over its columns
			c.Group, c.heading = "", append(wrap(c.Group, room), c.heading...)
		}
		if c.prose = c.width > proseWidth; c.prose {
			c.width = proseWidth
		}
		for _, line := range c.heading {
			c.width = max(c.width, length(line))
		}
		c.width = max(c.width, length(c.Group)/2)
		columns[i] = c
	}
	return columns
}

// length estimates the width of a text, in tenths of a digit.
func length(s string) (total int) {
	for _, r := range s {
		switch {
		case r >= '0' && r <= '9':
			total += 10
		case r >= utf8.RuneSelf && strings.HasPrefix(character([]rune{r}), "{[}U+"):
			total += 90
		case strings.ContainsRune(" .,:;'-()[]–fijlt", r):
			total += 7
		case unicode.IsUpper(r) || strings.ContainsRune("mw%&#@+=<>~×—", r):
			total += 15
		default:
			total += 11
		}
	}
	return total
}

func longer(a, b string) string {
	if length(b) > length(a) {
		return b
	}
	return a
}

// wrap breaks text into lines at spaces, and within a word that is too long for any column.
func wrap(text string, width int) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && length(lines[last]+word) < width {
			lines[last] += " " + word
			continue
		}
		for runes := []rune(word); len(runes) > longWord; runes = runes[longWord:] {
			lines, word = append(lines, string(runes[:longWord])), string(runes[longWord:])
		}
		lines = append(lines, word)
	}
	return lines
}

// split cuts a number after its whole part.
func (c *column) split(cell doc.Cell) (whole, tail string) {
	if cell.Number == nil || !c.Numeric {
		return cell.Text, ""
	}
	end := strings.IndexFunc(cell.Text, func(r rune) bool { return !unicode.IsDigit(r) && !strings.ContainsRune("+-−", r) })
	if end < 0 {
		return cell.Text, ""
	}
	return cell.Text[:end], cell.Text[end:]
}

// source typesets a cell. Numbers line up on their decimal points.
func (c *column) source(cell doc.Cell) string {
	if cell.Number == nil || !c.Numeric {
		return escape(cell.Text)
	}
	whole, tail := c.split(cell)
	if len(tail) == len(c.tail) && strings.Contains(tail, "e") == strings.Contains(c.tail, "e") {
		return number(cell.Text)
	}
	return number(whole) + `\rlap{` + escape(tail) + `}\hphantom{` + escape(c.tail) + `}`
}

func number(text string) string {
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		text = "−" + rest
	}
	return escape(text)
}

// panels deals the columns into lists no wider than limit, where it can. Each
// starts with the keys, or with as many as fill half of it.
func panels(columns []column, keys, limit int) [][]column {
	width := func(list []column) (total int) {
		for _, c := range list {
			total += c.width + padding
		}
		return total
	}
	total := width(columns)
	if total <= limit {
		return [][]column{columns}
	}
	for keys = min(keys, len(columns)-1); width(columns[:keys]) > limit/2; {
		keys--
	}
	room, rest := limit-width(columns[:keys]), width(columns[keys:])
	even := rest / ((rest + room - 1) / room) // so that the last panel is not a stub
	var list [][]column
	for start, end := keys, keys; start < len(columns); start = end {
		for end++; end < len(columns) && width(columns[start:end+1]) <= room; end++ {
			if group := columns[end].Group; width(columns[start:end]) >= even && (group == "" || group != columns[end-1].Group) {
				break
			}
		}
		list = append(list, append(columns[:keys:keys], columns[start:end]...))
	}
	return list
}
