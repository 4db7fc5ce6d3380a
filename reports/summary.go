package reports

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"

	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/frame"
	"foliobench/reports/internal/markdown"
)

// Summary prints a few lines for a terminal, ending with the path to open.
func (r *Report) Summary(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, paper := range r.papers {
		paper.printFindings(out)
	}
	if r.papers == nil {
		r.printFindings(out)
	}
	for i := 0; i < len(r.tables) && len(r.tables) <= mostListed; i++ {
		fmt.Fprintln(out, markdown.Line(r.tables[i].Caption))
		if err := markdown.Terminal(out, &r.tables[i]); err != nil {
			return err
		}
		for _, note := range r.tables[i].Notes {
			fmt.Fprintln(out, "", note)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, "Open", filepath.Join(r.Dir, "index.html"))
	return out.Flush()
}

func (r *Report) printFindings(w io.Writer) {
	fmt.Fprintln(w, markdown.Line(r.glance.Title))
	if r.statuses != "" {
		fmt.Fprintln(w, " ", markdown.Line(r.statuses))
	}
	for _, alert := range r.glance.Alerts {
		fmt.Fprintln(w, "  ! ALERT:", markdown.Line(alert))
	}
	unjudged := 0
	for _, f := range r.glance.Findings {
		if f.Tone == doc.Neutral && len(r.glance.Findings) > mostListed {
			unjudged++
			continue
		}
		fmt.Fprintln(w, " ", markdown.Mark(f.Tone), markdown.Line(f.Subject+" — "+f.Verdict))
	}
	if unjudged > 0 {
		fmt.Fprintln(w, " ", markdown.Mark(doc.Neutral), frame.Count(unjudged, "finding"), "not run or not comparable")
	}
	fmt.Fprintln(w)
}
