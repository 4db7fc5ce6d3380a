package reports_test

import (
	"slices"
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/internal/testenv"
	_ "foliobench/reference/exact"
	_ "foliobench/solvers/pspg"
)

func run(t *testing.T, file string, options experiments.Options) *experiments.Results {
	t.Helper()
	plan, err := experiments.Prepare(t.Context(), []string{file}, options)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if _, err := plan.Run(t.Context(), dir, experiments.RunOptions{}); err != nil {
		t.Fatal(err)
	}
	stored, err := experiments.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

func TestAuditFindsKrejicsImpossibleRows(t *testing.T) {
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	t.Setenv("FOLIOBENCH_OFFLINE", "1")
	referenceAlone := experiments.Options{FS: experiments.Papers()[0].FS, Solvers: []string{"exact"}}
	f := render(t, run(t, "papers/krejic/2-tables.yaml", referenceAlone))
	for _, c := range []struct {
		table, reason string
		want          []string
	}{
		{"krejic-tables-audit-pspg", "above the highest attainable", []string{
			"port2 3", "port2 4", "port2 5", "port2 10", "port2 15", "port2 20", "port2 25", "port2 30", "port5 2",
		}},
		{"krejic-tables-audit-exact", "the proved minimum", []string{"simple 2", "simple 3", "simple 4"}},
	} {
		var got []string
		datasets, alphas, evidence := f.column(c.table, "dataset"), f.column(c.table, "α"), f.column(c.table, "evidence")
		for i, verdict := range f.column(c.table, "verdict") {
			if verdict == "impossible" {
				got = append(got, datasets[i]+" "+alphas[i])
				wantIn(t, evidence[i], c.reason)
			}
		}
		if len(datasets) != 93 || !slices.Equal(got, c.want) {
			t.Errorf("%s: of %d rows, the impossible ones are %s", c.table, len(datasets), strings.Join(got, ", "))
		}
	}
}
