# Every part of the model, for the solvers that take it whole.
name: model
datasets:
  - {generate: {assets: 40, seed: 1}}
cells:
  - {alpha: 5}
  - {alpha: 5, rho: 0.004, rho_exact: true}
  - {alpha: 4, tradeoff: 0.1}
  - {alpha: 8, min_weight: 0.08, max_weight: 0.2, rho: 0.003}
  - {min_assets: 12, min_weight: 0.05, rho: 0.0045}
  - {alpha: 3, max_weight: 0.3} # infeasible
solvers: [swap]
