name: league-target
title: Least variance at a target return
datasets: [simple, port1, port2, port3, port4, port5, eurostoxx50, ftse100, mibtel, sp500, nasdaq, us133, us65]
grid:
  alpha: 5
  rho: {fraction: [0.4]}
solvers:
  - swap
  - pspg
  - {name: pspg, label: pspg-exact, params: {projection: exact}}
time_limit: 2s
full:
  grid:
    alpha: [2, 3, 5, 10]
    rho: {fraction: [0.1, 0.4, 0.7]}
  time_limit: 60s

tables:
  - name: target-gaps
    caption: Mean gap to the optimum, for the least variance at a target return
    rows: [{value: dataset}, {value: dataset.assets}]
    across: solver
    columns: [{value: mean(gap_to_optimum), format: .2%}]

figures:
  - {name: gaps, preset: gap_profile}
