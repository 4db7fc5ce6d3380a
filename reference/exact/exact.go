// Package exact is a solver.
package exact
