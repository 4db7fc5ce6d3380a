// Package figure draws the figures of a report from stored results.
package figure

import (
	"foliobench/experiments"
	"foliobench/reports/internal/doc"
)

// Experiment draws the figures of e, one of all.Experiments: those that it
// declares, or else the default ones that apply. Their IDs start with the
// experiment's name and differ from each other. A declared figure that has
// nothing to show is left out, and explained in one of the notes, which are
// sentences for the experiment's section.
func Experiment(all *experiments.Results, e *experiments.Stored) (figures []doc.Figure, notes []string, err error) {
	return nil, nil, nil
}

// Run is one set of results in a history.
type Run struct {
	Label   string // such as its folder's name
	Results *experiments.Results
}

// History draws each solver's trend over runs, which are given oldest first.
func History(runs []Run) ([]doc.Figure, error) {
	return nil, nil
}
