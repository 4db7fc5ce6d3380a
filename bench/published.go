package main

import (
	_ "embed"
	"fmt"
	"math"
	"strconv"
	"strings"

	"foliobench/portfolio"
)

// publishedCells holds the cells of Krejić, Krulikovski and Raydan's tables, each
// with the least variance that CPLEX 22.2 proved.
//
//go:embed published.csv
var publishedCells string

// paperScale is what that paper multiplies the OR-Library's numbers by.
const paperScale = 4

// publishedOn returns the cells of one dataset, and their optima.
func (b *bench) publishedOn(name string) (cells []cell, optima []float64, err error) {
	var models []portfolio.Model
	for line := range strings.Lines(publishedCells) {
		numbers, found := strings.CutPrefix(line, name+",")
		if !found {
			continue
		}
		var alpha int
		var rho, variance float64
		if _, err := fmt.Sscanf(numbers, "%d,%g,%g", &alpha, &rho, &variance); err != nil {
			return nil, nil, fmt.Errorf("published.csv: %q: %w", line, err)
		}
		models, optima = append(models, portfolio.Model{Alpha: alpha, Rho: &rho}), append(optima, variance)
	}
	scale := float64(paperScale)
	if name == "simple" {
		scale = 1
	}
	cells, err = b.cells(name, scale, models...)
	return cells, optima, err
}

// race adds up the solves of exact and CPLEX on the same cells.
type race struct {
	exact, cplex tally
	slower       int     // cells on which exact took longer
	closest      float64 // the least ratio of CPLEX's time to exact's
}

func (r *race) add(exact, cplex result) {
	ratio := cplex.Seconds / exact.Seconds
	if r.exact.cells == 0 || ratio < r.closest {
		r.closest = ratio
	}
	if cplex.ran() && ratio < 1 {
		r.slower++
	}
	r.exact.add(exact)
	r.cplex.add(cplex)
}

func (r *race) row(name string) []string {
	return []string{name, r.exact.share(), strconv.Itoa(r.exact.nodes), duration(r.exact.seconds), duration(r.exact.slowest),
		duration(r.cplex.seconds), speedup(r.cplex.seconds, r.exact.seconds), speedup(r.closest, 1)}
}

func (b *bench) published() error {
	var all race
	var rows [][]string
	for _, name := range append([]string{"simple"}, ports...) {
		cells, optima, err := b.publishedOn(name)
		if err != nil {
			return err
		}
		var part race
		for i, c := range cells {
			exact, cplex := b.solve("exact", c, within(b.limit)), b.solve("cplex", c, within(b.limit))
			b.agree(c, exact, cplex)
			b.checkOptimum(c, exact, optima[i])
			part.add(exact, cplex)
			all.add(exact, cplex)
		}
		rows = append(rows, part.row(cells[0].dataset))
	}
	b.table("The published cells", []string{"dataset", "proved", "nodes", "exact", "slowest cell", "CPLEX", "speed-up", "least speed-up"},
		append(rows, all.row("all")))

	work, measured := fmt.Sprintf("%d published cells", all.exact.cells), all.cplex.ran == all.cplex.cells
	b.target(work, "1,000× CPLEX in total", judge(measured, all.exact.allProved() && all.cplex.seconds >= 1000*all.exact.seconds),
		"%s: %s; CPLEX %s", speedup(all.cplex.seconds, all.exact.seconds), duration(all.exact.seconds), duration(all.cplex.seconds))
	b.target(work, "slower than CPLEX on none", judge(measured, all.exact.allProved() && all.slower == 0),
		"slower on %d; least speed-up %s", all.slower, speedup(all.closest, 1))
	return nil
}

func (b *bench) checkOptimum(c cell, r result, optimum float64) {
	if r.proved() && (!r.Valid() || math.Abs(r.Evaluation.Objective/optimum-1) > portfolio.OptimalityGap) {
		b.fault(c, "%s says %s at %s, but the optimum is %.7g", r.solver, r.Status, r.objective(), optimum)
	}
}
