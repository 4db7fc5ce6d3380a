// Package peers is a solver.
package peers
