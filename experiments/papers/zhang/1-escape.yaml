name: zhang-escape
title: "Zhang, Leung and Aravkin: relaxation with limits by group"
description: |
  Each of 100 trials solves the problem on a random subset of k assets, starts proximal gradient steps there, and
  counts whether they end lower. The share depends on the step, which the paper does not give, so there are two: 1/L
  and 10/L. Here and below γ = 0.1 and β = 0.9 are assumed, and us65 stands in for the paper's 65 stocks.
datasets:
  - {name: us65, sample: {assets: 15, seed: 1}, variant: n = 15}
  - {name: us65, sample: {assets: 30, seed: 1}, variant: n = 30}
  - {name: us65, sample: {assets: 45, seed: 1}, variant: n = 45}
grid: {alpha: [1, 2, 3, 4]}
cells:
  - {tradeoff: 0.1}
  - {objective: cvar, confidence: 0.9}
reference: none
solvers:
  - {name: palm, label: palm-1/L, params: {starts: 100, relax: false, fista: false, max_outer: 1}}
  - {name: palm, label: palm-10/L, params: {starts: 100, relax: false, fista: false, max_outer: 1, step: 10}}

published:
  file: table-i.csv
  source: Table I
  match: {model: goal, assets: dataset.assets, alpha: alpha}
  values: {improved: metrics.improved}
  not_comparable: The paper lists neither its stocks nor its step.

claims:
  - text: With k = 1 the method always stays where it starts (step 1/L)
    where: {solver: palm-1/L, alpha: 1}
    each: metrics.improved == 0
  - text: With k = 1 the method always stays where it starts (step 10/L)
    where: {solver: palm-10/L, alpha: 1}
    each: metrics.improved == 0
  - text: For Markowitz with k above 1, most trials improve (step 1/L)
    where: {solver: palm-1/L, goal: variance, alpha: {min: 2}}
    each: metrics.improved > 0.5
  - text: For Markowitz with k above 1, most trials improve (step 10/L)
    where: {solver: palm-10/L, goal: variance, alpha: {min: 2}}
    each: metrics.improved > 0.5

tables:
  - name: table-i
    caption: Table I. The share of trials that reach a lower objective, by k
    rows: [{value: goal, title: Model}, {value: solver}, {value: dataset.assets, title: n}]
    across: alpha
    columns: [{value: metrics.improved, title: share, format: .2f}]

figures:
  - name: shares
    caption: The shares of Table I.
    panels: [goal, dataset.assets]
    shared: true
    x: {value: alpha, title: k}
    y: {value: metrics.improved, title: share that improves}
