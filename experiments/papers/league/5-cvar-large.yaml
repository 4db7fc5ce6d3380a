name: league-cvar-large
title: Least CVaR on the largest datasets
description: HiGHS needs more time and memory for these than a quick run has, so expect gaps to the best known.
datasets: [mibtel, sp500, nasdaq]
grid:
  objective: cvar
  confidence: 0.9
  alpha: 2
solvers: [palm]
time_limit: 2s
full:
  grid:
    alpha: [2, 3, 5, 10]
  time_limit: 60s

tables:
  - name: cvar-large-gaps
    caption: Mean gap to the optimum, for CVaR on the largest datasets
    rows: [{value: dataset}, {value: dataset.assets}]
    across: solver
    columns: [{value: mean(gap_to_optimum), format: .2%}]

figures:
  - {name: gaps, preset: gap_profile}
