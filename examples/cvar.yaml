# Minimise the mean loss of the worst weeks, in place of the variance.
name: cvar
title: Sparse portfolios of least CVaR
description: The prices are simulated.

datasets:
  - {file: data/prices.csv}

grid:
  objective: cvar
  confidence: [0.9, 0.95]
  alpha: [2, 4]

# The reference for CVaR is highs, which `make highs` installs.
solvers:
  - palm
  - {name: palm, polish: true} # the best weights on the assets that palm chose
