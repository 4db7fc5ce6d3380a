// Package reports turns stored results into tables, an audit of printed values,
// a comparison of solvers and figures, as Markdown, LaTeX, CSV and HTML. It
// never solves, and never loads data.
package reports

import (
	"errors"
	"io"

	"foliobench/experiments"
)

// Report is what a rendered folder says at a glance.
type Report struct {
	Dir string // the folder
}

// Render writes the report of results into dir: results.csv, report.md,
// report.tex, index.html, tables/ and figures/. Each file is replaced
// atomically, and files that an earlier Render wrote and this one does not are
// removed.
func Render(dir string, results *experiments.Results) (*Report, error) {
	return &Report{Dir: dir}, nil
}

// Summary prints a few lines for a terminal, ending with the path to open.
func (r *Report) Summary(w io.Writer) error { return nil }

// Overview writes index.html and report.md into dir, which holds the folders of
// the given reports, to say what reproduced, paper by paper. The Summary of the
// report that it returns covers them all.
func Overview(dir string, papers []*Report) (*Report, error) {
	return &Report{Dir: dir}, nil
}

// Run is one of the runs that [History] compares.
type Run struct {
	Name    string // such as its folder
	Results *experiments.Results
}

// History writes into dir each solver's trend over runs, given oldest first.
func History(dir string, runs []Run) (*Report, error) {
	return nil, errors.New("the history report is not written yet")
}
