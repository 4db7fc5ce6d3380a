package experiments_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"foliobench/experiments"
)

func TestGridMultipliesWithTheLastKeyFastest(t *testing.T) {
	records := solve(t, toys+"solvers: toy\ngrid: {alpha: [{from: 2, to: 3}, 3], tradeoff: {from: 0.1, to: 0.3, step: 0.1}}")
	expect(t, "cells", column(records, func(r experiments.Record) any { return fmt.Sprint(r.Problem.Alpha, "/", r.Problem.Tradeoff) }),
		"2/0.1 2/0.2 2/0.3 3/0.1 3/0.2 3/0.3")
}

func TestRangesIncludeBothEnds(t *testing.T) {
	for axis, want := range map[string]string{
		"{from: -0.1, to: 0.2, points: 4}":           "-0.1 0 0.1 0.2",
		"{from: 0.01, to: 10, points: 4, log: true}": "0.01 0.1 1 10",
		"{from: 0.3, to: 0, step: 0.1}":              "0.3 0.2 0.1 0",
	} {
		records := solve(t, toys+"solvers: toy\ngrid: {tradeoff: "+axis+"}")
		expect(t, axis, column(records, func(r experiments.Record) any { return r.Problem.Tradeoff }), want)
	}
}

func TestRowsBringTheirOwnDatasetGroupsTagsAndParams(t *testing.T) {
	records := solve(t, `
datasets: [{name: simple, scale: 4}, {generate: {assets: 5}}]
reference: none
solvers: {name: toy, params: {first: 1}}
grid: {alpha: 2}
groups: {name: out, assets: [2], max_assets: 0}
cells:
  - {dataset: simple, tags: {table: 3}}
  - {alpha: 3, groups: []}
  - {dataset: simple, params: {toy: {first: 3}}}`)
	expect(t, "datasets", column(records, func(r experiments.Record) any { return r.Dataset[:6] }), "simple simple synthe simple")
	expect(t, "scaled", records[0].Dataset, "simple ×4")
	expect(t, "alpha", column(records, func(r experiments.Record) any { return r.Problem.Alpha }), "2 3 3 2")
	expect(t, "statuses", column(records, status), "invalid feasible feasible feasible")
	expect(t, "tags", records[0].Tags, map[string]any{"table": 3.0})
	expect(t, "params", records[3].Params, map[string]any{"first": 3.0})
}

func TestKeysOfOneObjectiveLeaveTheOthersAlone(t *testing.T) {
	records := solve(t, "datasets: {generate: {assets: 4}}\nreference: toy\ngrid: {objective: [variance, cvar], confidence: [0.9, 0.95]}")
	expect(t, "confidence", column(records, func(r experiments.Record) any { return r.Problem.Confidence }), "0 0.9 0.95")
}

func TestReferenceRunsOnceWhetherListedOrNot(t *testing.T) {
	for yaml, want := range map[string]string{
		"reference: toy\nsolvers: equal":                                      "toy* equal",
		"reference: toy\nsolvers: [equal, toy]":                               "equal toy*",
		"reference: mine\nsolvers: [toy, {name: toy, label: mine}]":           "toy mine*",
		"reference: toy\nsolvers: equal\nrepeats: 2":                          "toy* equal equal",
		"reference: {name: toy, params: {first: 2}}\nsolvers: toy":            "toy*",
		"reference: none\nsolvers: [toy, {name: toy, polish: true}]":          "toy toy+polish",
		"reference: none\nsolvers: [toy, {name: equal, repeats: 2}]\nseed: 7": "toy equal equal",
	} {
		got := column(solve(t, "datasets: simple\n"+yaml), func(r experiments.Record) any {
			return r.Solver + map[bool]string{true: "*"}[r.Reference]
		})
		expect(t, yaml, got, want)
	}
}

func TestRepeatsRecordTheirSeeds(t *testing.T) {
	records := solve(t, toys+"solvers: toy\nrepeats: 3\nseed: 10")
	expect(t, "seeds", column(records, func(r experiments.Record) any { return r.Seed }), "10 11 12")
	if *records[0].Objective == *records[1].Objective {
		t.Error("the seed did not reach the solver")
	}
}

func TestMatchIsGivenItsLeadersObjective(t *testing.T) {
	const yaml = toys + `repeats: 2
solvers:
  - {name: toy, label: chaser, match: toy, params: {first: 2}}
  - {name: toy, params: {first: %d}}
  - {name: toy, label: quitter, repeats: 1, params: {mode: give up}}
  - {name: toy, label: idle, repeats: 1, match: quitter}`
	b := newBench(t)
	b.expectRun(fmt.Sprintf(yaml, 0), 6, 0)
	b.expectRun(fmt.Sprintf(yaml, 1), 5, 1) // a new leader, its chaser, and the skip
	records := b.records()
	expect(t, "statuses", column(records, status), "feasible feasible feasible feasible failed skipped")
	for repeat := range 2 {
		expect(t, "target", [2]float64{*records[repeat].Target, records[repeat].Metrics["target"]},
			[2]float64{*records[2+repeat].Objective, *records[2+repeat].Objective})
	}
}

func TestToleranceReachesTheChecker(t *testing.T) {
	const yaml = toys + "solvers: equal\n"
	b := newBench(t)
	b.run(yaml)
	b.expectRun(yaml+"tolerance: 0.01", 1, 0)
	expect(t, "tolerance", b.records()[0].Tolerance, 0.01)
}

func TestFullAndSolverOptionsReplaceKeys(t *testing.T) {
	const yaml = toys + "solvers: [equal, {name: toy, label: mine}]\ngrid: {alpha: 6, tradeoff: 1}\nfull: {grid: {alpha: [6, 7]}}"
	b := newBench(t)
	b.expectRun(yaml, 2, 0)
	results, err := experiments.Open(b.out)
	b.must(err)
	expect(t, "thinned", results.Experiments[0].Thinned, true)
	b.options = experiments.Options{Full: true, Solvers: []string{"mine"}}
	b.expectRun(yaml, 1, 1)
	expect(t, "solvers", column(b.records(), label), "mine mine")
	expect(t, "tradeoff", b.records()[1].Problem.Tradeoff, 1)
}

func TestMissingDataIsSkippedAndBringsInTheStandIn(t *testing.T) {
	b := newBench(t)
	files := []string{
		b.write("real.yaml", "datasets: port6\nreference: toy\ngrid: {rho: {points: 2}}"),
		b.write("stand-in.yaml", "datasets: simple\nreference: toy\nstand_in_for: port6"),
	}
	run := func() experiments.Summary {
		plan, err := experiments.Prepare(t.Context(), files, experiments.Options{})
		b.must(err)
		summary, err := plan.Run(t.Context(), b.out, experiments.RunOptions{})
		b.must(err)
		missing, err := plan.Missing(t.Context(), b.out, 2)
		b.must(err)
		expect(t, "missing shards", missing, nil)
		return summary
	}
	expectText(t, run().MissingData["port6"], "FOLIOBENCH_DATA")
	expect(t, "statuses", column(b.records(), status), "skipped skipped feasible")

	b.write("real.yaml", "datasets: port6\nreference: toy")
	b.write("mirror/orlib/port6.txt", "2\n.01 .1\n.02 .2\n1 1 1\n1 2 .5\n2 2 1\n")
	t.Setenv("FOLIOBENCH_DATA", filepath.Join(b.dir, "mirror"))
	run()
	expect(t, "experiments", column(b.records(), func(r experiments.Record) any { return r.Experiment }), "real")
}
