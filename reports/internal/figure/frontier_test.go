package figure

import (
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
)

func TestWildAnswerDoesNotShrinkAFrontier(t *testing.T) {
	records := grid()[:6]
	records[1] = answer("mine", 2, 1, 1000)
	records[1].Violations = []portfolio.Violation{{}}
	f := drawAll(t, results(records))[0]
	if !strings.Contains(f.Caption, "leave out 1 point,") || !strings.Contains(listed(f), "(fails the checker): 1000,1") {
		t.Errorf("under the caption %q, the numbers are\n%s", f.Caption, listed(f))
	}
}

func TestFrontierLeavesGaps(t *testing.T) {
	type records = []experiments.Record
	other := map[string]float64{"B": 0.5, "C": 0.5}
	for name, c := range map[string]struct {
		change func(records)
		want   []string
	}{
		"a change of assets at the target is a kink": {func(r records) { r[2].Weights, r[3].Weights = other, other },
			[]string{"d/exact: 1,1 2,2 3,3 4,4"}},
		"a return above the target is a jump": {func(r records) { *r[2].Problem.Rho, r[2].Weights, r[3].Weights = 2.5, other, other },
			[]string{"d/exact: 1,1 2,2 | 3,3 4,4"}},
		"single assets are never joined": {func(r records) {
			for i := range r {
				r[i].Problem.Alpha, r[i].Weights = 1, map[string]float64{"ABCD"[i : i+1]: 1}
			}
		}, []string{"d/exact: 1,1 | 2,2 | 3,3 | 4,4"}},
		"an infeasible target": {func(r records) {
			r[1].Status, r[1].Objective, r[1].Bound, r[1].Risk = portfolio.Infeasible, nil, nil, nil
		}, []string{"d/exact: 1,1 | 3,3 4,4"}},
		"no proof": {func(r records) { r[1].Status, r[1].Bound = portfolio.Timeout, nil },
			[]string{"d/exact: 1,1 | 3,3 4,4", "d/exact (not proved): 2,2"}},
		"an exact target that a higher one beats": {func(r records) {
			r[1] = answer("exact", 2, 2, 3.5)
			for i := range r {
				r[i].Problem.RhoExact = true
			}
		}, []string{"d/exact: 1,1 | 3,3 4,4", "d/exact (dominated): 3.5,2"}},
		"a trade-off that exchanges assets": {func(r records) {
			for i := range r {
				r[i].Problem.Rho, r[i].Problem.Tradeoff = nil, float64(i)
			}
			r[2].Weights, r[3].Weights = other, map[string]float64{"C": 1}
		}, []string{"d/exact: 1,1 2,2 | 3,3 4,4"}},
	} {
		t.Run(name, func(t *testing.T) {
			var sweep records
			for rho := 1.0; rho <= 4; rho++ {
				r := answer("exact", 2, rho, rho)
				r.Problem.Rho = new(float64) // apart from the return
				*r.Problem.Rho = rho
				sweep = append(sweep, r)
			}
			c.change(sweep)
			expect(t, drawAll(t, results(sweep))[0], c.want...)
		})
	}
}
