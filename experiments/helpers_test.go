package experiments_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"foliobench/experiments"
	"foliobench/portfolio"
	"foliobench/solvers"
)

// toy holds two assets in a proportion that its seed decides, or misbehaves on request.
type toy struct{}

func (toy) Info() solvers.Info {
	return solvers.Info{
		Name: "toy", Supports: portfolio.AllFeatures(),
		Params: []solvers.Param{{Name: "mode", Default: ""}, {Name: "first", Default: 0}, {Name: "sleep_ms", Default: 0}, {Name: "threads", Default: 1}},
		Probe: func() (string, error) {
			if version := os.Getenv("TOY_VERSION"); version != "missing" {
				return version, nil
			}
			return "", errors.New("install the toy")
		},
	}
}

func (toy) Solve(ctx context.Context, p *portfolio.Problem, s solvers.Settings) (portfolio.Answer, error) {
	if pause := time.Duration(s.Params.Int("sleep_ms")) * time.Millisecond; pause > 0 {
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return portfolio.Answer{}, ctx.Err()
		}
	}
	x, first := make([]float64, len(p.Assets)), s.Params.Int("first")
	x[first] = rand.New(rand.NewPCG(uint64(s.Seed), 0)).Float64()
	x[first+1] = 1 - x[first]
	switch s.Params.Text("mode") {
	case "panic":
		panic("the toy broke")
	case "give up":
		return portfolio.Answer{Status: portfolio.Failed}, nil
	case "lie":
		x[first] += 0.5
		return portfolio.Answer{Weights: x, Status: portfolio.Optimal, Bound: new(0.0)}, nil
	}
	a := portfolio.Answer{Weights: x}
	if s.Target != nil {
		a.Metrics = map[string]float64{"target": *s.Target}
	}
	return a, nil
}

func TestMain(m *testing.M) {
	solvers.Register(toy{})
	if dir := os.Getenv("RUN_IN"); dir != "" {
		os.Exit(runAsChild(dir))
	}
	cache, _ := os.MkdirTemp("", "cache")
	for name, value := range map[string]string{"FOLIOBENCH_OFFLINE": "1", "FOLIOBENCH_DATA": "", "FOLIOBENCH_CACHE": cache} {
		_ = os.Setenv(name, value)
	}
	code := m.Run()
	_ = os.RemoveAll(cache)
	os.Exit(code)
}

func runAsChild(dir string) int {
	plan, err := experiments.Prepare(context.Background(), []string{filepath.Join(dir, "x.yaml")}, experiments.Options{})
	if err == nil {
		_, err = plan.Run(context.Background(), filepath.Join(dir, "out"), experiments.RunOptions{Jobs: 2})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}

// bench is a folder with an experiment x.yaml, and its results in out.
type bench struct {
	testing.TB
	dir, out string
	options  experiments.Options
}

func newBench(t testing.TB) *bench {
	dir := t.TempDir()
	return &bench{TB: t, dir: dir, out: filepath.Join(dir, "out")}
}

func (b *bench) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) write(name, text string) string {
	b.Helper()
	path := filepath.Join(b.dir, name)
	b.must(os.MkdirAll(filepath.Dir(path), 0o755))
	b.must(os.WriteFile(path, []byte(text), 0o644))
	return path
}

func (b *bench) read(name string) string {
	b.Helper()
	text, err := os.ReadFile(filepath.Join(b.dir, name))
	b.must(err)
	return string(text)
}

func (b *bench) plan(yaml string) *experiments.Plan {
	b.Helper()
	plan, err := experiments.Prepare(b.Context(), []string{b.write("x.yaml", yaml)}, b.options)
	b.must(err)
	return plan
}

// run runs an experiment, and returns how many records it solved and reused.
func (b *bench) run(yaml string) [2]int {
	b.Helper()
	summary, err := b.plan(yaml).Run(b.Context(), b.out, experiments.RunOptions{})
	b.must(err)
	return [2]int{summary.Solved, summary.Reused}
}

func (b *bench) expectRun(yaml string, solved, reused int) {
	b.Helper()
	expect(b, "solved and reused", b.run(yaml), [2]int{solved, reused})
	expect(b, "lines", strings.Count(b.read("out/results.jsonl"), "\n"), solved+reused)
}

func (b *bench) records() []experiments.Record {
	b.Helper()
	results, err := experiments.Open(b.out)
	b.must(err)
	return results.Records
}

func solve(t testing.TB, yaml string) []experiments.Record {
	t.Helper()
	b := newBench(t)
	b.run(yaml)
	return b.records()
}

func untimed(records []experiments.Record) []experiments.Record {
	for i := range records {
		records[i].Seconds, records[i].WallSeconds = 0, 0
	}
	return records
}

// column prints one thing of each record, with spaces between.
func column(records []experiments.Record, field func(experiments.Record) any) string {
	var parts []string
	for _, r := range records {
		parts = append(parts, fmt.Sprint(field(r)))
	}
	return strings.Join(parts, " ")
}

func label(r experiments.Record) any  { return r.Solver }
func status(r experiments.Record) any { return r.Status }

func expect[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %.600v, want %.600v", what, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func expectText(t testing.TB, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("got %q, want it to contain %q", fmt.Sprint(got), want)
	}
}

// toys begins an experiment that needs no real solver.
const toys = "datasets: simple\nreference: none\n"
