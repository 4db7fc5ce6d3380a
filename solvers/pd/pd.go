// Package pd is a solver.
package pd
