package main

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"foliobench/portfolio"
)

// crosscheck sets exact against CPLEX, on problems small enough for CPLEX to finish.
func (b *bench) crosscheck() error {
	cells, err := b.randomSuite(70)
	if err != nil {
		return err
	}
	limit := within(min(b.limit, 30*time.Second))
	counts := byFeature{}
	for _, c := range cells {
		exact, cplex := b.solve("exact", c, limit), b.solve("cplex", c, limit)
		if cplex.Status == portfolio.Skipped {
			return errors.New("CPLEX did not run: " + cplex.Message)
		}
		switch {
		case !b.agree(c, exact, cplex):
			counts.add(c, "disagree")
		case exact.proved() && cplex.proved():
			counts.add(c, "both "+string(exact.Status))
		default:
			counts.add(c, "undecided")
			fmt.Fprintf(b.log, "undecided: %s: exact is %s, and cplex %s\n", c, exact.Status, cplex.Status)
		}
	}
	counts.print(b, "exact against CPLEX", "both optimal", "both infeasible", "undecided", "disagree")
	all := counts[everyProblem]
	agreed := all["both optimal"] + all["both infeasible"]
	b.target(fmt.Sprintf("%d random problems", len(cells)), "exact agrees with CPLEX", judge(agreed+all["disagree"] > 0, all["disagree"] == 0),
		"%d agree, %d disagree, %d undecided", agreed, all["disagree"], all["undecided"])
	return nil
}

// byFeature counts outcomes under each feature that a problem uses.
type byFeature map[portfolio.Feature]map[string]int

const everyProblem portfolio.Feature = "all"

func (counts byFeature) add(c cell, outcome string) {
	for _, feature := range append(c.Features(), everyProblem) {
		if counts[feature] == nil {
			counts[feature] = map[string]int{}
		}
		counts[feature][outcome]++
	}
}

func (counts byFeature) print(b *bench, title string, outcomes ...string) {
	var rows [][]string
	for _, feature := range append(portfolio.AllFeatures(portfolio.FeatureCVaR, portfolio.FeatureMaxVariance), everyProblem) {
		row := []string{string(feature)}
		for _, outcome := range outcomes {
			row = append(row, strconv.Itoa(counts[feature][outcome]))
		}
		rows = append(rows, row)
	}
	b.table(title, append([]string{"problems with"}, outcomes...), rows)
}
