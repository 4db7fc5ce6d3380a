// Package datasets turns a catalogue name, a generator setting or a user's file
// into a market.
package datasets

import (
	"errors"

	"foliobench/portfolio"
)

// ErrUnavailable marks a dataset that is known but cannot be had here. Its
// cells are skipped; any other error of a loader is bad input.
var ErrUnavailable = errors.New("dataset not available")

// Dataset is a loaded market with its history.
type Dataset struct {
	Label       string // starts with the catalogue or file name, and tells variants apart, as in "port4 ×4"
	Name        string // the catalogue or file name alone
	Fingerprint string // hash of the names and numbers in Market
	Synthetic   bool
	Market      *portfolio.Market // estimated from History[:Estimation]

	History    [][]float64 // every period's returns, oldest first; nil if only moments are known
	Dates      []string    // the end of each period of History; nil if unknown
	Estimation int         // periods used for Market; any later ones are held out
	LogReturns bool

	Notice   string   // one line that says what was read; "" for the catalogue
	Warnings []string // such as an ill-conditioned or repaired covariance
}
