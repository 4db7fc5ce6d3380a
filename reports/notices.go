package reports

import (
	"fmt"
	"strings"

	"foliobench/experiments"
	"foliobench/internal/prose"
	"foliobench/portfolio"
	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/frame"
	"foliobench/reports/internal/table"
)

// mostListed is how many like things a notice names before it counts the rest.
const mostListed = 5

// addAlerts puts first what a reader must not miss: claims of solvers that a
// checked answer contradicts, crashes, and results that are not whole.
func (b *builder) addAlerts(results *experiments.Results, f *frame.Frame) {
	t := table.New("Bounds and claims of infeasibility that a checked answer contradicts", 2, "experiment", "cell", "contradiction")
	t.ID = "contradictions"
	for _, r := range f.Rows.Filter(func(r *frame.Row) bool { return r.Refuted != nil }) {
		if len(t.Rows) < mostListed {
			b.Alerts = append(b.Alerts, fmt.Sprintf("Contradiction on %s: %s.", r.Place(), r.Contradiction()))
		}
		t.Rows = append(t.Rows, doc.Row{
			Cells: []doc.Cell{table.Text(r.Experiment), table.Text(r.Place()), table.Text(r.Contradiction())},
			Tone:  doc.Bad, Weights: r.Refuted.Weights, Evidence: "The weights are those of " + r.Refuted.Solver + ".",
		})
	}
	if len(t.Rows) > 0 {
		b.addSection("Contradictions")
		if id := b.addTable(t); len(t.Rows) > mostListed {
			b.Alerts = append(b.Alerts, fmt.Sprintf("All %d contradictions are in tables/%s.md.", len(t.Rows), id))
		}
	}
	crashed := f.Rows.Filter(func(r *frame.Row) bool { return r.Status == portfolio.Error })
	for _, g := range crashed.GroupBy(frame.MustField("solver")) {
		b.Alerts = append(b.Alerts, fmt.Sprintf("%s ended in error in %s, first on %s: %.300s",
			g.Key.Text, prose.Count(len(g.Rows), "record"), g.Rows[0].Place(), g.Rows[0].Message))
	}
	for _, e := range f.Experiments {
		if stored := len(e.Rows) + len(e.Probes); stored < e.Solves {
			b.Alerts = append(b.Alerts, fmt.Sprintf("%s is not complete: %d of its %d records are stored. Run it again for the rest.",
				e.Spec.Name, stored, e.Solves))
		}
	}
	b.Alerts = append(b.Alerts, results.Warnings...)
}

// skipNotes says once what was skipped and why. Datasets share their remedy,
// so that of the first stands for all.
func skipNotes(rows frame.Rows) []string {
	var notes, datasets []string
	lacking := rows.Filter(func(r *frame.Row) bool { return r.Data.Skipped != "" })
	for _, g := range lacking.GroupBy(frame.MustField("dataset.name")) {
		datasets = append(datasets, g.Key.Text)
	}
	if len(lacking) > 0 {
		notes = append(notes, fmt.Sprintf("Skipped %s: %s", strings.Join(datasets, ", "), lacking[0].Data.Skipped))
	}
	absent := rows.Filter(func(r *frame.Row) bool { return r.Status == portfolio.Skipped && r.Data.Skipped == "" })
	for _, g := range absent.GroupBy(frame.MustField("solver")) {
		notes = append(notes, fmt.Sprintf("Skipped %s: %s", g.Key.Text, g.Rows[0].Message))
	}
	return notes
}

// provenance describes each program and machine that produced records.
func provenance(runs []experiments.Provenance) []string {
	var paragraphs []string
	seen := map[string]bool{}
	for _, run := range runs {
		text := fmt.Sprintf("foliobench %s, built with %s for %s, on %s (%s, %s at once)", strings.TrimSpace(run.Version+" "+run.Commit),
			run.GoVersion, run.Platform, run.CPU, prose.Count(run.Cores, "core"), prose.Count(run.Jobs, "job"))
		if !seen[text] {
			paragraphs, seen[text] = append(paragraphs, "Run from "+run.Started+" by "+text+"."), true
		}
	}
	return paragraphs
}
