name: krejic-synthetic
title: A synthetic stand-in
description: >
  Some of the OR-Library data is not available, so this runs the same comparison on a generated market.
  Its numbers say nothing about the paper's.
stand_in_for: [port1, port2, port3, port4, port5]
datasets:
  - {generate: {assets: 31, seed: 1}}
grid:
  alpha: [1, 2, 3, 4, 5, 10, 15, 20, 31]
  rho: {fraction: [0.1]}
solvers: [pspg]

tables:
  - name: synthetic
    caption: Performance of PSPG and the exact solver on a generated market, which is not in the paper
    where: {solver: [pspg, exact]}
    rows: [{value: solver, title: Algorithm}, {value: alpha}]
    columns:
      - {value: return, format: .4f}
      - {value: risk, format: .4f}
      - {value: nnz}
      - {value: 'if(is_reference, nodes, iterations)', title: Iter}
      - {value: 'if(is_reference, "", inner_iterations)', title: Iter-SPG}
      - {value: seconds, title: time, format: .4f}
      - {value: metrics.tau, title: τ, format: .6f}
      - {value: 'if(is_reference, "", fcnt)', title: fcnt}
      - {value: rho, format: .5g}
      - {value: objective / optimum - 1, title: gap to optimum, format: .1%}
