# What does a limit on the number of holdings cost, on your own prices?
name: own-data
title: Small portfolios from a file of prices
description: The prices are simulated, and stand in for a file of your own.

datasets:
  - {file: data/prices.csv, annualize: true} # the path starts at this file

grid:
  alpha: [2, 3, 5]
  rho: {points: 6} # from the minimum-variance return to the highest

solvers: # exact runs too, as the reference
  - swap
  - {name: pspg, params: {projection: exact}}
