package solvertest_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	_ "foliobench/cli" // registers every built-in solver
	"foliobench/internal/testenv"
	"foliobench/internal/tools"
	"foliobench/solvers"
	"foliobench/solvers/solvertest"
)

var provers = []string{"exact", "highs", "cplex", "scip"}

// documentedFailures reads the manual's table, so that it cannot go out of date.
// A key is a solver's name, with " --param name=value" for a variant.
func documentedFailures(t *testing.T) map[string][]string {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "adding-a-solver.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(manual), "### Built-in solvers that fail")
	section, _, _ = strings.Cut(section, "\n#")
	failures := map[string][]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| `(.+?)` \\| `(.+?)` \\|").FindAllStringSubmatch(section, -1) {
		failures[row[1]] = append(failures[row[1]], strings.Split(row[2], "`, `")...)
	}
	return failures
}

func TestBuiltInSolvers(t *testing.T) {
	tools.Export(testenv.Root())
	failures := documentedFailures(t)
	for _, name := range solvers.Names() {
		failures[name] = slices.Clone(failures[name])
	}
	for variant, known := range failures {
		t.Run(variant, func(t *testing.T) {
			t.Parallel()
			name, param, _ := strings.Cut(variant, " --param ")
			options := solvertest.Options{Exact: slices.Contains(provers, name), TimeLimit: time.Minute}
			if key, value, given := strings.Cut(param, "="); given {
				options.Params = solvers.Params{key: value}
			}
			solver, err := solvers.Lookup(name)
			if err != nil {
				t.Fatal(err)
			}
			if probe := solver.Info().Probe; probe != nil {
				if _, err := probe(); err != nil {
					testenv.Missing(t, err.Error())
				}
			}
			solvertest.Test(t, solver, options, known...)
		})
	}
}
