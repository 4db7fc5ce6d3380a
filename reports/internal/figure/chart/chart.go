// Package chart draws panels of points and lines with gonum/plot, as SVG and
// PDF. It knows nothing of portfolios.
//
// Any numbers can be drawn: an axis finds a range for empty or constant data,
// and a logarithmic one keeps a place for what is not positive. The legend has
// a band of its own below the panels. Equal charts give equal bytes.
package chart

import (
	"image/color"
	"math"
)

// Chart is a grid of panels with the same quantity on their horizontal axes.
type Chart struct {
	X       Axis
	Y       []Axis
	Panels  []Panel
	Columns int   // panels in a row; 0 to choose
	Shared  bool  // whether panels with the same quantities have the same ranges
	Legend  []Key // may be empty
}

// Axis describes one direction of a panel.
type Axis struct {
	Label    string
	Log      bool
	Names    []string // if not nil, the value i stands for Names[i]
	Min, Max *float64 // nil to fit the data
}

// Panel is one pair of axes. Later series are drawn over earlier ones.
type Panel struct {
	Title  string
	Y      int // which of the chart's vertical axes it has
	Series []Series
}

// Series is a list of points drawn in one style.
type Series struct {
	Name string
	Style
	Points []Point
	Stray  bool // the axes do not stretch far to reach its points
}

// Point is a point in the data's units. One that is not finite is not drawn.
type Point struct {
	X, Y  float64
	Label string // written beside it, if its series is short
	Break bool   // the line from the point before does not reach it
}

// Key is an entry of the legend.
type Key struct {
	Name string
	Style
}

// Style says how a series looks.
type Style struct {
	Form   Form
	Color  color.RGBA
	Shape  Shape
	Dash   int // 0 for a solid line, and a pattern for each other number
	Hollow bool
}

// Form is what a series draws for its points.
type Form int

// The forms.
const (
	Markers     Form = iota
	Line             // a point that no line reaches is a dot
	LineMarkers      // both
	Steps            // up from 0; each value holds until the next x, and the last to the edge
	Cloud            // many small dots
	Bars             // from each x to the next, up from 0; the last point only ends a bar
	Rules            // a vertical line at each x
)

// Render draws the chart.
func (c *Chart) Render() (svg, pdf []byte, err error) {
	if svg, err = renderSVG(c); err != nil {
		return nil, nil, err
	}
	pdf, err = renderPDF(c)
	return svg, pdf, err
}

// drawable is false for NaN, and for values so large that a range overflows.
func drawable(v float64) bool { return math.Abs(v) < 1e150 }
