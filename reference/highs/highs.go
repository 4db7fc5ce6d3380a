// Package highs is a solver.
package highs
