datasets: [simple]
grid: {alpha: [2, 3]}
solvers:
  - calmest
  - {name: calmest, label: calmest-2, params: {power: 2}}
