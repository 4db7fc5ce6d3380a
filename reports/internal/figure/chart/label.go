package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// mostLabels is the length of the longest series whose points are labelled.
const mostLabels = 12

// drawLabels writes each label at the side of its point where it covers least.
// One that finds no room in the panel, clear of other labels, is left out.
func (p *painter) drawLabels(c draw.Canvas) {
	var taken []vg.Rectangle
	for _, s := range slices.Backward(p.series) {
		for _, point := range s.Points {
			if point.Label == "" || len(s.Points) > mostLabels || !drawable(point.X) || !drawable(point.Y) {
				continue
			}
			label := p.fit(point.Label, tickSize, 80)
			var best vg.Rectangle
			least := math.MaxInt
			for _, box := range around(p.place(c, point), vg.Point{X: textWidth(label, tickSize), Y: tickSize}) {
				if !c.Contains(box.Min) || !c.Contains(box.Max) || slices.ContainsFunc(taken, func(t vg.Rectangle) bool { return overlap(box, t) }) {
					continue
				}
				if covered := p.pointsUnder(c, box); covered < least {
					best, least = box, covered
				}
			}
			if least < math.MaxInt {
				c.FillText(textStyle(tickSize, draw.XLeft, draw.YBottom), best.Min, label)
				taken = append(taken, best)
			}
		}
	}
}

// around returns boxes of a size beside a point, and then at its corners.
func around(at, size vg.Point) (boxes []vg.Rectangle) {
	const away = 5
	left, right, below, above, middle := -away-size.X, vg.Length(away), 1.5-away-size.Y, vg.Length(away-1.5), -size.Y/2
	for _, offset := range []vg.Point{
		{X: right, Y: middle}, {X: left, Y: middle}, {X: right, Y: below}, {X: left, Y: above}, {X: right, Y: above}, {X: left, Y: below},
	} {
		boxes = append(boxes, vg.Rectangle{Max: size}.Add(at.Add(offset)))
	}
	return boxes
}

func (p *painter) pointsUnder(c draw.Canvas, box vg.Rectangle) (count int) {
	reach := vg.Point{X: 2.5, Y: 2.5} // of a marker
	for _, s := range p.series {
		for _, point := range s.Points {
			if at := p.place(c, point); overlap(box, vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)}) {
				count++
			}
		}
	}
	return count
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
