// Package pspg is a solver.
package pspg
