package experiments_test

import (
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
	"testing"

	"foliobench/experiments"
	"foliobench/reports"
)

func manyCells(count int) string {
	return fmt.Sprintf(toys+"solvers: toy\ngrid: {tradeoff: {from: 0, to: 1, points: %d}}", count)
}

// BenchmarkScale runs a solver that does next to nothing, so the time a cell of
// "run" is the harness's overhead on a native solver.
func BenchmarkScale(b *testing.B) {
	for _, cells := range []int{10_000, 100_000} {
		bench, yaml := newBench(b), manyCells(cells)
		measure := func(name string, step func()) {
			b.Run(fmt.Sprint(name, "/", cells), func(b *testing.B) {
				bench.TB = b
				if name != "run" && bench.size() < 0 {
					bench.run(yaml)
				}
				debug.FreeOSMemory()
				_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // restarts Linux's count of the peak
				for b.Loop() {
					step()
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*cells), "µs/cell")
				reportPeakMemory(b)
			})
		}
		measure("run", func() {
			bench.must(os.RemoveAll(bench.out))
			expect(bench, "solved", bench.run(yaml)[0], cells)
		})
		measure("resume", func() { expect(bench, "reused", bench.run(yaml)[1], cells) })
		measure("report", func() {
			results, err := experiments.Open(bench.out)
			bench.must(err)
			_, err = reports.Render(bench.out, results)
			bench.must(err)
		})
	}
}

func reportPeakMemory(b *testing.B) {
	status, _ := os.ReadFile("/proc/self/status")
	if found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); found != nil {
		kibibytes, _ := strconv.ParseFloat(string(found[1]), 64)
		b.ReportMetric(kibibytes/1024, "peak-MiB")
	}
}
