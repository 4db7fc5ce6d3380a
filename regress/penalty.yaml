name: penalty
datasets:
  - {generate: {assets: 30, seed: 2}}
grid: {alpha: [2, 4], tradeoff: [0.05, 0.2]}
reference: none
solvers: [pd, padm, palm]
