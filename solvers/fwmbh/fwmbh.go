// Package fwmbh is a solver.
package fwmbh
