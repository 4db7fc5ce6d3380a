package markdown

import (
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"foliobench/reports/internal/doc"
)

// paddedRows is the length up to which a table's source is lined up. A longer
// one is not read as source, and tablewriter would hold all of it several times.
const paddedRows = 250

// Table writes a table with its caption and notes.
func Table(w io.Writer, t *doc.Table) error {
	fmt.Fprintf(w, "**%s**\n\n", inline(t.Caption))
	if len(t.Rows) > paddedRows {
		unpadded(w, t)
	} else if err := padded(w, t, inline, renderer.NewMarkdown()); err != nil {
		return err
	}
	for _, note := range t.Notes {
		fmt.Fprintf(w, "\n%s\n", block(note))
	}
	return nil
}

// Terminal draws a table's headings and cells for a terminal.
func Terminal(w io.Writer, t *doc.Table) error {
	return padded(w, t, Line, renderer.NewBlueprint(tw.Rendition{Borders: tw.BorderNone, Settings: tw.Settings{
		Separators: tw.Separators{BetweenColumns: tw.Off},
	}}))
}

// Line makes text safe to print as one line of a terminal.
func Line(text string) string { return strings.Join(strings.Fields(doc.Printable(text)), " ") }

func padded(w io.Writer, t *doc.Table, escape func(string) string, style tw.Renderer) error {
	alignment := make(tw.Alignment, len(t.Columns))
	for i, c := range t.Columns {
		if alignment[i] = tw.AlignLeft; c.Numeric {
			alignment[i] = tw.AlignRight
		}
	}
	out := tablewriter.NewTable(w, tablewriter.WithRenderer(style), tablewriter.WithAlignment(alignment),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone))
	out.Header(titles(t, escape))
	for _, row := range t.Rows {
		if err := out.Append(texts(row, escape)); err != nil {
			return err
		}
	}
	return out.Render()
}

func unpadded(w io.Writer, t *doc.Table) {
	line := func(cells []string) { fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")) }
	rules := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		if rules[i] = ":--"; c.Numeric {
			rules[i] = "--:"
		}
	}
	line(titles(t, inline))
	line(rules)
	for _, row := range t.Rows {
		line(texts(row, inline))
	}
}

func titles(t *doc.Table, escape func(string) string) []string {
	list := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		list[i] = escape(c.Title)
	}
	return list
}

func texts(row doc.Row, escape func(string) string) []string {
	list := make([]string, len(row.Cells))
	for i, cell := range row.Cells {
		list[i] = escape(cell.Text)
	}
	return list
}
