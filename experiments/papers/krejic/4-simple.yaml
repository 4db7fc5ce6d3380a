name: krejic-simple
title: The frontiers of the Simple case
datasets: [simple]
cells:
  - {alpha: [1, 2, 3, 4, 5, 6], rho: {points: 60}, tags: {part: frontier}}
  - {tags: {part: MVP}}
  - {rho: 0.002, tags: {part: MP}}
solvers: [pspg]

tables:
  - name: simple-frontiers
    caption: PSPG along the frontiers of the Simple case
    where: {solver: pspg, tags.part: frontier}
    rows: [{value: alpha}]
    columns:
      - {value: count(status), title: points}
      - {value: mean(valid), title: valid, format: .0%}
      - {value: mean(at_optimum), title: at optimum, format: .0%}
      - {value: median(gap_to_optimum), title: median gap, format: .2%}

figures:
  - name: figure-1
    caption: >-
      Figure 1. Risk against return for the Simple case: the proved frontier for each α under PSPG's points, the six
      assets, the portfolio of least variance (MVP), and that of least variance with a return of 0.002 (MP).
    x: risk
    y: return
    panels: alpha
    shared: true
    layers:
      - {draw: frontier, where: {solver: exact, tags.part: frontier}}
      - {draw: points, where: {solver: pspg, tags.part: frontier}}
      - {draw: assets}
      - {draw: star, label: MVP, everywhere: true, where: {solver: exact, tags.part: MVP}}
      - {draw: star, label: MP, everywhere: true, where: {solver: exact, tags.part: MP}}
