package main

import (
	"cmp"
	"fmt"
	"time"

	"foliobench/portfolio"
	"foliobench/solvers"
)

// sparsestCells returns instances as Di Lorenzo et al. make them: at each return,
// caps between the least variance and the least with ten assets of 1% or more.
func (b *bench) sparsestCells() ([]cell, error) {
	var models []portfolio.Model
	for _, rho := range []float64{0.004, 0.007, 0.01} {
		ends, err := b.cells("sp500", 1,
			portfolio.Model{Rho: &rho, RhoExact: true},
			portfolio.Model{Rho: &rho, RhoExact: true, Alpha: 10, MinWeight: &portfolio.WeightBound{All: 0.01}})
		if err != nil {
			return nil, err
		}
		low, high := b.solve("exact", ends[0], within(b.limit)), b.solve("exact", ends[1], within(b.limit))
		if !low.Valid() || !high.Valid() {
			return nil, fmt.Errorf("exact gave no range of variance at rho = %v: %s", rho, cmp.Or(low.Message, high.Message))
		}
		for _, share := range []float64{0.25, 0.5, 0.75} {
			limit := (1-share)*low.Evaluation.Objective + share*high.Evaluation.Objective
			models = append(models, portfolio.Model{Objective: portfolio.Sparsest, Rho: &rho, RhoExact: true, MaxVariance: &limit})
		}
	}
	return b.cells("sp500", 1, models...)
}

// fwmbh times how long CPLEX needs to find a portfolio as sparse as fwmbh's best.
// Where it finds none it is charged its limit, so the ratio is then understated.
func (b *bench) fwmbh() error {
	cells, err := b.sparsestCells()
	if err != nil {
		return err
	}
	limit := min(b.limit, 30*time.Second)
	var rows [][]string
	var ours float64
	var theirs tally
	sooner := 0
	for _, c := range cells {
		row := []string{fmt.Sprint(*c.Rho), fmt.Sprintf("%.4g", *c.MaxVariance)}
		hop := b.solve("fwmbh", c, within(limit))
		if !hop.Valid() {
			rows = append(rows, append(row, string(hop.Status), absent, hop.timing(), absent, absent))
			continue
		}
		best, seconds := hop.Evaluation.Objective, cmp.Or(hop.Metrics[toBest], hop.Seconds)
		cplex := b.solve("cplex", c, solvers.Settings{TimeLimit: limit, Target: &best})
		b.agree(c, hop, cplex)
		ours += seconds
		theirs.add(cplex)
		if cplex.Seconds >= 10*seconds {
			sooner++
		}
		over := ""
		if cplex.ran() && !cplex.reaches(c, best) {
			over = "over "
		}
		rows = append(rows, append(row, hop.objective(), duration(seconds), hop.timing(), over+cplex.timing(), over+speedup(cplex.Seconds, seconds)))
	}
	b.table("fwmbh against CPLEX, on sp500", []string{"ρ", "variance cap", "assets", "time to best", "whole run", "CPLEX to match", "sooner by"}, rows)
	b.target("fwmbh on sp500", "its best 10× sooner than CPLEX matches it", judge(theirs.ran == theirs.cells, theirs.cells == len(cells) && theirs.seconds >= 10*ours),
		"%s in total; 10× on %d of %d", speedup(theirs.seconds, ours), sooner, len(cells))
	return nil
}
