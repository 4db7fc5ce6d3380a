"""Time pandas' read_csv and cov on a file of prices, for BenchmarkRead in datasets.

Prints the median seconds of five runs, and the trace of the returns' covariance.
Turning prices into returns and parsing the dates are left out of the timing,
which favours pandas.
"""

import statistics
import sys
import time

import pandas as pd


def measure(path: str) -> tuple[float, float]:
    start = time.perf_counter()
    prices = pd.read_csv(path, index_col=0)
    reading = time.perf_counter() - start
    returns = prices.pct_change().dropna().copy()
    start = time.perf_counter()
    covariance = returns.cov()
    return reading + time.perf_counter() - start, float(covariance.to_numpy().trace())


if __name__ == "__main__":
    runs = [measure(sys.argv[1]) for _ in range(5)]
    print(statistics.median(seconds for seconds, _ in runs), runs[0][1])
