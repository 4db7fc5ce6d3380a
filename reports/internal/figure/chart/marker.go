package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Shape is a marker's outline.
type Shape int

// The shapes. Those before Star suit a series; a star stands out from them.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	Wedge
	Cross
	Plus
	Star
)

// outlines are polygons of about equal weight around the origin.
var outlines = map[Shape][]vg.Point{
	Circle:   polygon(12, 0, 1),
	Square:   polygon(4, 45, 1.25),
	Triangle: polygon(3, 90, 1.4),
	Diamond:  polygon(4, 0, 1.3),
	Wedge:    polygon(3, 270, 1.4),
	Cross:    polygon(8, 45, 1.6, 0.5),
	Plus:     polygon(8, 0, 1.6, 0.5),
	Star:     polygon(10, 90, 2.3, 0.95),
}

// polygon has its first corner at the given angle, and takes the radii in turn.
func polygon(corners int, degrees float64, radii ...float64) []vg.Point {
	points := make([]vg.Point, corners)
	for i := range points {
		sin, cos := math.Sincos((degrees + 360*float64(i)/float64(corners)) * math.Pi / 180)
		radius := radii[i%len(radii)]
		points[i] = vg.Point{X: vg.Length(radius * cos), Y: vg.Length(radius * sin)}
	}
	return points
}

// drawMarkers draws one marker for all the points that fall on one spot. Markers
// are smaller in a crowd, and in a narrow panel.
func drawMarkers(c draw.Canvas, s Style, points []vg.Point) {
	if len(points) > 30*crowd {
		drawCloud(c, s, points)
		return
	}
	radius := vg.Length(2.3)
	if c.Size().X < 150 {
		radius = 1.8
	}
	if len(points) > crowd {
		radius = 1.5
	}
	if s.Hollow {
		radius += 0.4 // it rings a filled marker on the same spot
	}
	var path vg.Path
	drawn := map[square]bool{}
	for _, at := range points {
		spot := squareOf(at, radius/3)
		if drawn[spot] || !c.Contains(at) {
			continue
		}
		drawn[spot] = true
		var corners []vg.Point
		for _, corner := range outlines[s.Shape] {
			corners = append(corners, at.Add(corner.Scale(radius)))
		}
		trace(&path, corners...)
		path.Close()
	}
	if s.Hollow {
		stroke(c, draw.LineStyle{Color: s.Color, Width: 0.7}, path)
	} else if len(path) > 0 {
		c.SetColor(s.Color)
		c.Fill(path)
	}
}
