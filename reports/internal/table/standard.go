package table

import (
	"slices"

	"foliobench/experiments"
	"foliobench/portfolio"
	"foliobench/reports/internal/frame"
)

// Standard declares the table of an experiment that declares none: a row for
// each cell and solver, with the columns in which it has something to show.
func Standard(e *frame.Experiment) experiments.TableSpec {
	spec := experiments.TableSpec{Name: e.Spec.Name + "-results", Caption: "Results of " + e.Spec.Name}
	add := func(formulas ...string) {
		for _, f := range formulas {
			spec.Columns = append(spec.Columns, experiments.ColumnSpec{Value: f})
		}
	}
	addUnless := func(usual frame.Value, fields ...string) {
		for _, name := range fields {
			f := frame.MustField(name)
			if slices.ContainsFunc(e.Rows, func(r *frame.Row) bool { return !f(r).Missing() && f(r) != usual }) {
				add(name)
			}
		}
	}
	var missing frame.Value
	zero := frame.Number(0)

	add("dataset")
	addUnless(frame.Text(string(portfolio.Variance)), "goal")
	addUnless(missing, "alpha", "rho")
	addUnless(zero, "rho_exact", "tradeoff")
	addUnless(missing, "min_weight", "max_weight", "min_assets", "max_variance", "confidence", "groups")
	add("solver", "status", "objective", "return", "risk", "nnz", "gap_to_optimum")
	addUnless(zero, "iterations", "nodes")
	add("seconds")
	if slices.ContainsFunc(e.Rows, func(r *frame.Row) bool { return r.Repeat > 0 }) {
		spec.Columns = append(spec.Columns,
			experiments.ColumnSpec{Value: "max(seconds) - min(seconds)", Title: "time spread (s)", Format: ".2g"},
			experiments.ColumnSpec{Value: "max(objective) - min(objective)", Title: "objective spread", Format: ".2g"})
		spec.Notes = []string{"A spread is the greatest value over the repeats less the least."}
	}
	addUnless(missing, "out_of_sample.mean", "out_of_sample.risk", "out_of_sample.sharpe", "out_of_sample.turnover", "out_of_sample.drawdown")
	addUnless(zero, "out_of_sample.missed")
	return spec
}
