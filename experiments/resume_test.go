package experiments_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
)

// Several tests here answer a fault that users of another harness report.

func TestReorderingAndRenamingSolveNothing(t *testing.T) { // benchopt 807
	b := newBench(t)
	b.expectRun(toys+"solvers: [toy, equal]\ngrid: {tradeoff: [1, 2]}", 4, 0)
	b.expectRun(toys+"solvers: [equal, {name: toy, label: t, params: {first: 0}}]\ngrid: {tradeoff: [2, 1], objective: variance}", 0, 4)
	expect(t, "order", column(b.records(), func(r experiments.Record) any { return fmt.Sprint(r.Solver, r.Problem.Tradeoff) }), "equal2 t2 equal1 t1")
}

func TestOnlyWhatIsNewOrChangedIsSolved(t *testing.T) {
	b := newBench(t)
	b.expectRun(toys+"solvers: [toy, equal]\ngrid: {tradeoff: [1, 2]}", 4, 0)
	before := b.read("out/results.jsonl")
	b.expectRun(toys+"solvers: [toy, equal]\ngrid: {tradeoff: [1, 2]}", 0, 4)
	expect(t, "results", b.read("out/results.jsonl"), before)
	b.expectRun(toys+"solvers: [toy, equal]\ngrid: {tradeoff: [0, 1, 2]}", 2, 4)
	b.expectRun(toys+"solvers: [{name: toy, params: {first: 1}}, equal]\ngrid: {tradeoff: [0, 1, 2]}", 3, 3)
	b.expectRun(toys+"solvers: equal\ngrid: {tradeoff: 1}", 0, 1)
	b.expectRun(toys+"solvers: equal\ngrid: {tradeoff: [0, 1, 2]}", 0, 3) // set aside, not lost
	b.expectRun(toys+"solvers: equal\ngrid: {tradeoff: [0, 1, 2]}\nseed: 1", 3, 0)
	b.expectRun("datasets: {name: simple, scale: 2}\nreference: equal\nseed: 1\ngrid: {tradeoff: 1}", 1, 0)
}

func TestForceSolvesAgain(t *testing.T) {
	b := newBench(t)
	b.run(toys + "solvers: toy")
	summary, err := b.plan(toys+"solvers: toy").Run(t.Context(), b.out, experiments.RunOptions{Force: true})
	b.must(err)
	expect(t, "solved, and lines", [2]int{summary.Solved, strings.Count(b.read("out/results.jsonl"), "\n")}, [2]int{1, 1})
}

func TestACrashIsNeverCachedAndAlwaysShown(t *testing.T) { // benchopt 584
	b := newBench(t)
	for reused := range 2 {
		summary, err := b.plan(toys+"solvers: [equal, {name: toy, params: {mode: panic}}]").Run(t.Context(), b.out, experiments.RunOptions{})
		b.must(err)
		expect(t, "reused, and errors", [2]int{summary.Reused, summary.Statuses[portfolio.Error]}, [2]int{reused, 1})
		expectText(t, summary.Errors["toy"], "the toy broke")
	}
}

func TestTimeOutsAreRetriedOnlyWithMoreTime(t *testing.T) { // benchopt 402
	const yaml = toys + "solvers: {name: toy, params: {sleep_ms: 3600000}}\ntime_limit: "
	b := newBench(t)
	b.expectRun(yaml+"2ms", 1, 0)
	expect(t, "status", column(b.records(), status), "timeout")
	b.expectRun(yaml+"2ms", 0, 1)
	b.expectRun(yaml+"1ms", 0, 1)
	b.expectRun(yaml+"3ms", 1, 0)
}

func TestTheTimedAnswerIsChecked(t *testing.T) { // asv 296
	expect(t, "status", column(solve(t, toys+"solvers: {name: toy, params: {mode: lie}}"), status), "invalid")
}

func TestANewVersionNeverMeetsOldAnswers(t *testing.T) {
	const yaml = toys + "solvers: [equal, toy]"
	b := newBench(t)
	t.Setenv("TOY_VERSION", "1")
	b.expectRun(yaml, 2, 0)
	t.Setenv("TOY_VERSION", "missing")
	b.expectRun(yaml, 1, 1)
	expect(t, "statuses", column(b.records(), status), "feasible skipped")
	t.Setenv("TOY_VERSION", "1")
	b.expectRun(yaml, 0, 2)

	t.Setenv("TOY_VERSION", "2")
	ctx, stop := context.WithCancel(t.Context())
	_, err := b.plan(yaml).Run(ctx, b.out, experiments.RunOptions{Progress: func(int, int) { stop() }})
	expect(t, "error", err, context.Canceled)
	expect(t, "solvers left by an interrupted run", column(b.records(), label), "equal")
	b.expectRun(yaml, 1, 1)
}

func TestARebuiltProgramSolvesAgain(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("a signed program does not start once it is changed")
	}
	b := newBench(t)
	b.run(toys + "solvers: equal")
	before := b.records()[0]
	program, err := os.ReadFile(os.Args[0])
	b.must(err)
	rebuilt := filepath.Join(b.dir, "rebuilt")
	b.must(os.WriteFile(rebuilt, append(program, 0), 0o755))
	b.must(b.child(rebuilt).Run())
	if after := b.records(); len(after) != 1 || after[0].Key == before.Key || after[0].Instance != before.Instance {
		t.Errorf("a rebuild must change the key alone: %+v became %+v", before, after)
	}
}

func TestTornAndDamagedLinesCostOnlyThemselves(t *testing.T) { // COCO 2014
	const yaml = toys + "solvers: toy\nrepeats: 4"
	b := newBench(t)
	b.run(yaml)
	want, lines := untimed(b.records()), strings.SplitAfter(b.read("out/results.jsonl"), "\n")
	b.write("out/results.jsonl", lines[0]+"\x00\x00\x00\n"+lines[2]+lines[3][:40])
	b.write("out/provenance.json", `{"sche`)
	results, err := experiments.Open(b.out)
	b.must(err)
	expect(t, "records", len(results.Records), 2)
	expectText(t, results.Warnings, "results.jsonl:2: passed over")
	b.expectRun(yaml, 2, 2)
	expect(t, "records", untimed(b.records()), want)
	expectText(t, b.read("out/.damaged.txt"), lines[3][:40])
}

func TestOtherExperimentsInTheFolderAreKept(t *testing.T) {
	b := newBench(t)
	for _, name := range []string{"b", "a", "b"} {
		b.run(toys + "solvers: toy\nname: " + name)
	}
	name := func(r experiments.Record) any { return r.Experiment }
	expect(t, "experiments", column(b.records(), name), "b a")
	_, err := b.plan(toys+"solvers: toy\nname: a").Run(t.Context(), b.out, experiments.RunOptions{Alone: true})
	b.must(err)
	expect(t, "experiments", column(b.records(), name), "a")
}

func TestASecondRunIsRefused(t *testing.T) {
	b := newBench(t)
	plan, half := b.plan(toys+"solvers: toy\ngrid: {alpha: [2, 3]}"), experiments.Shard{Index: 0, Count: 2}
	for _, shards := range [][2]experiments.Shard{{}, {{}, half}, {half, {}}, {half, half}} {
		var second error
		_, err := plan.Run(t.Context(), b.out, experiments.RunOptions{Shard: shards[0], Force: true, Progress: func(int, int) {
			_, second = plan.Run(t.Context(), b.out, experiments.RunOptions{Shard: shards[1]})
		}})
		b.must(err)
		expectText(t, second, "another run is using the folder")
	}
}

func TestProvenanceIsStored(t *testing.T) {
	b := newBench(t)
	_, err := b.plan(toys+"solvers: {name: toy, params: {threads: 4}}").Run(t.Context(), b.out, experiments.RunOptions{Jobs: 3, Command: []string{"run"}})
	b.must(err)
	results, err := experiments.Open(b.out)
	b.must(err)
	run, stored := results.Runs[0], results.Experiments[0]
	expect(t, "run", fmt.Sprint(run.GoVersion, run.Jobs, run.Threads, run.Command), fmt.Sprint(runtime.Version(), 3, " map[toy:4] [run]"))
	expect(t, "version", run.Solvers["toy"], results.Records[0].Version)
	if run.CPU == "" || run.Version == "" || stored.Datasets[0].Fingerprint == "" || stored.Spec.TimeLimit == 0 {
		t.Errorf("incomplete: %+v, %+v", run, stored)
	}
}
