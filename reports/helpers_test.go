package reports_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
	"foliobench/reports"
)

// answer is a valid answer with this variance to the cell with this alpha.
func answer(solver string, alpha int, variance float64) experiments.Record {
	return experiments.Record{
		Experiment: "e", Dataset: "d", Instance: fmt.Sprint(alpha), Cell: alpha, Problem: portfolio.Model{Alpha: alpha},
		Method: solver, Solver: solver, Status: portfolio.Feasible, Weights: map[string]float64{"A": 0.25, "B": 0.75},
		Objective: &variance, Risk: new(math.Sqrt(variance)), Return: new(0.01), NNZ: new(2),
		Tolerance: 1e-6, Seconds: 0.09, TimeLimit: 9.99,
	}
}

// proof is the reference's proved answer.
func proof(alpha int, variance float64) experiments.Record {
	r := answer("exact", alpha, variance)
	r.Status, r.Bound, r.Reference = portfolio.Optimal, &variance, true
	return r
}

// ended is a record without weights.
func ended(solver string, alpha int, status portfolio.Status) experiments.Record {
	r := answer(solver, alpha, 0)
	r.Status, r.Weights, r.Objective, r.Risk, r.Return, r.NNZ = status, nil, nil, nil, nil, nil
	return r
}

// noFigures keeps a test from spending its time on drawing.
var noFigures = []experiments.FigureSpec{{Name: "none", Preset: "wealth"}}

func results(spec experiments.Spec, records ...experiments.Record) *experiments.Results {
	spec.Name, spec.Figures = "e", noFigures
	return &experiments.Results{Records: records, Experiments: []experiments.Stored{{
		Spec: spec, Datasets: []experiments.DatasetFacts{{Label: "d", Name: "d", Assets: []string{"A", "B", "C"}, Mean: []float64{0.02, 0.03, -0.01}}},
	}}}
}

// folder is a rendered report.
type folder struct {
	testing.TB
	*reports.Report
}

func render(t testing.TB, r *experiments.Results) folder {
	t.Helper()
	report, err := reports.Render(t.TempDir(), r)
	if err != nil {
		t.Fatal(err)
	}
	return folder{t, report}
}

func (f folder) read(name string) string {
	f.Helper()
	data, err := os.ReadFile(filepath.Join(f.Dir, name))
	if err != nil {
		f.Fatal(err)
	}
	return string(data)
}

func (f folder) csv(name string) [][]string {
	f.Helper()
	lines, err := csv.NewReader(strings.NewReader(f.read(name))).ReadAll()
	if err != nil {
		f.Fatal(err)
	}
	return lines
}

func (f folder) column(table, title string) (entries []string) {
	f.Helper()
	lines := f.csv("tables/" + table + ".csv")
	i := slices.Index(lines[0], title)
	if i < 0 {
		f.Fatalf("%s has no column %q, but %q", table, title, lines[0])
	}
	for _, line := range lines[1:] {
		entries = append(entries, line[i])
	}
	return entries
}

func (f folder) wantColumn(table, title string, want ...string) {
	f.Helper()
	if got := f.column(table, title); !slices.Equal(got, want) {
		f.Errorf("%s, %s: got %q, want %q", table, title, got, want)
	}
}

func (f folder) summary() string {
	f.Helper()
	var text strings.Builder
	if err := f.Summary(&text); err != nil {
		f.Fatal(err)
	}
	return text.String()
}

func wantIn(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%.3000s", part, text)
		}
	}
}
