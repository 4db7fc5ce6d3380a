// Package swap is a solver.
package swap
