package main

import (
	"io"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"foliobench/datasets"
	"foliobench/internal/testenv"
	"foliobench/portfolio"
)

func TestRandomProblemsAreValidAndUseEveryConstraint(t *testing.T) {
	market, err := (&bench{ctx: t.Context()}).market(datasets.Spec{Generate: &datasets.Generator{Assets: 40}})
	if err != nil {
		t.Fatal(err)
	}
	counts := byFeature{}
	for seed := range uint64(300) {
		p := randomProblem(rand.New(rand.NewPCG(seed, 0)), market, 70)
		if err := p.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !reflect.DeepEqual(p, randomProblem(rand.New(rand.NewPCG(seed, 0)), market, 70)) {
			t.Fatalf("seed %d gives two problems", seed)
		}
		counts.add(cell{Problem: p}, "drawn")
	}
	for _, feature := range portfolio.AllFeatures(portfolio.FeatureCVaR) {
		if n := counts[feature]["drawn"]; n < 30 {
			t.Errorf("only %d problems use %s", n, feature)
		}
	}
}

func TestAllPublishedCellsAreRead(t *testing.T) {
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	b, total := &bench{ctx: t.Context()}, 0
	for _, name := range append([]string{"simple"}, ports...) {
		cells, _, err := b.publishedOn(name)
		if err != nil {
			t.Fatal(err)
		}
		total += len(cells)
	}
	if total != 93 {
		t.Errorf("%d cells, want 93", total)
	}
}

func TestDisagreementIsAFault(t *testing.T) {
	market := &portfolio.Market{Assets: []string{"a", "b"}, Mean: []float64{0, 0}, Covariance: [][]float64{{1, 0}, {0, 1}}}
	c := cell{"two", &portfolio.Problem{Market: market}}
	answer := func(a portfolio.Answer) (r result) {
		r.Result = portfolio.Judge(c.Problem, a, 0)
		return r
	}
	best := answer(portfolio.Answer{Weights: []float64{0.5, 0.5}, Bound: new(0.5)})
	for name, test := range map[string]struct {
		other  portfolio.Answer
		agrees bool
	}{
		"a worse portfolio":   {portfolio.Answer{Weights: []float64{1, 0}}, true},
		"a weak bound":        {portfolio.Answer{Status: portfolio.Timeout, Bound: new(0.1)}, true},
		"a false proof":       {portfolio.Answer{Weights: []float64{1, 0}, Bound: new(1.0)}, false},
		"false infeasibility": {portfolio.Answer{Status: portfolio.Infeasible}, false},
	} {
		b, other := &bench{}, answer(test.other)
		if b.agree(c, best, other) != test.agrees || b.agree(c, other, best) != test.agrees || (b.faults == nil) != test.agrees {
			t.Errorf("%s: the faults are %q", name, b.faults)
		}
	}
}

func TestNoTargetIsMetWithoutCPLEX(t *testing.T) {
	b := &bench{ctx: t.Context(), log: io.Discard}
	b.provedWithin("work", "a cell", tally{}, b.solve("cplex", cell{}, within(0)))
	if row := strings.Join(b.targets[0], " "); !strings.HasSuffix(row, string(notMeasured)) {
		t.Errorf("the row is %q", row)
	}
}

// In this one the QP solver once went on penalising a row that it had met.
func TestExactProvesARandomProblemWithTightGroups(t *testing.T) {
	t.Setenv("FOLIOBENCH_DATA", testenv.Shared(t, "data"))
	b := &bench{options: options{problems: 1, seed: 179}, ctx: t.Context()}
	cells, err := b.randomSuite(150)
	if err != nil {
		t.Fatal(err)
	}
	if r := b.solve("exact", cells[0], within(0)); r.Status != portfolio.Optimal {
		t.Errorf("%s: %s", r.Status, r.Message)
	}
}
