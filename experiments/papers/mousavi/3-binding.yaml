name: mousavi-binding
title: A grid on which the limit binds
description: |
  The paper's cells are convex problems in effect, so this grid lowers τ and k. The methods have their default
  parameters, which run until the portfolio passes the checker's usual 1e-6. The paper leaves the safeguard Υ open
  above a bound: pd has a loose one, and pd-guarded the least allowed, which sends it back to a feasible point sooner.
datasets: [us133, mibtel, sp500, nasdaq]
grid: {alpha: [3, 5, 10], tradeoff: [0.02, 0.1]}
solvers:
  - pd
  - {name: pd, label: pd-guarded, params: {upsilon: 1.0e-12}}
  - padm
time_limit: 5s
full: {time_limit: 10m}

claims:
  - text: PD is faster than PADM where the limit binds
    where: {solver: pd}
    each: seconds < of("padm", seconds)
  - text: PD's objective is at least as good as PADM's (in half of the cells or more)
    where: {solver: pd}
    each: objective <= of("padm", objective)
    share: 0.5
  - text: With the least Υ, PD's objective is at least as good as PADM's (in half of the cells or more)
    where: {solver: pd-guarded}
    each: objective <= of("padm", objective)
    share: 0.5
  - text: PD is competitive with the exact solver (taken as a median gap of 5% at most)
    where: {solver: pd}
    overall: median(gap_to_optimum) <= 0.05
    sides: the median relative gap

tables:
  - name: binding
    caption: PD and PADM where the limit binds
    rows: [{value: dataset}, {value: tradeoff, title: τ}, {value: alpha, title: k}]
    columns:
      - {value: objective, title: best known, format: .4e, where: {solver: exact}}
      - {value: status, where: {solver: exact}}
      - {value: nnz, where: {solver: exact}}
      - {value: gap_to_optimum, title: PD gap, where: {solver: pd}}
      - {value: gap_to_optimum, title: guarded gap, where: {solver: pd-guarded}}
      - {value: gap_to_optimum, title: PADM gap, where: {solver: padm}}
      - {value: seconds, title: exact time, format: .4f, where: {solver: exact}}
      - {value: seconds, title: PD time, format: .4f, where: {solver: pd}}
      - {value: seconds, title: PADM time, format: .4f, where: {solver: padm}}
    notes: The objective is a variance less a return and can lie near 0, which magnifies a relative gap.

figures:
  - {name: gaps, preset: gap_profile}
