// Package padm is a solver.
package padm
