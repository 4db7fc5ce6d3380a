name: sparsest
datasets:
  - {generate: {assets: 40, seed: 4}}
grid:
  objective: sparsest
  rho_exact: true
  rho: {fraction: [0.2, 0.5]}
  max_variance: {fraction: [0.3, 0.7], alpha: 3}
solvers: [swap, {name: fwmbh, params: {local_runs: 50}}]
