package experiments_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"foliobench/experiments"
	"foliobench/internal/testenv"
)

const longRun = toys + `
solvers: [{name: toy, params: {sleep_ms: 2}}, {name: toy, label: chaser, match: toy}, equal]
grid: {alpha: 6, tradeoff: {from: 0, to: 1, points: 60}}
`

// child runs the bench's experiment in a process of its own.
func (b *bench) child(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "RUN_IN="+b.dir)
	return cmd
}

func (b *bench) size() int64 {
	info, err := os.Stat(filepath.Join(b.out, "results.jsonl"))
	if err != nil {
		return -1
	}
	return info.Size()
}

// finished returns the solve times on disk by key: a lost answer would get another.
func (b *bench) finished() map[string]float64 {
	times := map[string]float64{}
	for _, r := range b.records() {
		times[r.Key] = r.WallSeconds
	}
	return times
}

func TestKilledRunsEndLikeAnUndisturbedOne(t *testing.T) {
	want, random := untimed(solve(t, longRun)), rand.New(rand.NewPCG(1, 2))
	b := newBench(t)
	safe, interrupted := map[string]float64{}, 0
	for round := range 8 {
		// A new title makes the run file all answers anew, so that kills hit that too.
		b.write("x.yaml", longRun+strings.Repeat("title: other\n", 1-(round+1)%2))
		cmd, size := b.child(os.Args[0]), b.size()
		b.must(cmd.Start())
		for deadline := time.Now().Add(5 * time.Second); b.size() == size && time.Now().Before(deadline); {
			time.Sleep(200 * time.Microsecond)
		}
		time.Sleep(time.Duration(random.IntN(20_000)) * time.Microsecond)
		_ = cmd.Process.Kill()
		if cmd.Wait() != nil {
			interrupted++
		}
		for key, seconds := range b.finished() {
			safe[key] = seconds
		}
	}
	if interrupted == 0 {
		t.Fatal("no run was killed before its end")
	}
	counts := b.run(longRun)
	expect(t, "lines", strings.Count(b.read("out/results.jsonl"), "\n"), counts[0]+counts[1])
	now := b.finished()
	for key, seconds := range safe {
		expect(t, "the time of a finished cell", now[key], seconds)
	}
	expect(t, "records", untimed(b.records()), want)
}

func TestAFullDiskLosesNothingFinished(t *testing.T) {
	b := newBench(t)
	b.write("x.yaml", longRun)
	output, err := b.child(testenv.Tool(t, "sh"), "-c", `ulimit -f 40 && exec "$0"`, os.Args[0]).CombinedOutput()
	if expectText(t, string(output), experiments.ErrNotSaved.Error()); err == nil {
		t.Fatal("the run did not fail")
	}
	saved := len(b.records())
	if saved == 0 {
		t.Fatal("nothing was saved")
	}
	b.expectRun(longRun, 180-saved, saved)
	expect(t, "records", untimed(b.records()), untimed(solve(t, longRun)))
}
