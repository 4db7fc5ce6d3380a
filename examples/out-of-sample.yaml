# How would the portfolios have done on weeks that the solver had not seen?
name: out-of-sample
title: A rolling window against equal weights
description: The prices are simulated.

datasets:
  - {file: data/prices.csv, estimator: ledoit-wolf}

grid:
  alpha: [2, 4, 8] # with no rho: the least variance

# Estimate on two years, hold for four weeks, and move on.
# For one split instead, write {holdout: 52}.
out_of_sample: {window: 104, step: 4}

solvers: [exact]
