package chart

import "slices"

// scales fits a panel's axes, with room for so many ticks on the horizontal one.
func (c *Chart) scales(panel Panel, room int) (x, y *scale) {
	var xs, ys, strayXs, strayYs []float64
	fitted := []Panel{panel}
	if c.Shared {
		fitted = slices.DeleteFunc(slices.Clone(c.Panels), func(p Panel) bool { return p.Y != panel.Y })
	}
	for _, panel := range fitted {
		for _, s := range panel.Series {
			for _, p := range s.Points {
				switch {
				case s.Form == Rules:
					xs = append(xs, p.X)
				case s.Stray:
					strayXs, strayYs = append(strayXs, p.X), append(strayYs, p.Y)
				default:
					xs, ys = append(xs, p.X), append(ys, p.Y)
				}
			}
		}
	}
	return newScale(c.X, withNear(xs, strayXs), room), newScale(c.Y[panel.Y], withNear(ys, strayYs), 6)
}

// withNear adds to values the strays that lie within half their range of them.
func withNear(values, strays []float64) []float64 {
	if len(values) == 0 || slices.Min(values) == slices.Max(values) {
		return append(values, strays...)
	}
	low, high := slices.Min(values), slices.Max(values)
	reach := (high - low) / 2
	return append(values, slices.DeleteFunc(strays, func(v float64) bool { return v < low-reach || v > high+reach })...)
}

// Beyond counts the points that the axes do not reach.
func (c *Chart) Beyond() (points int) {
	for _, panel := range c.Panels {
		x, y := c.scales(panel, 1)
		for _, s := range panel.Series {
			for _, p := range s.Points {
				if !x.reaches(p.X) || !y.reaches(p.Y) && s.Form != Rules {
					points++
				}
			}
		}
	}
	return points
}
