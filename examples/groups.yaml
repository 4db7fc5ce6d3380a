# A mandate: limits on sectors, on a list of assets, and on each holding.
name: groups
title: Sector limits and buy-ins
description: The prices are simulated.

datasets:
  - {file: data/prices.csv, sectors: data/sectors.csv, annualize: true}

grid:
  alpha: [4, 6]
  min_weight: 0.05 # of an asset that is held
  max_weight: 0.35
  rho: {fraction: [0, 0.5]} # of the way to the highest return that the limits allow

groups: # they may overlap, and leave assets out
  - {name: banks, sector: Bank, max_assets: 1}
  - {name: technology, sector: Tech, min_weight: 0.1, max_weight: 0.3}
  - {name: one owner, assets: [FOOD1, FOOD2, POWER1], max_weight: 0.4}

solvers: [swap]
