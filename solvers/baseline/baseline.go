// Package baseline is a solver.
package baseline
