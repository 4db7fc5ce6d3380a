name: mousavi-indices
title: Table 2, on three indices
description: |
  Weekly returns of MIBTEL, S&P 500 and NASDAQ stocks, with the settings and the tolerance of Table 1. The paper
  names no source for them; these are the public files with the same numbers of stocks.

  PADM's quadratic programmes are solved here by a warm-started active-set method, whose cost follows the few assets
  held. With a general solver in its place, PADM would be far slower.
datasets: [mibtel, sp500, nasdaq]
grid: {alpha: [20, 50, 100], tradeoff: 0.5}
tolerance: 1.0e-4
solvers:
  - {name: pd, params: {eps_outer: 1.0e-4, tighten: false, answer: x, max_inner: 100000}}
  - {name: padm, params: {eps_outer: 1.0e-4}}

published:
  file: table-2.csv
  source: Table 2
  solvers: {exact: mosek, pd: pd, padm: padm}
  values: {return: return, variance: variance, sharpe: sharpe}
  show: {seconds: seconds}
  not_comparable: The paper's data or its scale differ from the public files, on which the limit k never binds.

claims:
  - text: PD is faster than PADM on the indices
    where: {solver: pd}
    each: seconds < of("padm", seconds)
  - text: PD is faster than the exact solver
    where: {solver: pd}
    each: seconds < reference.seconds
  - text: PD's objective is at least as good as PADM's (within 1%, for the loose tolerance)
    where: {solver: pd}
    each: objective <= of("padm", objective) + 0.01 * abs(of("padm", objective))
  - text: PD has a smaller Sharpe ratio gap than PADM
    where: {solver: pd}
    each: abs(sharpe - reference.sharpe) <= of("padm", abs(sharpe - reference.sharpe))
  - text: The limit k binds on the indices, as the paper's optima change with it
    where: {solver: exact}
    each: nnz == alpha
  - text: The printed returns of Mosek are within reach of the public data, that is, at most the best asset's mean
    where: {solver: exact}
    each: printed.return <= dataset.max_mean

tables:
  - name: table-2
    caption: Table 2. Returns, risks, Sharpe ratios and times for 226, 476 and 2,196 stocks
    rows: [{value: dataset}, {value: alpha, title: k}, {value: solver}]
    columns:
      - {value: return, format: .4f}
      - {value: variance, title: risk, format: .4e}
      - {value: sharpe, title: Sr, format: .4f}
      - {value: seconds, title: time, format: .4f}
      - {value: abs(return - reference.return) / (abs(reference.return) + 1), title: re gap, format: .4f}
      - {value: abs(variance - reference.variance) / (reference.variance + 1), title: ri gap, format: .4f}
      - {value: abs(sharpe - reference.sharpe) / (abs(reference.sharpe) + 1), title: Sr gap, format: .4f}
      - {value: nnz}
      - {value: gap_to_optimum}
    notes: A negative gap to the optimum comes from the short positions that the tolerance of 1e-4 lets through.

figures:
  - name: figure-1
    caption: Figure 1. Times of Table 2 against the sparsity level.
    panels: dataset
    x: {value: alpha, title: k}
    y: {value: seconds, log: true}
