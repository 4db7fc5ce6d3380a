package figure

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"foliobench/experiments"
	"foliobench/portfolio"
	"foliobench/reports/internal/doc"
	"foliobench/reports/internal/frame"
)

// answer is a valid record for the cell (alpha, rho) whose return is rho. The
// solver "exact" is the reference, and proves its answers.
func answer(solver string, alpha int, rho, risk float64) experiments.Record {
	variance := risk * risk
	r := experiments.Record{
		Experiment: "e", Dataset: "d", Instance: fmt.Sprint(alpha, rho), Method: solver, Solver: solver,
		Problem: portfolio.Model{Alpha: alpha, Rho: &rho}, Status: portfolio.Feasible, Seconds: 1, Tolerance: 1e-6,
		Weights: map[string]float64{"A": 1}, Objective: &variance, Return: &rho, Risk: &risk,
	}
	if solver == "exact" {
		r.Reference, r.Status, r.Bound = true, portfolio.Optimal, &variance
	}
	return r
}

func results(records []experiments.Record, figures ...figureSpec) *experiments.Results {
	data := experiments.DatasetFacts{Label: "d", Name: "d", Assets: []string{"A", "B"}, Mean: []float64{1, 2}, Risk: []float64{3, 4}}
	stored := experiments.Stored{Spec: experiments.Spec{Name: "e", Figures: figures}, Datasets: []experiments.DatasetFacts{data}}
	return &experiments.Results{Experiments: []experiments.Stored{stored}, Records: records}
}

func drawAll(t testing.TB, all *experiments.Results) []doc.Figure {
	t.Helper()
	joined := frame.New(all)
	figures, _, err := Experiment(joined, joined.Experiments[0])
	if err != nil {
		t.Fatal(err)
	}
	return figures
}

// listed writes a figure's numbers as "panel/series: x,y x,y | x,y", a series a
// line, with a bar where its line breaks.
func listed(f doc.Figure) string {
	var out strings.Builder
	var series, piece string
	for _, row := range f.Data.Rows {
		c := row.Cells
		if name := c[0].Text + "/" + c[1].Text; name+c[6].Text != series {
			out.WriteString("\n" + name + ":")
			series = name + c[6].Text
		} else if c[3].Text != piece {
			out.WriteString(" |")
		}
		piece = c[3].Text
		out.WriteString(" " + c[5].Text + "," + c[7].Text)
	}
	return strings.TrimSpace(out.String())
}

func expect(t *testing.T, f doc.Figure, lines ...string) {
	t.Helper()
	if got, want := listed(f), strings.Join(lines, "\n"); got != want {
		t.Errorf("%s shows\n%s\nwant\n%s", f.ID, got, want)
	}
}

// grid has two solvers on 2 × 3 cells. "mine" takes 4 times as long, and has
// twice the least risk where alpha is 2.
func grid() (records []experiments.Record) {
	for _, alpha := range []int{2, 3} {
		for rho := 1.0; rho <= 3; rho++ {
			mine := answer("mine", alpha, rho, rho*float64(4-alpha))
			mine.Seconds = 4
			records = append(records, answer("exact", alpha, rho, rho), mine)
		}
	}
	return records
}

func TestDefaults(t *testing.T) {
	figures := drawAll(t, results(grid()))
	if len(figures) != 4 {
		t.Fatalf("%d figures, want 4", len(figures))
	}
	expect(t, figures[0], "d, α = 2/exact: 1,1 2,2 3,3", "d, α = 2/mine: 2,1 4,2 6,3", "d, α = 3/exact: 1,1 2,2 3,3", "d, α = 3/mine: 1,1 2,2 3,3")
	expect(t, figures[1], "d/exact: 2,0 3,0", "d/mine: 2,300 3,0")
	expect(t, figures[2], "/exact: 1,100", "/mine: 4,100")
	expect(t, figures[3], "/exact: 0,100", "/mine: 0,50 300,100")
	if figures := drawAll(t, results(grid()[:2])); len(figures) > 0 {
		t.Errorf("one cell gives the figure %s", figures[0].ID)
	}
}

func TestGapSaysWhenNothingIsProved(t *testing.T) {
	records := grid()
	records[0].Status, records[0].Bound = portfolio.Timeout, nil
	if caption := drawAll(t, results(records))[1].Caption; !strings.Contains(caption, "best known") {
		t.Errorf("the caption is %q", caption)
	}
}

func TestWealth(t *testing.T) {
	mine, equal := answer("mine", 2, 1, 1), answer("equal", 0, 0, 1)
	mine.OutOfSample = &experiments.OutOfSample{Returns: []float64{1, -0.25}}
	equal.OutOfSample, equal.Baseline = &experiments.OutOfSample{Returns: []float64{0.5, 0}}, true
	expect(t, drawAll(t, results([]experiments.Record{mine, equal}))[0], "d/equal: 0,1 1,1.5 2,1.5", "d/mine: 0,1 1,2 2,1.5")
}

func TestDeclared(t *testing.T) {
	records := grid()
	records[1].Series = map[string][]float64{"loss": {9, 5, 2}}
	records[3].Violations = []portfolio.Violation{{}}
	mine, narrow := experiments.Where{"solver": "mine"}, experiments.Where{"alpha": 2}
	y := func(values ...string) (axes []figureAxis) {
		for _, v := range values {
			axes = append(axes, figureAxis{Value: v})
		}
		return axes
	}
	for name, c := range map[string]struct {
		x    string
		spec figureSpec
		want []string
	}{
		"an invalid answer stands apart": {"rho", figureSpec{Y: y("risk"), Where: narrow, Layers: []layerSpec{{Where: mine}}},
			[]string{"/mine: 1,2 | 3,6", "/mine (fails the checker): 2,4"}},
		"an aggregate counts it": {"alpha", figureSpec{Y: y("sum(valid)", "max(risk)"), Where: mine},
			[]string{"/mine: 2,2 3,3", "/mine: 2,6 3,3"}},
		"a series in a formula": {"series.step", figureSpec{Y: y("series.loss - optimum")}, []string{"/mine: 1,8 2,4 3,1"}},
		"text on an axis":       {"solver", figureSpec{Y: y("mean(seconds)")}, []string{"/exact: exact,1", "/mine: mine,4"}},
		"along and by": {"0 - risk", figureSpec{Y: y("rho"), Layers: []layerSpec{{Along: "rho", By: []string{"alpha"}, Where: experiments.Where{"solver": "exact"}}}},
			[]string{"/exact, α = 2: -1,1 -2,2 -3,3", "/exact, α = 3: -1,1 -2,2 -3,3"}},
		"backdrops": {"variance", figureSpec{Y: y("return"), Panels: []string{"alpha"}, Where: experiments.Where{"rho": 1}, Layers: []layerSpec{
			{Draw: "assets"}, {Draw: "points", Where: mine},
			{Draw: "star", Label: "MVP", Everywhere: true, Where: experiments.Where{"alpha": 3, "is_reference": true}},
		}}, []string{"α = 2/assets: 9,1 16,2", "α = 2/mine: 4,1", "α = 2/MVP: 1,1", "α = 3/assets: 9,1 16,2", "α = 3/mine: 1,1", "α = 3/MVP: 1,1"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.spec.Name, c.spec.X.Value = name, c.x
			expect(t, drawAll(t, results(records, c.spec))[0], c.want...)
		})
	}
}

func TestHistogramCountsEveryValueOnce(t *testing.T) {
	r := answer("mine", 2, 1, 2)
	r.Series = map[string][]float64{"loss": {0, 0.5, 1, 29.5, 30}}
	spec := figureSpec{Name: "h", X: figureAxis{Value: "series.loss"}, Layers: []layerSpec{{Draw: "histogram"}, {Draw: "rule", X: "objective", Label: "ours"}}}
	got := listed(drawAll(t, results([]experiments.Record{r}, spec))[0])
	if !strings.HasPrefix(got, "/mine: 0,2 1,1 2,0 ") || !strings.HasSuffix(got, " 28,0 29,2 30,0\n/ours: 4,") {
		t.Errorf("the histogram is %s", got)
	}
}

func TestEmptyFigureIsExplained(t *testing.T) {
	all := results(grid(), figureSpec{Name: "void", X: figureAxis{Value: "risk"}, Y: []figureAxis{{Value: "return"}},
		Layers: []layerSpec{{Draw: "assets"}, {X: "metrics.absent"}}})
	joined := frame.New(all)
	figures, notes, err := Experiment(joined, joined.Experiments[0])
	if err != nil || len(figures) != 0 || len(notes) != 1 || !strings.Contains(notes[0], "void") {
		t.Errorf("%d figures, notes %q, error %v", len(figures), notes, err)
	}
}

func TestPanelsPastAPageAreInTheNumbers(t *testing.T) {
	var records []experiments.Record
	for alpha := range mostPanels + 1 {
		records = append(records, answer("mine", alpha+1, 1, 1))
	}
	f := drawAll(t, results(records, figureSpec{Name: "f", X: figureAxis{Value: "rho"}, Y: []figureAxis{{Value: "risk"}}, Panels: []string{"alpha"}}))[0]
	if len(f.Data.Rows) != mostPanels+1 || bytes.Count(f.SVG, []byte("α = ")) != mostPanels || !strings.Contains(f.Caption, "first 15 of 16") {
		t.Errorf("%d rows under the caption %q", len(f.Data.Rows), f.Caption)
	}
}

func TestCaptionCountsPointsBeyondTheAxes(t *testing.T) {
	most := 3.0
	spec := figureSpec{Name: "f", X: figureAxis{Value: "risk", Max: &most}, Y: []figureAxis{{Value: "return"}}, Layers: []layerSpec{{Draw: "points"}}}
	if f := drawAll(t, results(grid(), spec))[0]; !strings.Contains(f.Caption, "leave out 2 points") || len(f.Data.Rows) != 12 {
		t.Errorf("%d rows under the caption %q", len(f.Data.Rows), f.Caption)
	}
}

func TestLayersOfOneSolverLookDifferent(t *testing.T) {
	rows := frame.New(results(grid())).Rows
	d := source{rows: rows, looks: newLooks(rows)}.declared(figureSpec{
		X: figureAxis{Value: "risk"}, Y: []figureAxis{{Value: "return"}}, Where: experiments.Where{"solver": "mine"},
		Layers: []layerSpec{{Label: "two", Where: experiments.Where{"alpha": 2}}, {Label: "three", Where: experiments.Where{"alpha": 3}}},
	})
	if len(d.Legend) != 2 || d.Legend[0].Shape == d.Legend[1].Shape || d.Legend[0].Color == d.Legend[1].Color {
		t.Errorf("the legend is %v", d.Legend)
	}
}

func TestLayerOfAnotherExperiment(t *testing.T) {
	other := answer("theirs", 2, 5, 6)
	other.Experiment = "other"
	spec := figureSpec{Name: "f", X: figureAxis{Value: "risk"}, Y: []figureAxis{{Value: "return"}}, Panels: []string{"dataset"},
		Layers: []layerSpec{{}, {Experiment: "other"}}}
	expect(t, drawAll(t, results([]experiments.Record{answer("mine", 2, 1, 2), other}, spec))[0], "d/mine: 2,1", "d/theirs: 6,5")
}

func TestLooksStayWithASolver(t *testing.T) {
	looksOf := func(labels ...string) looks {
		var records []experiments.Record
		for _, label := range labels {
			r := answer(label, 2, 1, 1)
			r.Method, _, _ = strings.Cut(label, "-")
			records = append(records, r)
		}
		return newLooks(frame.New(results(records)).Rows)
	}
	alone := looksOf("pd")["pd"]
	if looksOf("mine", "pd-tuned", "exact", "pd")["pd"] != alone || looksOf("mine", "pd-tuned")["pd-tuned"] != alone {
		t.Error("pd's look depends on its company")
	}
	labels := []string{"pspg", "pspg-2", "exact"}
	for i := range 30 {
		labels = append(labels, fmt.Sprint(i))
	}
	seen := map[string]string{}
	for label, look := range looksOf(labels...) {
		key := fmt.Sprint(look.Color, look.Shape)
		if other, ok := seen[key]; ok {
			t.Errorf("%s and %s look alike", label, other)
		}
		seen[key] = label
	}
}

func TestHistoryComparesSharedCells(t *testing.T) {
	figures, err := History([]Run{
		{"old", results([]experiments.Record{answer("mine", 2, 1, 2), answer("mine", 3, 1, 5)})},
		{"new", results([]experiments.Record{answer("mine", 2, 1, 1), answer("mine", 4, 1, 5)})},
	})
	if err != nil || len(figures) != 1 {
		t.Fatal(len(figures), err)
	}
	expect(t, figures[0], "/mine: old,0 new,100", "/mine: old,300 new,0", "/mine: old,1 new,1", "/mine: old,0 new,0")
}

func BenchmarkDefaults(b *testing.B) {
	var records []experiments.Record
	for i := range 5000 {
		rho := float64(i / 10)
		records = append(records, answer("exact", i%10+1, rho, rho+1), answer("mine", i%10+1, rho, rho+2))
	}
	all := results(records)
	for b.Loop() {
		drawAll(b, all)
	}
}
