package figure

import (
	"image/color"
	"slices"

	"foliobench/reports/internal/figure/chart"
	"foliobench/reports/internal/frame"
)

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

var (
	black = rgb(0x000000)
	grey  = rgb(0x8c8c8c) // for what belongs to no solver
)

// palette has the colours of Okabe and Ito but yellow, and then four of Paul
// Tol's muted ones. Both sets were made for colour-blind readers. A built-in
// solver has its place here, so that it looks the same in every report.
var palette = []struct {
	solver string
	color  color.RGBA
}{
	{"pd", rgb(0x0072b2)}, {"pspg", rgb(0xd55e00)}, {"palm", rgb(0x009e73)}, {"fwmbh", rgb(0xcc79a7)},
	{"padm", rgb(0xe69f00)}, {"swap", rgb(0x56b4e9)}, {"cplex", rgb(0x332288)}, {"scip", rgb(0x999933)},
	{"highs", rgb(0x882255)}, {"", rgb(0x117733)}, {"exact", black},
}

// looks give each solver's label its colour, shape and dashes.
type looks map[string]chart.Style

// newLooks gives a built-in solver its own place, or else its first variant, and
// the other labels the places that are left. Past those, colours come round
// again with other shapes. Black is kept for the exact solver.
func newLooks(rows frame.Rows) looks {
	l := looks{}
	taken := map[int]bool{}
	give := func(label string, place int) {
		if _, ok := l[label]; !ok && !taken[place] {
			taken[place] = true
			l[label] = lookAt(place)
		}
	}
	places := map[string]int{}
	for place, entry := range palette {
		places[entry.solver] = place
	}
	for _, variants := range []bool{false, true} {
		for _, r := range rows {
			if place, ok := places[r.Method]; ok && (variants || r.Solver == r.Method) {
				give(r.Solver, place)
			}
		}
	}
	for _, r := range rows {
		if r.Baseline {
			l[r.Solver] = chart.Style{Color: grey, Shape: chart.Plus}
		}
	}
	place := 0
	for _, label := range rows.Solvers() {
		for ; l[label] == (chart.Style{}); place++ {
			if lookAt(place).Color != black {
				give(label, place)
			}
		}
	}
	return l
}

func lookAt(place int) chart.Style {
	if palette[place%len(palette)].color == black {
		return chart.Style{Color: black, Shape: chart.Plus}
	}
	return chart.Style{Color: palette[place%len(palette)].color, Shape: shape(place), Dash: place + 1}
}

// shape returns the nth of the shapes that series take in turn.
func shape(n int) chart.Shape { return chart.Shape(n % int(chart.Star)) }

// viridis, by van der Walt and Smith, without its palest part. It darkens
// steadily, so that its order shows to every reader and in grey.
var viridis = []color.RGBA{rgb(0xb5c721), rgb(0x5ec962), rgb(0x21918c), rgb(0x3b528b), rgb(0x440154)}

// shade colours one of a field's values by its rank.
func shade(v frame.Value, all []frame.Value) color.RGBA {
	at := float64(len(viridis)-1) / 2
	if len(all) > 1 {
		at = float64(slices.Index(all, v)*(len(viridis)-1)) / float64(len(all)-1)
	}
	i := min(int(at), len(viridis)-2)
	return mix(viridis[i], viridis[i+1], at-float64(i))
}

// mix goes a share of the way from one colour to another.
func mix(from, to color.RGBA, share float64) color.RGBA {
	part := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a))) }
	return color.RGBA{part(from.R, to.R), part(from.G, to.G), part(from.B, to.B), 0xff}
}
