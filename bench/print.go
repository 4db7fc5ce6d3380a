package main

import (
	"fmt"
	"slices"
	"strconv"

	"foliobench/internal/stats"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// absent fills a table's cell that has no figure.
const absent = "–"

// verdict is whether a target is met.
type verdict string

const (
	met         verdict = "met"
	missed      verdict = "missed"
	notMeasured verdict = "not measured"
)

// judge never calls a target met, or missed, on a figure that was not taken.
func judge(measured, holds bool) verdict {
	switch {
	case !measured:
		return notMeasured
	case holds:
		return met
	}
	return missed
}

// target adds a row to the closing table.
func (b *bench) target(work, target string, v verdict, format string, args ...any) {
	b.targets = append(b.targets, []string{work, target, fmt.Sprintf(format, args...), string(v)})
}

func (b *bench) table(title string, header []string, rows [][]string) {
	fmt.Fprintf(b.out, "\n### %s\n\n", title)
	table := tablewriter.NewTable(b.out, tablewriter.WithRenderer(renderer.NewMarkdown()),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAlignment(tw.AlignLeft))
	table.Header(header)
	_ = table.Bulk(rows) // fails only on rows that are not text
	_ = table.Render()
}

func duration(seconds float64) string {
	switch {
	case seconds == 0:
		return absent
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	case seconds < 100:
		return fmt.Sprintf("%.3g s", seconds)
	}
	return fmt.Sprintf("%.0f s", seconds)
}

// speedup says how many times fast goes into slow.
func speedup(slow, fast float64) string {
	switch {
	case slow == 0 || fast == 0:
		return absent
	case slow >= 100*fast:
		return fmt.Sprintf("%.0f×", slow/fast)
	}
	return fmt.Sprintf("%.3g×", slow/fast)
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return stats.Median(slices.Clone(values))
}

var proofHeader = []string{"ρ", "α", "status", "variance", "gap", "nodes", "time"}

func proofRow(c cell, r result) []string {
	gap := absent
	if r.Gap != nil && !r.proved() {
		gap = fmt.Sprintf("%.1f%%", 100**r.Gap)
	}
	return []string{fmt.Sprint(*c.Rho), strconv.Itoa(c.Alpha), string(r.Status), r.objective(), gap, strconv.Itoa(r.Nodes), duration(r.Seconds)}
}

func (r result) objective() string {
	if !r.Valid() {
		return absent
	}
	return fmt.Sprintf("%.7g", r.Evaluation.Objective)
}

// timing is the result's time, or why it has none.
func (r result) timing() string {
	if !r.ran() {
		return fmt.Sprintf("%s (%.60s)", r.Status, r.Message)
	}
	return duration(r.Seconds)
}
