package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"foliobench/experiments"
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
			g.Key.Text, frame.Count(len(g.Rows), "record"), g.Rows[0].Place(), g.Rows[0].Message))
	}
	for _, e := range f.Experiments {
		if stored := len(e.Rows) + len(e.Probes); stored < e.Solves {
			b.Alerts = append(b.Alerts, fmt.Sprintf("%s is not complete: %d of its %d records are stored. Run it again for the rest.",
				e.Spec.Name, stored, e.Solves))
		}
	}
	b.Alerts = append(b.Alerts, results.Warnings...)
}

// skip is a dataset or a solver that was not available.
type skip struct {
	name, reason string
	isData       bool
}

func skips(rows frame.Rows) []skip {
	var list []skip
	seen := map[string]bool{}
	for _, r := range rows {
		if r.Status != portfolio.Skipped {
			continue
		}
		s := skip{name: r.Solver, reason: r.Message}
		if r.Data.Skipped != "" {
			s = skip{r.Data.Name, r.Data.Skipped, true}
		}
		if !seen[s.name] {
			list, seen[s.name] = append(list, s), true
		}
	}
	return list
}

// skipNotes says once what was skipped and why. Datasets share their remedy,
// so that of the first stands for all.
func skipNotes(list []skip) []string {
	var notes, data, seen []string
	remedy := ""
	for _, s := range list {
		switch {
		case slices.Contains(seen, s.name):
		case s.isData:
			data, remedy = append(data, s.name), cmp.Or(remedy, s.reason)
		default:
			notes = append(notes, fmt.Sprintf("Skipped %s: %s", s.name, s.reason))
		}
		seen = append(seen, s.name)
	}
	if len(data) > 0 {
		notes = slices.Insert(notes, 0, fmt.Sprintf("Skipped %s, for lack of data: %s", strings.Join(data, ", "), remedy))
	}
	return notes
}

// provenance describes each program and machine that produced records.
func provenance(runs []experiments.Provenance) []string {
	var paragraphs []string
	seen := map[string]bool{}
	for _, run := range runs {
		text := fmt.Sprintf("foliobench %s, built with %s for %s, on %s (%s, %s at once)", strings.TrimSpace(run.Version+" "+run.Commit),
			run.GoVersion, run.Platform, run.CPU, frame.Count(run.Cores, "core"), frame.Count(run.Jobs, "job"))
		if !seen[text] {
			paragraphs, seen[text] = append(paragraphs, "Run from "+run.Started+" by "+text+"."), true
		}
	}
	return paragraphs
}
