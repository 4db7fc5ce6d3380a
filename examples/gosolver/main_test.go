package main

import (
	"testing"

	"foliobench/solvers/solvertest"
)

func TestConformance(t *testing.T) {
	solvertest.Test(t, calmest{}, solvertest.Options{})
}
