package reports_test

import (
	"fmt"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
)

// audited renders one cell at ρ = 0.010 against printed rows. Over the values
// of ρ that round to it, the least risk runs from 0.190 to 0.210.
func audited(t *testing.T, published experiments.Published, printed string, change func(*experiments.Results)) folder {
	t.Helper()
	published.File = "printed.csv"
	rows, err := published.Read([]byte("solver,dataset,alpha,rho,return,risk\n" + printed))
	if err != nil {
		t.Fatal(err)
	}
	best, heuristic := proof(2, 0.2*0.2), answer("x", 2, 0.3*0.3)
	best.Problem.Rho, heuristic.Problem.Rho = new(0.01), new(0.01)
	r := results(experiments.Spec{Published: &published}, best, heuristic)
	for _, p := range published.Probes(rows, "d", best.Problem) {
		risk := 20 * *p.Model.Rho
		probe := proof(2, risk*risk)
		probe.Probe, probe.Problem, probe.Return, probe.Instance = p.Name, p.Model, p.Model.Rho, fmt.Sprint(*p.Model.Rho)
		r.Records = append(r.Records, probe)
	}
	if r.Experiments[0].Printed = rows; change != nil {
		change(r)
	}
	return render(t, r)
}

func TestAuditVerdicts(t *testing.T) {
	for _, c := range []struct{ label, row, verdict, evidence string }{
		{"exact", "d,2,0.010,0.010,0.200", "reproduced", "last printed digit"},
		{"exact", "D,2,1.0e-2,,0.191", "reproduced", "at a ρ that rounds"},
		{"exact", "d,2,0.01000,,0.191", "impossible", "below 0.1999"},
		{"exact", "d,2,0.010,,0.19", "reproduced", "at a ρ that rounds"},
		{"exact", "d,2,0.010,,0.189", "impossible", "below 0.19, the proved minimum"},
		{"exact", "d,2,0.010,,0.211", "differs", "our risk is lower by 0.011"},
		{"x", "d,2,0.010,0.010,0.30", "reproduced", "last printed digit"},
		{"x", "d,2,0.010,0.010,0.20", "differs", "higher by 0.1"},
		{"x", "d,2,0.010,0.030,0.30", "differs", "our return"},
		{"x", "d,2,0.010,0.031,0.30", "impossible", "above the highest attainable, 0.03"},
		{"x", "d,2,0.010,0.050,0.30", "impossible", "sum of the 2 highest means"},
		{"x", "d,3,0.010,0.010,0.30", "not run", "no cell"},
		{"x", "d,2,0,0.010,0.30", "not run", "no cell"},
		{"other", "d,2,0.010,0.010,0.30", "not run", "no solver of ours"},
		{"other", "d,2,0.010,0.010,0.10", "impossible", "below 0.19"},
	} {
		t.Run(c.label+","+c.row, func(t *testing.T) {
			f := audited(t, experiments.Published{}, c.label+","+c.row, nil)
			f.wantColumn("e-audit-"+c.label, "verdict", c.verdict)
			wantIn(t, f.column("e-audit-"+c.label, "evidence")[0], c.evidence)
			wantIn(t, f.summary(), "1 "+c.verdict)
		})
	}
}

func TestNothingIsImpossibleWithoutAProof(t *testing.T) {
	f := audited(t, experiments.Published{}, "x,d,2,0.010,0.010,0.10", func(r *experiments.Results) {
		for i := range r.Records {
			r.Records[i].Status, r.Records[i].Bound = portfolio.Timeout, nil
		}
	})
	f.wantColumn("e-audit-x", "verdict", "differs")
}

func TestAuditDoesNotBridgeAJumpOfTheFrontier(t *testing.T) {
	f := audited(t, experiments.Published{}, "exact,d,2,0.010,,0.205\nexact,d,2,0.010,,0.210", func(r *experiments.Results) {
		r.Records[len(r.Records)-1].Return = new(0.02)
	})
	f.wantColumn("e-audit-exact", "verdict", "differs", "reproduced")
}

func TestStandInDataIsNotComparable(t *testing.T) {
	published := experiments.Published{NotComparable: "Their stocks are not listed.", Solvers: map[string]string{"exact": "mosek"}}
	f := audited(t, published, "mosek,d,2,0.010,0.9,0.01", nil)
	f.wantColumn("e-audit-exact", "verdict", "not comparable")
	f.wantColumn("e-audit-exact", "risk ours", "0.2")
	wantIn(t, f.read("report.md"), "**1 not comparable**. Their stocks are not listed.")
}

func TestClaims(t *testing.T) {
	x := where{"solver": "x"}
	f := render(t, results(experiments.Spec{Claims: []experiments.ClaimSpec{
		{Text: "a failure counts against", Where: x, Each: "objective <= 9"},
		{Text: "a share", Where: x, Each: "at_optimum", Share: new(0.3)},
		{Text: "means", Where: x, Overall: `mean(objective) > mean(of("exact", objective))`},
		{Text: "in words", Where: x, Overall: "-9 < mean(objective) and max(objective) < 9", Sides: []string{"the mean", "the worst"}},
		{Text: "no proof", Where: where{"solver": "y"}, Each: "at_optimum"},
		{Text: "skipped in part", Where: where{"alpha": 4}, Each: "valid"},
		{Text: "no record", Where: where{"solver": "z"}, Each: "valid"},
		{Text: "no value", Overall: "mean(metrics.steps) < 5"},
	}}, proof(1, 1), answer("x", 1, 1), proof(2, 1), answer("x", 2, 3), proof(3, 1), ended("x", 3, portfolio.Failed), answer("y", 4, 1), ended("w", 4, portfolio.Skipped)))
	f.wantColumn("e-claims", "verdict", "does not hold", "holds", "holds", "holds", "holds against the best known", "holds where it was run", "not tested", "not tested")
	wantIn(t, f.read("tables/e-claims.csv"), "True of 2 of 3 records", "x on d, α = 3", "mean(objective) is 2", "the mean is 2; the worst is 3.")
}
