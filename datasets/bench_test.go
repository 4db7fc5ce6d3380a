package datasets

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"foliobench/internal/testenv"
)

// writePrices writes the generator's market as daily prices with six decimals.
func writePrices(b *testing.B, assets, days int) string {
	path := filepath.Join(b.TempDir(), "prices.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	w := bufio.NewWriter(file)
	fmt.Fprintln(w, "date"+numbers(",S%d", assets))
	levels := make([]float64, assets)
	for t, row := range (Generator{Assets: assets, Periods: days}).draw().history.Rows {
		line := time.Date(1950, 1, 1+t, 0, 0, 0, 0, time.UTC).AppendFormat(nil, time.DateOnly)
		for j, r := range row {
			levels[j] = 0.995*levels[j] + r/4 // held near 100, however many days
			line = strconv.AppendFloat(append(line, ','), 100*math.Exp(levels[j]), 'f', 6, 64)
		}
		_, _ = w.Write(append(line, '\n')) // Flush reports it
	}
	if err := w.Flush(); err != nil {
		b.Fatal(err)
	}
	return path
}

// BenchmarkRead reads and estimates 500 assets, and has pandas do the same to
// the same file if FOLIOBENCH_PYTHON names a Python that has it.
func BenchmarkRead(b *testing.B) {
	for _, days := range []int{2500, 25000} {
		b.Run(fmt.Sprint("days=", days), func(b *testing.B) {
			path := writePrices(b, 500, days)
			b.Run("foliobench", func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					mustLoad(b, Spec{File: path})
				}
			})
			b.Run("pandas", func(b *testing.B) { timePandas(b, path) })
		})
	}
}

// timePandas reports the script's own timing, which leaves out Python's start.
func timePandas(b *testing.B, path string) {
	python := os.Getenv("FOLIOBENCH_PYTHON")
	if exec.Command(python, "-c", "import pandas").Run() != nil {
		b.Skip("needs FOLIOBENCH_PYTHON, with pandas")
	}
	out, err := exec.Command(python, filepath.Join(testenv.Root(), "bench", "read_pandas.py"), path).Output()
	var seconds, trace float64
	if _, scanErr := fmt.Sscan(string(out), &seconds, &trace); err != nil || scanErr != nil {
		b.Fatal(err, scanErr)
	}
	var ours float64
	for i, row := range mustLoad(b, Spec{File: path}).Market.Covariance {
		ours += row[i]
	}
	near(b, "the covariance's trace", ours, trace, 1e-9)
	b.ReportMetric(seconds*1e9, "ns/op")
}
