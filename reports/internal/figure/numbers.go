package figure

import (
	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/figure/chart"
	"foliobench/reports/internal/frame"
)

// numbers lists every point of a chart, in full precision. The points of a line
// that have the same piece are joined.
func numbers(c *chart.Chart) doc.Table {
	t := doc.Table{Columns: []doc.Column{
		{Title: "panel"}, {Title: "series"}, {Title: "label"}, {Title: "piece", Numeric: true},
		{Title: "x_axis"}, {Title: "x", Numeric: c.X.Names == nil}, {Title: "y_axis"}, {Title: "y", Numeric: true},
	}}
	for _, panel := range c.Panels {
		for _, s := range panel.Series {
			pieces := 0
			for i, p := range s.Points {
				var piece doc.Cell
				if s.Form == chart.Line || s.Form == chart.LineMarkers {
					if i == 0 || p.Break {
						pieces++
					}
					piece = number(float64(pieces))
				}
				x, y := number(p.X), number(p.Y)
				if at := int(p.X); at >= 0 && at < len(c.X.Names) {
					x = doc.Cell{Text: c.X.Names[at]}
				}
				if s.Form == chart.Rules {
					y = doc.Cell{}
				}
				t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{
					{Text: panel.Title}, {Text: s.Name}, {Text: p.Label}, piece, {Text: c.X.Label}, x, {Text: c.Y[panel.Y].Label}, y,
				}})
			}
		}
	}
	return t
}

func number(x float64) doc.Cell { return doc.Cell{Text: frame.Number(x).String(), Number: &x} }
