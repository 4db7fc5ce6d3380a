package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Lengths are in points. A full row of panels is as wide as the text of an A4 page.
const (
	fullWidth   = 480
	singleWidth = 390
	edge        = 6
	gutter      = 12
	legendRow   = 13
	swatchWidth = 22
	mostKeys    = 40
)

var (
	ink      = color.RGBA{0x22, 0x22, 0x22, 0xff}
	gridGrey = color.RGBA{0xe6, 0xe6, 0xe6, 0xff}
)

// layout is a chart with its sizes decided.
type layout struct {
	*Chart
	typesetter
	columns, rows int
	width, height vg.Length
	panelWidth    vg.Length
	keys          []placedKey
	legendHeight  vg.Length
}

type placedKey struct {
	Key
	x   vg.Length
	row int
}

func newLayout(c *Chart, t typesetter) *layout {
	l := &layout{Chart: c, typesetter: t, columns: c.Columns, width: fullWidth}
	panels := max(len(c.Panels), 1)
	if l.columns <= 0 {
		l.columns = 3
		if panels == 4 {
			l.columns = 2
		}
	}
	l.columns = min(l.columns, panels)
	l.rows = (panels + l.columns - 1) / l.columns
	if l.columns == 1 {
		l.width = singleWidth
	}
	l.panelWidth = (l.width - 2*edge - gutter*vg.Length(l.columns-1)) / vg.Length(l.columns)
	panelHeight := 0.42*l.panelWidth + 85
	l.placeKeys()
	rows := vg.Length(l.rows)
	l.height = vg.Length(math.Ceil(float64(2*edge + rows*panelHeight + (rows-1)*gutter + l.legendHeight)))
	return l
}

// placeKeys sets the legend like a paragraph of centred lines.
func (l *layout) placeKeys() {
	keys := l.Legend
	if len(keys) > mostKeys {
		keys = append(keys[:mostKeys:mostKeys], Key{Name: "and more: see the CSV", Style: Style{Color: color.RGBA{0xff, 0xff, 0xff, 0xff}}})
	}
	var x vg.Length
	row, first := 0, 0
	endRow := func() {
		for i := first; i < len(l.keys); i++ {
			l.keys[i].x += (l.width - x + gutter) / 2
		}
		x, row, first = 0, row+1, len(l.keys)
	}
	for _, key := range keys {
		key.Name = l.fit(key.Name, textSize, l.width-2*edge-swatchWidth)
		width := swatchWidth + textWidth(key.Name, textSize)
		if x > 0 && x+width > l.width-2*edge {
			endRow()
		}
		l.keys = append(l.keys, placedKey{key, x, row})
		x += width + gutter
	}
	if len(keys) > 0 {
		endRow()
		l.legendHeight = vg.Length(row)*legendRow + edge
	}
}

func (l *layout) draw(canvas vg.Canvas) {
	page := draw.NewCanvas(canvas, l.width, l.height)
	page.SetColor(color.White)
	page.Fill(page.Path())

	plots := make([][]*plot.Plot, l.rows)
	for row := range plots {
		plots[row] = make([]*plot.Plot, l.columns)
	}
	for i := range l.Panels {
		plots[i/l.columns][i%l.columns] = l.plot(i)
	}
	tiles := draw.Tiles{Rows: l.rows, Cols: l.columns, PadX: gutter, PadY: gutter}
	areas := plot.Align(plots, tiles, draw.Crop(page, edge, -edge, edge+l.legendHeight, -edge))
	for i := range l.Panels {
		plots[i/l.columns][i%l.columns].Draw(areas[i/l.columns][i%l.columns])
	}

	for _, key := range l.keys {
		at := vg.Point{X: key.x, Y: l.legendHeight - legendRow*(vg.Length(key.row)+0.3)}
		drawSwatch(page, key.Style, at)
		page.FillText(textStyle(textSize, draw.XLeft, draw.YCenter), at.Add(vg.Point{X: swatchWidth, Y: 1}), key.Name)
	}
}

// plot makes panel i. An axis that repeats its neighbour's label goes without.
func (l *layout) plot(i int) *plot.Plot {
	panel := l.Panels[i]
	x, y := l.scales(panel, max(3, int(l.panelWidth/48)))

	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text = l.fit(panel.Title, titleSize, l.panelWidth)
	p.Title.TextStyle = textStyle(titleSize, draw.XCenter, draw.YTop)
	p.Title.Padding = 2
	xLabel, yLabel := l.X.Label, l.Y[panel.Y].Label
	if i+l.columns < len(l.Panels) {
		xLabel = ""
	}
	if i%l.columns > 0 && l.Panels[i-1].Y == panel.Y {
		yLabel = ""
	}
	l.setAxis(&p.X, x, l.fit(xLabel, textSize, 0.8*l.panelWidth))
	l.setAxis(&p.Y, y, l.fit(yLabel, textSize, 0.42*l.panelWidth+55))
	l.spaceLabels(&p.X, x)

	grid := plotter.NewGrid()
	grid.Vertical = draw.LineStyle{Color: gridGrey, Width: 0.4}
	grid.Horizontal = grid.Vertical
	p.Add(grid, &painter{panel.Series, x, y, l.typesetter})
	return p
}

func (l *layout) setAxis(a *plot.Axis, s *scale, label string) {
	for i, tick := range s.ticks {
		s.ticks[i].Label = l.fit(tick.Label, tickSize, 70)
	}
	a.Min, a.Max, a.Padding = s.low, s.high, 0
	a.Label.Text, a.Label.Padding = label, 3
	a.Label.TextStyle = textStyle(textSize, a.Label.TextStyle.XAlign, a.Label.TextStyle.YAlign)
	a.Tick.Label = textStyle(tickSize, a.Tick.Label.XAlign, a.Tick.Label.YAlign)
	a.Tick.Marker, a.Tick.Length = plot.ConstantTicks(s.ticks), 3
	a.LineStyle = draw.LineStyle{Color: ink, Width: 0.5}
	a.Tick.LineStyle = a.LineStyle
}

// spaceLabels keeps the labels of a horizontal axis from touching. It turns
// names, and leaves out numbers.
func (l *layout) spaceLabels(a *plot.Axis, s *scale) {
	const yAxisWidth = 42
	perUnit := float64(l.panelWidth-yAxisWidth) / (s.high - s.low)
	for i, last := 1, 0; i < len(s.ticks); i++ {
		left, right := s.ticks[last], s.ticks[i]
		needed := (textWidth(left.Label, tickSize)+textWidth(right.Label, tickSize))/2 + 3
		switch {
		case (right.Value-left.Value)*perUnit >= float64(needed):
			last = i
		case l.X.Names != nil:
			a.Tick.Label.Rotation, a.Tick.Label.XAlign = math.Pi/4, draw.XRight
		default:
			s.ticks[i].Label = ""
		}
	}
}
