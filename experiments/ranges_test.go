package experiments_test

import (
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/mat"

	"foliobench/datasets"
	"foliobench/experiments"
	"foliobench/internal/testenv"
)

func instance(r experiments.Record) any { return r.Instance }

func TestRhoSpansTheFrontier(t *testing.T) {
	data, err := datasets.Load(t.Context(), datasets.Spec{Name: "simple"}, "")
	newBench(t).must(err)
	q, x := mat.NewDense(6, 6, nil), mat.NewVecDense(6, []float64{1, 1, 1, 1, 1, 1})
	for i, row := range data.Market.Covariance {
		q.SetRow(i, row)
	}
	newBench(t).must(x.SolveVec(q, x)) // Q⁻¹1 is positive here, so it is the minimum-variance portfolio
	low := data.Market.Return(x.RawVector().Data) / mat.Sum(x)

	records := solve(t, "datasets: simple\ngrid: {alpha: 2, rho: {points: 3}}")
	expect(t, "statuses", column(records, status), "optimal optimal optimal")
	for i, want := range []float64{low, (low + 0.04) / 2, 0.04} {
		expectNear(t, "rho", *records[i].Problem.Rho, want)
		expect(t, "tag", records[i].Tags["rho_fraction"], any(float64(i)/2))
	}
	capped := solve(t, "datasets: simple\ngrid: {max_weight: 0.6, rho_exact: true, rho: {fraction: 1}}")[0]
	expectNear(t, "the highest return under a cap", *capped.Return, 0.6*0.04+0.4*0.021)
}

func TestInstanceIsTheSameWithoutVectorKernels(t *testing.T) {
	b := newBench(t)
	b.run("datasets: {generate: {assets: 40}}\nreference: toy\ngrid: {objective: sparsest, rho: {points: 9}, max_variance: {points: 3, alpha: 3}}")
	want := column(b.records(), instance)
	b.must(os.RemoveAll(b.out))
	cmd := b.child(os.Args[0])
	cmd.Env = append(cmd.Env, "FOLIOBENCH_KERNELS=portable", "GODEBUG=cpu.fma=off")
	b.must(cmd.Run())
	expect(t, "instances", column(b.records(), instance), want)
}

func TestUnreachableRhoGivesTheRange(t *testing.T) {
	records := solve(t, "datasets: simple\nsolvers: pspg\ngrid: {alpha: 2, rho: 0.5}")
	expect(t, "statuses", column(records, status), "infeasible failed")
	for _, r := range records {
		expectText(t, r.Message, "-0.034")
		expectText(t, r.Message, "0.04")
	}
}

func TestARangeUnderConflictingLimitsIsInfeasible(t *testing.T) {
	expect(t, "statuses", column(solve(t, "datasets: simple\ngrid: {alpha: 2, max_weight: 0.3, rho: {points: 2}}"), status), "infeasible infeasible")
}

func TestMaxVarianceRunsToTheSparseOptimum(t *testing.T) {
	const yaml = "datasets: simple\ngrid: {objective: sparsest, rho: {fraction: 0}, max_variance: {points: 2, alpha: 2}}\n"
	b := newBench(t)
	b.run(yaml)
	b.expectRun(yaml+"solvers: toy", 2, 2)
	records := b.records()
	expect(t, "assets", [2]int{*records[0].NNZ, *records[2].NNZ}, [2]int{6, 2})
	expect(t, "the later solver's problem and tags", [2]any{records[3].Instance, records[3].Tags}, [2]any{records[2].Instance, records[2].Tags})
	expect(t, "proved", records[2].Tags["max_variance_proved"], true)
}

func TestEpsilonRuleGivesAReachableRho(t *testing.T) {
	records := solve(t, "datasets: simple\ngrid: {alpha: 3, rho: {epsilon: [0.5, 0.9]}}")
	expect(t, "statuses", column(records, status), "optimal optimal")
	if low, high := *records[0].Problem.Rho, *records[1].Problem.Rho; low < 0 || high <= low {
		t.Errorf("rho runs from %v to %v", low, high)
	}
}

func TestPublishedFrontierIsScaledWithTheData(t *testing.T) {
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	records := solve(t, "datasets: {name: port1, scale: 4}\ngrid: {rho: {published: {every: 500}}}")
	expect(t, "cells", len(records), 4)
	for _, r := range records {
		if printed := r.Tags["frontier_variance"].(float64); math.Abs(*r.Objective/printed-1) > 1e-5 {
			t.Errorf("at rho %v the variance is %v, and the published one %v", *r.Problem.Rho, *r.Objective, printed)
		}
	}
}

func TestPrintedValuesBringProbesAndTheHighestReturn(t *testing.T) {
	const yaml = "datasets: simple\ngrid: {alpha: 2, rho: 0.03}\n"
	b := newBench(t)
	b.write("printed.csv", "solver,dataset,alpha,rho,risk\nexact,simple,2,0.030,0.17\n")
	b.expectRun(yaml, 1, 0)
	b.expectRun(yaml+"published: {file: printed.csv}", 2, 1)
	b.expectRun(yaml+"published: {file: printed.csv}", 0, 3)
	records := b.records()
	expect(t, "probes", column(records, func(r experiments.Record) any { return r.Probe }), " rho_high rho_low")
	expectNear(t, "the low end", *records[2].Problem.Rho, 0.0295)
	expectNear(t, "max_return", *records[0].MaxReturn, 0.04)
}
