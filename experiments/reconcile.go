package experiments

import (
	"cmp"
	"fmt"
	"slices"

	"foliobench/portfolio"
)

// supersedes reports whether a record from a later source replaces an earlier one.
func (r *Record) supersedes(earlier *Record) bool {
	return r.Status != portfolio.Skipped || earlier.Status == portfolio.Skipped
}

// reconcile joins the records of experiments that were run in several forms.
// Their cell numbers do not agree, so cells are told by their content, and
// numbered anew.
func (o *opener) reconcile() {
	revisions, mixed := map[string]string{}, map[string]bool{}
	for _, p := range o.records {
		if known, ok := revisions[p.Experiment]; ok && known != p.Revision {
			mixed[p.Experiment] = true
		}
		revisions[p.Experiment] = p.Revision
	}
	if len(mixed) == 0 {
		return
	}
	for _, s := range o.Experiments {
		revisions[s.Spec.Name] = s.Revision
	}
	slices.SortStableFunc(o.records, func(a, b placed) int {
		// A probe takes its number from its cell, which must come first.
		return cmp.Or(a.source-b.source, len(a.Probe)-len(b.Probe), a.Cell-b.Cell)
	})
	n := renumbering{byContent: map[string]int{}, byPosition: map[slot]int{}, taken: map[slot]bool{}}
	var joined []placed
	at, differing := map[slot]int{}, 0
	for _, p := range o.records {
		if mixed[p.Experiment] {
			p.Cell, p.Revision = n.number(p.Record), cmp.Or(revisions[p.Experiment], "merged")
			p.slot = p.Record.slot()
		}
		if i, taken := at[p.slot]; !taken {
			at[p.slot], joined = len(joined), append(joined, p)
		} else if earlier := joined[i]; p.supersedes(earlier.Record) {
			if joined[i] = p; earlier.Status != portfolio.Skipped && digest(p.Instance, p.Params, p.Seed) != digest(earlier.Instance, earlier.Params, earlier.Seed) {
				differing++
			}
		}
	}
	if o.records = joined; differing > 0 {
		o.Warnings = append(o.Warnings, fmt.Sprintf(
			"%d records gave way to later ones with other data, parameters or seeds; to keep both, use different experiment names or solver labels", differing))
	}
}

// renumbering gives one number to a cell in all forms of its experiment.
type renumbering struct {
	byContent  map[string]int
	byPosition map[slot]int
	taken      map[slot]bool // the numbers in use by each form
	next       int
}

func (n *renumbering) number(r *Record) int {
	content := digest(r.Experiment, r.Dataset, canonical(r.Problem), r.Tags, r.Baseline)
	position := slot{experiment: r.Experiment, revision: r.Revision, cell: r.Cell}
	if r.Revision == "" {
		position.detail = content
	}
	number, known := n.byPosition[position]
	if known {
		return number
	}
	// Rows that differ only in their parameters stay apart.
	if number, known = n.byContent[content]; !known || n.taken[slot{revision: r.Revision, cell: number}] {
		number = n.next
		n.next++
	}
	if !known {
		n.byContent[content] = number
	}
	n.byPosition[position], n.taken[slot{revision: r.Revision, cell: number}] = number, true
	return number
}
