// Package palm is a solver.
package palm
