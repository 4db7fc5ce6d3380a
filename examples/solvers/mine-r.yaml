datasets: [simple]
grid: {alpha: [1, 3], rho: 0.002}
solvers:
  - {name: mine-r, command: [Rscript, mine.R]}
