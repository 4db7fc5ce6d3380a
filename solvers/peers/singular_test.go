package peers_test

import (
	"testing"
	"time"

	"foliobench/datasets"
	"foliobench/internal/testenv"
	"foliobench/internal/tools"
	"foliobench/portfolio"
	"foliobench/solvers"
)

// With this cap, rounding makes the row of sp500 fail CPLEX's test of convexity
// unless the adapter lifts its diagonal.
func TestCapOnASingularCovariance(t *testing.T) {
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	tools.Export(testenv.Root())
	data, dataErr := datasets.Load(t.Context(), datasets.Spec{Name: "sp500"}, "")
	cplex, err := solvers.Lookup("cplex")
	if dataErr != nil || err != nil {
		t.Fatal(dataErr, err)
	}
	model := portfolio.Model{Objective: portfolio.Sparsest, Rho: new(0.004), RhoExact: true, MaxVariance: new(0.00010588882376844147)}
	got := solvers.Run(t.Context(), solvers.Job{
		Solver: cplex, Problem: &portfolio.Problem{Market: data.Market, Model: model}, Settings: solvers.Settings{TimeLimit: 2 * time.Second},
	})
	switch got.Status {
	case portfolio.Skipped:
		testenv.Missing(t, got.Message)
	case portfolio.Error, portfolio.Invalid:
		t.Errorf("%s: %s", got.Status, got.Message)
	}
}
