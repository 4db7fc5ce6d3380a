name: mine
datasets: [simple, {generate: {assets: 10}}]
grid:
  alpha: [2, 5]
  rho: {fraction: [0.3]}
solvers:
  - {name: mine, command: [python3, mine.py]}
  - {name: mine, label: mine-polished, command: [python3, mine.py], polish: true}
  - swap
  - highs
  - cplex
  - scip
time_limit: 10s
