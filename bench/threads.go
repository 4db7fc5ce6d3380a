package main

import (
	"cmp"
	"runtime"
	"slices"
	"strconv"
	"time"

	"foliobench/portfolio"
	"foliobench/solvers"
)

// threadCandidates returns ladders of ever harder cells, since which of them take
// over a second depends on the machine.
func (b *bench) threadCandidates() ([][]cell, error) {
	var ladders [][]cell
	for _, ladder := range []struct {
		dataset string
		rho     float64
		alphas  []int
	}{
		{"sp500", 0.00225267, []int{5, 7, 10, 12, 15}},
		{"sp500", 0.00582904, []int{5, 7, 10, 12, 15}},
		{"mibtel", 0.003, []int{5, 7, 10, 12, 15}},
		{"nasdaq", 0.003, []int{3, 4, 5, 6}},
		{"nasdaq", 0.01, []int{3, 4, 5, 6, 7}},
	} {
		cells, err := b.cells(ladder.dataset, 1, grid(true, []float64{ladder.rho}, ladder.alphas...)...)
		if err != nil {
			return nil, err
		}
		ladders = append(ladders, cells)
	}
	return ladders, nil
}

func (b *bench) threads() error {
	ladders, err := b.threadCandidates()
	if err != nil {
		return err
	}
	var single, double tally
	var rows [][]string
	same := 0
	for _, ladder := range ladders {
		c, found := b.firstOverASecond(ladder)
		if !found {
			continue
		}
		one, two := b.medianRuns(c)
		if b.agree(c, one, two) && two.proved() {
			same++
		}
		single.add(one)
		double.add(two)
		rows = append(rows, slices.Concat([]string{c.dataset}, proofRow(c, one)[:2],
			[]string{strconv.Itoa(one.Nodes), strconv.Itoa(two.Nodes), one.timing(), two.timing(), speedup(one.Seconds, two.Seconds)}))
	}
	b.table("Two threads (medians of five runs)", []string{"dataset", "ρ", "α", "nodes on one", "nodes on two", "one thread", "two threads", "speed-up"}, rows)
	b.target("two threads, on cells over a second", "1.7× one thread, with the same optimum",
		judge(len(rows) > 0 && runtime.NumCPU() > 1, same == len(rows) && single.seconds >= 1.7*double.seconds),
		"%s in total; the same optimum on %d of %d", speedup(single.seconds, double.seconds), same, len(rows))
	return nil
}

// medianRuns solves a cell on one thread and on two in turn, and returns the
// median run of each: noise on a shared machine is as large as the effect.
func (b *bench) medianRuns(c cell) (one, two result) {
	const repeats = 5
	var runs [2][]result
	for range repeats {
		for k := range runs {
			runs[k] = append(runs[k], b.solve("exact", c, solvers.Settings{Params: solvers.Params{"threads": k + 1}}))
		}
	}
	for _, r := range runs {
		slices.SortFunc(r, func(a, b result) int { return cmp.Compare(a.Seconds, b.Seconds) })
	}
	return runs[0][repeats/2], runs[1][repeats/2]
}

// firstOverASecond climbs a ladder to the first proof that takes one thread that long.
func (b *bench) firstOverASecond(ladder []cell) (cell, bool) {
	for _, c := range ladder {
		r := b.solve("exact", c, within(min(b.limit, 30*time.Second)))
		if r.Seconds > 1 {
			return c, r.Status == portfolio.Optimal
		}
	}
	return cell{}, false
}
