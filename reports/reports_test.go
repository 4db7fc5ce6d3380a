package reports_test

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
	"foliobench/reports"
)

type (
	columns = []experiments.ColumnSpec
	where   = experiments.Where
)

func TestDeclaredTable(t *testing.T) {
	broken := answer("x", 3, 0.5)
	broken.Status, broken.Violations = portfolio.Invalid, []portfolio.Violation{{Constraint: "budget", Amount: 0.1}}
	f := render(t, results(experiments.Spec{Tables: []experiments.TableSpec{
		{
			Name: "wide", Where: where{"solver": []any{"x", "exact"}}, Rows: columns{{Value: "alpha"}}, Across: "solver",
			Columns: columns{{Value: "variance", Format: ".2f"}, {Value: "gap_to_optimum", Title: "gap", Where: where{"is_reference": false}}},
		},
		{Name: "sorted", Rows: columns{{Value: "solver"}}, Columns: columns{{Value: "sum(valid)"}}, Sort: "sum(valid)"},
		{Name: "nothing", Where: where{"solver": "y"}, Columns: columns{{Value: "risk"}}},
	}}, proof(3, 1), broken, proof(2, 4), answer("x", 2, 9)))

	got := strings.Join(strings.Fields(f.read("tables/wide.md")), " ")
	wantIn(t, got, "| α | x variance | x gap | exact variance | remark |", "| 2 | 9.00 | 125.00% | 4.00 | |", "| 3 | 0.50 | – | 1.00 | x: invalid (by 0.1) |")
	f.wantColumn("wide", "x gap", "1.25", "")
	f.wantColumn("sorted", "solver", "x", "exact")
	wantIn(t, f.read("report.md"), "was run: nothing.")
}

func TestCaptionsOwnUpToSyntheticDataAndThinning(t *testing.T) {
	r := results(experiments.Spec{}, answer("x", 2, 1))
	r.Experiments[0].Thinned, r.Experiments[0].Datasets[0].Synthetic = true, true
	wantIn(t, render(t, r).read("tables/e-results.md"), "synthetic data", "thinned", "best known", "own seconds")
}

func TestComparison(t *testing.T) {
	f := render(t, results(experiments.Spec{},
		proof(1, 4), answer("x", 1, 4), answer("y", 1, 5),
		proof(2, 2), answer("x", 2, 3), answer("y", 2, 2),
		proof(3, 1), answer("x", 3, 2), ended("y", 3, portfolio.Unsupported),
		proof(4, 1), ended("x", 4, portfolio.Failed), answer("y", 4, 1.5)))
	f.wantColumn("e-comparison", "cells", "4", "4", "3")
	f.wantColumn("e-comparison", "valid", "1", "0.75", "1")
	f.wantColumn("e-comparison", "at optimum", "1", "0.25", "0.3333333333333333")
	f.wantColumn("e-comparison", "median gap", "0", "0.5", "0.25")
	f.wantColumn("e-comparison", "worst gap", "0", "1", "0.5")
	f.wantColumn("e-pairs", "wins", "3", "2", "1")
	f.wantColumn("e-pairs", "ties", "1", "1", "0")
	f.wantColumn("e-pairs", "losses", "0", "0", "2")
	got, _ := strconv.ParseFloat(f.column("e-comparison", "mean time (s)")[1], 64)
	if want := math.Pow(0.1*0.1*0.1*10, 0.25) - 0.01; math.Abs(got-want) > 1e-12 {
		t.Errorf("with the failure charged its limit, the mean time is %g, not %g", want, got)
	}
	wantIn(t, f.read("tables/e-comparison.md"), "shift of 0.01 s", "proved optimum")
	wantIn(t, f.read("tables/e-profiles.csv"), "gap,x,0.5,0.5\n", "time ratio,y,1,0.75\n")
	wantIn(t, f.summary(), "12 records: 4 optimal", "75.0%", "index.html\n")
}

func TestRepeatsGiveMediansAndSpreads(t *testing.T) {
	records := []experiments.Record{proof(2, 1)}
	for i, variance := range []float64{5, 1, 2} {
		r := answer("x", 2, variance)
		r.Repeat, r.Seed, r.Seconds = i, int64(7+i), variance
		records = append(records, r)
	}
	f := render(t, results(experiments.Spec{}, records...))
	f.wantColumn("e-results", "objective", "1", "2")
	f.wantColumn("e-results", "time spread (s)", "0", "4")
	f.wantColumn("e-repeats", "seeds", "7 to 9")
	f.wantColumn("e-repeats", "widest gap spread", "4")
}

func TestOutOfSampleColumns(t *testing.T) {
	r, equal := proof(2, 1), answer("equal", 0, 3)
	r.OutOfSample, equal.OutOfSample, equal.Baseline = &experiments.OutOfSample{Sharpe: 0.5}, &experiments.OutOfSample{Sharpe: 0.25}, true
	f := render(t, results(experiments.Spec{}, r, equal))
	f.wantColumn("e-results", "out-of-sample Sharpe", "0.5", "0.25")
	f.wantColumn("e-results", "gap to optimum", "0", "")
	if strings.Contains(f.read("report.md"), "Solvers compared") {
		t.Error("the baseline, which solves another problem, is compared as a solver")
	}
}

func TestContradictionsComeFirstInEveryFormat(t *testing.T) {
	f := render(t, results(experiments.Spec{},
		proof(1, 2), answer("x", 1, 1.5),
		ended("exact", 2, portfolio.Infeasible), answer("x", 2, 1),
		proof(3, 1), answer("x", 3, 1-1e-7)))
	for _, text := range []string{f.read("report.md"), f.read("report.tex"), f.read("index.html"), f.summary()} {
		top, _, _ := strings.Cut(text, "Solvers compared")
		wantIn(t, top, "exact claims a bound of 2, but x has a checked answer with objective 1.5", "exact claims that the problem is infeasible")
	}
	f.wantColumn("e-results", "remark", "CONTRADICTED", "", "CONTRADICTED", "", "", "")
	wantIn(t, f.read("tables/e-results.md"), "In 2 cells no optimum is proved")
}

func TestNotices(t *testing.T) {
	crash, absent := ended("x", 1, portfolio.Error), ended("y", 1, portfolio.Skipped)
	crash.Message, absent.Message = "boom\x1b[2J", "install it"
	r := results(experiments.Spec{}, crash, absent, absent)
	r.Experiments[0].Solves, r.Warnings = 9, []string{"a torn line"}
	f := render(t, r)
	summary := f.summary()
	wantIn(t, summary, "x ended in error in 1 record", "boom", "3 of its 9 records", "a torn line")
	if strings.Count(f.read("report.md"), "Skipped y: install it") != 1 || strings.Contains(summary, "\x1b") {
		t.Errorf("want the remedy once, and no control character:\n%s", summary)
	}
	wantIn(t, render(t, &experiments.Results{}).summary(), "0 records")
}

func TestRenderRemovesOnlyItsOwnStaleFiles(t *testing.T) {
	f := render(t, results(experiments.Spec{}, proof(2, 1), answer("x", 2, 2)))
	if err := os.WriteFile(filepath.Join(f.Dir, "tables", "mine.tex"), []byte("kept"), 0o644); err != nil {
		t.Fatal(err)
	}
	if _, err := reports.Render(f.Dir, results(experiments.Spec{}, proof(2, 1))); err != nil {
		t.Fatal(err)
	}
	if left, _ := os.ReadDir(filepath.Join(f.Dir, "tables")); len(left) != 4 || f.read("tables/mine.tex") != "kept" {
		t.Errorf("want the three files of one table and the user's own, got %v", left)
	}
}

func TestOverview(t *testing.T) {
	dir := t.TempDir()
	spec := experiments.Spec{Title: "A paper", Claims: []experiments.ClaimSpec{{Text: "It is optimal", Each: "at_optimum"}}}
	paper, err := reports.Render(filepath.Join(dir, "a paper"), results(spec, proof(2, 1), answer("x", 2, 2)))
	if err != nil {
		t.Fatal(err)
	}
	overview, err := reports.Overview(dir, []*reports.Report{paper})
	if err != nil {
		t.Fatal(err)
	}
	f := folder{t, overview}
	wantIn(t, f.read("report.md"), "[A paper](./a%20paper/report.md)", "(./a%20paper/tables/e-claims.md)")
	for _, text := range []string{f.read("report.md"), f.read("index.html"), f.summary()} {
		wantIn(t, text, "A paper", "It is optimal", "does not hold")
	}
}

func TestHistory(t *testing.T) {
	runs := []reports.Run{
		{Name: "old", Results: results(experiments.Spec{}, proof(1, 1), answer("x", 1, 2), proof(2, 1), answer("x", 2, 2), answer("x", 3, 2))},
		{Name: "new", Results: results(experiments.Spec{}, proof(1, 1), answer("x", 1, 1), proof(2, 1), ended("x", 2, portfolio.Failed), answer("x", 3, 3))},
	}
	report, err := reports.History(t.TempDir(), runs)
	if err != nil {
		t.Fatal(err)
	}
	f := folder{t, report}
	f.wantColumn("history", "run", "old", "new", "old", "new")
	f.wantColumn("history", "better", "", "0", "", "1")
	f.wantColumn("history", "worse", "", "0", "", "2")
	wantIn(t, f.read("report.md"), "figures/history")
	if _, err := reports.History(t.TempDir(), runs[:1]); err == nil {
		t.Error("one run makes a history")
	}
}

func BenchmarkRender(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			r := results(experiments.Spec{})
			r.Experiments[0].Spec.Figures = nil
			for i := range n / 2 {
				for _, record := range []experiments.Record{proof(i, 1+float64(i)), answer("x", i, 2+float64(i))} {
					record.Problem = portfolio.Model{Alpha: 1 + i%10, Rho: new(float64(i / 10))}
					r.Records = append(r.Records, record)
				}
			}
			b.ReportAllocs()
			for b.Loop() {
				render(b, r)
			}
		})
	}
}

func TestLackingDataIsNeverPassedOver(t *testing.T) {
	lacking := ended("x", 3, portfolio.Skipped)
	lacking.Dataset = "far"
	r := results(experiments.Spec{Claims: []experiments.ClaimSpec{{Text: "Valid answers are good", Where: where{"valid": true}, Each: "at_optimum"}}},
		proof(2, 1), lacking)
	r.Experiments[0].Datasets = append(r.Experiments[0].Datasets, experiments.DatasetFacts{Label: "far", Name: "far", Skipped: "no copy"})
	paper := render(t, r)
	paper.wantColumn("e-claims", "verdict", "holds where it was run")
	overview, err := reports.Overview(paper.Dir, []*reports.Report{paper.Report, paper.Report})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"report.md", "index.html"} {
		if n := strings.Count(folder{t, overview}.read(name), "Skipped far: no copy."); n != 1 {
			t.Errorf("%s names the lacking data %d times, want once", name, n)
		}
	}
}

func TestComparisonSaysWhyAnswersAreInvalid(t *testing.T) {
	records := []experiments.Record{proof(1, 1), proof(2, 1), proof(3, 1)}
	for i, constraint := range []string{"rho", "budget", "budget"} {
		r := answer("x", i+1, 2)
		r.Status, r.Violations = portfolio.Invalid, []portfolio.Violation{{Constraint: constraint, Amount: 10 * float64(i+1)}}
		records = append(records, r)
	}
	f := render(t, results(experiments.Spec{}, records...))
	wantIn(t, f.summary(), "x fails the checker in 3 records, most often on budget, by a median of 25.")
}
