package highs

import (
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"foliobench/datasets"
	"foliobench/internal/testenv"
	"foliobench/internal/tools"
	"foliobench/portfolio"
	_ "foliobench/reference/exact"
	"foliobench/solvers"
)

var generous = solvers.Settings{TimeLimit: time.Minute}

func needLibrary(t *testing.T) {
	t.Helper()
	tools.Export(testenv.Root())
	if _, err := loaded(); err != nil {
		testenv.Missing(t, err.Error())
	}
}

func solve(ctx context.Context, p *portfolio.Problem, s solvers.Settings) solvers.Outcome {
	return solvers.Run(ctx, solvers.Job{Solver: solver{}, Problem: p, Settings: s})
}

func load(t *testing.T, spec datasets.Spec) *portfolio.Market {
	t.Helper()
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	t.Setenv("FOLIOBENCH_OFFLINE", "1")
	data, err := datasets.Load(t.Context(), spec, "")
	if err != nil {
		t.Fatal(err)
	}
	return data.Market
}

func solveExactly(t *testing.T, p *portfolio.Problem) float64 {
	t.Helper()
	exact, err := solvers.Lookup("exact")
	if err != nil {
		t.Fatal(err)
	}
	o := solvers.Run(t.Context(), solvers.Job{Solver: exact, Problem: p, Settings: generous})
	if o.Status != portfolio.Optimal {
		t.Fatalf("exact: %s: %s", o.Status, o.Message)
	}
	return o.Evaluation.Objective
}

func TestAgreesWithExactOnPublishedCells(t *testing.T) {
	needLibrary(t)
	file, err := os.Open(testenv.Shared(t, "oracle", "krejic-optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	markets := map[string]*portfolio.Market{
		"simple": load(t, datasets.Spec{Name: "simple"}),
		"port1":  load(t, datasets.Spec{Name: "port1", Scale: 4}),
	}
	cells := 0
	for _, row := range rows {
		p := &portfolio.Problem{Market: markets[row[0]], Model: portfolio.Model{Rho: new(0.0)}}
		if p.Market == nil {
			continue
		}
		cells++
		var oracle float64
		if _, err := fmt.Sscan(strings.Join(row[1:4], " "), &p.Alpha, p.Rho, &oracle); err != nil {
			t.Fatal(err)
		}
		got := solve(t.Context(), p, generous)
		if got.Status != portfolio.Optimal {
			t.Fatalf("%v: %s: %s", row[:3], got.Status, got.Message)
		}
		for source, want := range map[string]float64{"exact": solveExactly(t, p), "CPLEX": oracle} {
			if math.Abs(got.Evaluation.Objective/want-1) > portfolio.OptimalityGap {
				t.Errorf("%v: %.10g, but %s has %.10g", row[:3], got.Evaluation.Objective, source, want)
			}
		}
	}
	if cells != 16 {
		t.Errorf("%d cells of simple and port1, want 16", cells)
	}
}

func TestBoundIsValidWhenTimeRunsOut(t *testing.T) {
	needLibrary(t)
	port4, stocks := load(t, datasets.Spec{Name: "port4"}), load(t, datasets.Spec{Name: "ftse100"})
	for name, c := range map[string]struct {
		portfolio.Problem
		optimum float64 // proved by CPLEX
	}{
		"variance": {portfolio.Problem{Market: port4, Model: portfolio.Model{Alpha: 5}}, 0.0001720795743},
		"cvar":     {portfolio.Problem{Market: stocks, Model: portfolio.Model{Objective: portfolio.CVaR, Alpha: 4}}, 0.01846166833},
		"sparsest": {portfolio.Problem{Market: port4, Model: portfolio.Model{Objective: portfolio.Sparsest, MaxVariance: new(0.000175)}}, 5},
	} {
		// The limits end the solve before, in and after the first relaxation.
		for _, limit := range []time.Duration{time.Nanosecond, 10 * time.Millisecond, 400 * time.Millisecond} {
			got := solve(t.Context(), &c.Problem, solvers.Settings{TimeLimit: limit})
			if got.Status != portfolio.Timeout || got.Bound == nil {
				t.Fatalf("%s in %v: %s (%s), with the bound %v", name, limit, got.Status, got.Message, got.Bound)
			}
			if *got.Bound > c.optimum || got.Valid() && got.Evaluation.Objective < c.optimum*(1-1e-6) {
				t.Errorf("%s in %v: the bound %g and the portfolio %+v do not enclose %g", name, limit, *got.Bound, got.Evaluation, c.optimum)
			}
		}
	}
}

func TestStopsWhenCancelledOrAtTheTarget(t *testing.T) {
	needLibrary(t)
	market := load(t, datasets.Spec{Name: "sp500"})
	for goal, target := range map[portfolio.Objective]float64{portfolio.Variance: 0.01, portfolio.CVaR: 1} {
		p := &portfolio.Problem{Market: market, Model: portfolio.Model{Objective: goal, Alpha: 8}}
		ctx, cancel := context.WithCancel(t.Context()) // with no deadline, only the callback can stop HiGHS
		time.AfterFunc(200*time.Millisecond, cancel)
		if got := solve(ctx, p, solvers.Settings{}); got.Status != portfolio.Timeout || got.Bound == nil {
			t.Errorf("%s, cancelled: %s: %s", goal, got.Status, got.Message)
		}
		got := solve(t.Context(), p, solvers.Settings{TimeLimit: time.Minute, Target: &target})
		if got.Status != portfolio.Feasible || got.Evaluation.Objective > target {
			t.Errorf("%s, with a target: %s: %s", goal, got.Status, got.Message)
		}
	}
}

func TestFindNamesTheCauseAndTheRemedy(t *testing.T) {
	junk := filepath.Join(t.TempDir(), "libhighs.so")
	if err := os.WriteFile(junk, []byte("not a library"), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ named, place, want string }{
		{junk, "", "FOLIOBENCH_HIGHS does not name a usable HiGHS library"},
		{"", junk + ".absent", "was not found"},
		{"", junk, "cannot be used"},
	} {
		_, err := find(c.named, []string{c.place})
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "make highs") {
			t.Errorf("find(%q, %q) = %v, want %q and the remedy", c.named, c.place, err, c.want)
		}
	}
}

func TestFindPassesOverWhatCannotBeUsed(t *testing.T) {
	needLibrary(t)
	places := append([]string{filepath.Join(t.TempDir(), "absent"), os.Getenv(tools.HighsVariable)}, usualPlaces()...)
	if _, err := find("", places); err != nil {
		t.Error(err)
	}
}
