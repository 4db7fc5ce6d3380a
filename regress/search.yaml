# Real data on which the search has work to do, so that a weaker bound shows in the nodes.
name: search
cells:
  - {dataset: {name: port2, scale: 4}, alpha: [3, 6], rho: 0.008}
  - {dataset: {name: port4, scale: 4}, alpha: [5, 10], rho: 0.01}
  - {dataset: sp500, alpha: 5, rho: 0.009, rho_exact: true}
  - dataset: us65
    alpha: 6
    groups:
      - {name: staples, sector: Consumer Staples, max_assets: 1}
      - {name: discretionary, sector: Consumer Discretionary, min_weight: 0.3}
solvers: [swap]
