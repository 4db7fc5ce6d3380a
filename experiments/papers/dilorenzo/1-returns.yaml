name: dilorenzo-returns
title: "Di Lorenzo, Liuzzi, Rinaldi, Schoen and Sciandrone: the sparsest portfolio"
description: |
  The data is the paper's own: weekly log returns, with the first 212 for estimation. βmin is the return of the
  minimum-variance portfolio. The paper takes βmax from another source, so it is shown beside the highest mean.
datasets: [ftse100, sp500, nasdaq]

published:
  file: returns.csv
  source: Section 5.1
  values: {beta_min: return}
  show: {beta_max: dataset.max_mean}

tables:
  - name: returns
    caption: The ends of the grid of returns
    rows: [{value: dataset}, {value: dataset.assets, title: n}]
    columns:
      - {value: return, title: βmin, format: .4e}
      - {value: printed.beta_min, title: printed βmin, format: .4e}
      - {value: dataset.max_mean, title: highest mean, format: .4e}
      - {value: printed.beta_max, title: printed βmax, format: .4e}
      - {value: printed.points, title: printed Nβ}
      - {value: nnz, title: assets at βmin}
