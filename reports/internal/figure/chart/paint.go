package chart

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	lineWidth = 1.1
	cloudDot  = 1.2
	crowd     = 60 // more markers than this in a series are drawn smaller
)

var dashes = [][]vg.Length{{5, 2.5}, {0.6, 2.4}, {6, 2.5, 0.6, 2.5}, {2.5, 2.5}, {9, 3}, {1.5, 3.5}, {5, 2.5, 0.6, 2.5, 0.6, 2.5}}

// painter draws a panel's series. Each series is one path, without the points
// that the eye could not tell from their neighbours, which keeps files small.
type painter struct {
	series []Series
	x, y   *scale
	typesetter
}

// Plot implements [plot.Plotter].
func (p *painter) Plot(c draw.Canvas, _ *plot.Plot) {
	for _, s := range p.series {
		runs := p.runs(c, s)
		all := slices.Concat(runs...)
		switch s.Form {
		case Markers:
			drawMarkers(c, s.Style, all)
		case Line:
			drawLines(c, s.Style, runs)
		case LineMarkers:
			drawLines(c, s.Style, runs)
			drawMarkers(c, s.Style, all)
		case Steps:
			drawLines(c, s.Style, [][]vg.Point{stairs(all, p.place(c, Point{}).Y, c.Max.X)})
		case Cloud:
			drawCloud(c, s.Style, all)
		case Bars:
			drawBars(c, s.Style, all, p.place(c, Point{}).Y)
		case Rules:
			for _, at := range all {
				drawLines(c, s.Style, [][]vg.Point{{{X: at.X, Y: c.Min.Y}, {X: at.X, Y: c.Max.Y}}})
			}
		}
	}
	for _, s := range p.series { // last, or a marker on the same spot would hide them
		if s.Form == Line {
			drawDots(c, s.Style, p.runs(c, s))
		}
	}
	p.drawLabels(c)
	p.drawCuts(c)
}

// drawCuts puts two strokes across a logarithmic axis, between 0 and the rest.
func (p *painter) drawCuts(c draw.Canvas) {
	var path vg.Path
	slash := vg.Point{X: 2.5, Y: 1.5}
	for _, shift := range []vg.Length{-1, 1} {
		if cut := p.y.cut; cut != nil {
			at := vg.Point{X: c.Min.X, Y: c.Y(p.y.share(*cut)) + shift}
			trace(&path, at.Sub(slash), at.Add(slash))
		}
		if cut := p.x.cut; cut != nil {
			at, upright := vg.Point{X: c.X(p.x.share(*cut)) + shift, Y: c.Min.Y}, vg.Point{X: slash.Y, Y: slash.X}
			trace(&path, at.Sub(upright), at.Add(upright))
		}
	}
	stroke(c, draw.LineStyle{Color: ink, Width: 0.5}, path)
}

func (p *painter) place(c draw.Canvas, point Point) vg.Point {
	return vg.Point{X: c.X(p.x.share(p.x.position(point.X))), Y: c.Y(p.y.share(p.y.position(point.Y)))}
}

// runs places a series on the canvas, in the pieces that a line may join.
func (p *painter) runs(c draw.Canvas, s Series) [][]vg.Point {
	var runs [][]vg.Point
	broken := true
	for _, point := range s.Points {
		if !drawable(point.X) || !drawable(point.Y) {
			broken = true
			continue
		}
		if broken || point.Break {
			runs, broken = append(runs, nil), false
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], p.place(c, point))
	}
	return runs
}

// trace adds a line through points to a path, to a tenth of a point.
func trace(path *vg.Path, points ...vg.Point) {
	round := func(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*10) / 10) }
	for i, at := range points {
		at = vg.Point{X: round(at.X), Y: round(at.Y)}
		if i == 0 {
			path.Move(at)
		} else {
			path.Line(at)
		}
	}
}

func stroke(c draw.Canvas, style draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

func drawLines(c draw.Canvas, s Style, runs [][]vg.Point) {
	var path vg.Path
	for _, run := range runs {
		for _, line := range c.ClipLinesXY(thin(run)) {
			trace(&path, line...)
		}
	}
	style := draw.LineStyle{Color: s.Color, Width: lineWidth}
	if s.Dash > 0 {
		style.Dashes = dashes[(s.Dash-1)%len(dashes)]
	}
	stroke(c, style, path)
}

// thin keeps, of the points that follow each other within half a point of x,
// the first, the lowest, the highest and the last.
func thin(run []vg.Point) []vg.Point {
	var kept []vg.Point
	for start, end := 0, 0; start < len(run); start = end {
		low, high := start, start
		for end = start; end < len(run) && math.Abs(float64(run[end].X-run[start].X)) < 0.5; end++ {
			if run[end].Y < run[low].Y {
				low = end
			}
			if run[end].Y > run[high].Y {
				high = end
			}
		}
		kept = append(kept, run[start], run[min(low, high)], run[max(low, high)], run[end-1])
	}
	return slices.Compact(kept)
}

// drawDots shows the runs that are too short to be seen as lines.
func drawDots(c draw.Canvas, s Style, runs [][]vg.Point) {
	var path vg.Path
	for _, run := range runs {
		far := func(at vg.Point) bool { d := at.Sub(run[0]); return d.Dot(d) > 1 }
		if c.Contains(run[0]) && !slices.ContainsFunc(run, far) {
			trace(&path, run[0], run[0].Add(vg.Point{X: 0.1}))
		}
	}
	stroke(c, draw.LineStyle{Color: s.Color, Width: 2.8}, path)
}

func stairs(points []vg.Point, base, right vg.Length) []vg.Point {
	var line []vg.Point
	for i, at := range points {
		if i == 0 {
			line = append(line, vg.Point{X: at.X, Y: base})
		}
		next := right
		if i+1 < len(points) {
			next = points[i+1].X
		}
		line = append(line, at, vg.Point{X: next, Y: at.Y})
	}
	return line
}

// square is a cell of a grid laid over the canvas.
type square struct{ row, column int }

func squareOf(at vg.Point, side vg.Length) square {
	return square{int(math.Round(float64(at.Y / side))), int(math.Round(float64(at.X / side)))}
}

// drawCloud moves the dots to a fine grid, and draws neighbours in a row as one stroke.
func drawCloud(c draw.Canvas, s Style, points []vg.Point) {
	const side = 0.9
	filled := map[square]bool{}
	for _, at := range points {
		if c.Contains(at) {
			filled[squareOf(at, side)] = true
		}
	}
	var path vg.Path
	for _, first := range slices.SortedFunc(maps.Keys(filled), func(a, b square) int {
		return cmp.Or(a.row-b.row, a.column-b.column)
	}) {
		if filled[square{first.row, first.column - 1}] {
			continue
		}
		last := first.column
		for filled[square{first.row, last + 1}] {
			last++
		}
		y := side * vg.Length(first.row)
		trace(&path, vg.Point{X: side * vg.Length(first.column), Y: y}, vg.Point{X: side*vg.Length(last) + 0.1, Y: y})
	}
	stroke(c, draw.LineStyle{Color: s.Color, Width: cloudDot}, path)
}

func drawBars(c draw.Canvas, s Style, points []vg.Point, base vg.Length) {
	var path vg.Path
	for i := 0; i+1 < len(points); i++ {
		const parting = 0.2
		left, right, top := points[i].X+parting, points[i+1].X-parting, points[i].Y
		if top == base {
			continue
		}
		top = max(top, base+0.6) // a count of one among thousands still shows
		trace(&path, c.ClipPolygonXY([]vg.Point{{X: left, Y: base}, {X: right, Y: base}, {X: right, Y: top}, {X: left, Y: top}})...)
	}
	if len(path) > 0 {
		c.SetColor(s.Color)
		c.Fill(path)
	}
}

// drawSwatch draws the sample of a legend's key, to the right of a point.
func drawSwatch(c draw.Canvas, s Style, at vg.Point) {
	const length = swatchWidth - 5
	if s.Form == Bars || s.Form == Cloud {
		drawBars(c, s, []vg.Point{at.Add(vg.Point{X: 5, Y: 3.5}), at.Add(vg.Point{X: length})}, at.Y-3.5)
		return
	}
	if s.Form != Markers {
		drawLines(c, s, [][]vg.Point{{at, at.Add(vg.Point{X: length})}})
	}
	switch s.Form {
	case Markers:
		drawMarkers(c, s, []vg.Point{at.Add(vg.Point{X: length - 3})})
	case LineMarkers:
		drawMarkers(c, s, []vg.Point{at.Add(vg.Point{X: length / 2.0})})
	}
}
