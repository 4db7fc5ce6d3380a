name: cvar
datasets:
  - {generate: {assets: 15, periods: 80, seed: 3}}
grid: {objective: cvar, confidence: 0.9, alpha: [2, 3, 4]}
reference: none # so that the gate needs no HiGHS
solvers: [palm]
