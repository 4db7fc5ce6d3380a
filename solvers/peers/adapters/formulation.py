"""The papers' mixed-integer program for a request, with its data scaled.

The columns are the weights x, then a binary z for each asset where a limit
needs one, then CVaR's threshold and its excess loss in each period.
"""

import json
import math
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]

# The gap asked of a solver lies just inside the one that is wanted, so that it
# still holds when the checker recomputes the objective.
GAP_MARGIN = 0.99
GAP_FLOOR = 1e-6  # the least denominator of a relative gap, once scaled
FEASIBILITY = 1e-9  # of rows and of binaries
TARGET_SLACK = 1e-7  # lets the same portfolio, rounded otherwise, meet a target


@dataclass
class Row:
    """The constraint lower <= sum of values[k] * column columns[k] <= upper."""

    columns: list[int]
    values: list[float]
    lower: float
    upper: float


class Program:
    """Minimise cost'v, plus x'Qx unless that has a cap, subject to the rows."""

    def __init__(self, request: Json) -> None:
        self.request = request
        self.n = len(request["assets"])
        self.cost: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.rows: list[Row] = []
        self.binaries = range(0)
        self.quadratic: list[list[float]] | None = None  # Q
        self.capped = False  # x'Qx <= 1
        self.unit = 1.0  # of the objective, in the request's units
        self.gap: float = GAP_MARGIN * request["params"]["gap"]

        self.weights = self._add_columns(0, 0, request["upper"])
        self._add_sum(self.weights, 1, 1)
        self._add_return()
        self._add_holdings()
        self._add_groups()
        self._add_objective()

    def target(self) -> float | None:
        """Return the scaled objective at which to stop, if there is one."""
        if "target" not in self.request:
            return None
        target: float = self.request["target"] / self.unit
        return target + TARGET_SLACK * max(abs(target), GAP_FLOOR)

    def answer(self, values: list[float] | None, bound: float | None) -> Json:
        """Put a solver's columns and bound in the request's terms."""
        answer: Json = {}
        if values is not None:
            answer["weights"] = [w if w > FEASIBILITY else 0.0 for w in values[: self.n]]
        if bound is not None and abs(bound) < 1e19:  # the solvers' infinity is 1e20
            if self.request["objective"] == "variance" and "tradeoff" not in self.request:
                bound = max(bound, 0.0)  # a tolerance below 0 would leave an optimum of 0 unproved
            whole = self.request["objective"] == "sparsest"
            answer["bound"] = math.ceil(bound - 1e-6) if whole else bound * self.unit
        return answer

    def _add_columns(self, cost: float, lower: float, upper: list[float]) -> range:
        first = len(self.cost)
        self.cost += [cost] * len(upper)
        self.lower += [lower] * len(upper)
        self.upper += upper
        return range(first, len(self.cost))

    def _add_sum(self, columns: Iterable[int], lower: float, upper: float) -> None:
        members = list(columns)
        self.rows.append(Row(members, [1.0] * len(members), lower, upper))

    def _add_return(self) -> None:
        if "rho" in self.request:
            mean = self.request["mean"]
            size = max(map(abs, mean)) or 1.0
            rho = self.request["rho"] / size
            upper = rho if self.request.get("rho_exact") else math.inf
            self.rows.append(Row(list(self.weights), [m / size for m in mean], rho, upper))

    def _add_holdings(self) -> None:
        request = self.request
        counted = any("max_assets" in group for group in request.get("groups", []))
        if not counted and not {"alpha", "min_weight", "sparsest"} & set(request["features"]):
            return
        self.binaries = self._add_columns(request["objective"] == "sparsest", 0, [1.0] * self.n)
        for x, z in enumerate(self.binaries):
            self.rows.append(Row([x, z], [1, -request["upper"][x]], -math.inf, 0))
            if request["lower"][x] > 0:
                self.rows.append(Row([x, z], [1, -request["lower"][x]], 0, math.inf))
        if "alpha" in request["features"]:
            self._add_sum(self.binaries, -math.inf, request["alpha"])
        if "min_assets" in request["features"]:
            self._add_sum(self.binaries, request["min_assets"], math.inf)

    def _add_groups(self) -> None:
        position = {name: i for i, name in enumerate(self.request["assets"])}
        for group in self.request.get("groups", []):
            members = [position[name] for name in group["assets"]]
            if "max_assets" in group:
                self._add_sum((self.binaries[i] for i in members), -math.inf, group["max_assets"])
            if "min_weight" in group:
                self._add_sum(members, group["min_weight"], math.inf)
            if "max_weight" in group:
                self._add_sum(members, -math.inf, group["max_weight"])

    def _add_objective(self) -> None:
        request = self.request
        variances = [row[i] for i, row in enumerate(request["covariance"]) if row[i] > 0]
        typical = statistics.median(variances or [1.0])
        if request["objective"] == "variance":
            self.unit = typical
            self._set_quadratic(typical)
        elif request["objective"] == "cvar":
            self.unit = math.sqrt(typical)
            self._add_tail()
        elif "max_variance" in request:
            self.capped = True
            self._set_quadratic(max(request["max_variance"], GAP_FLOOR**2 * typical))
        for i, mean in enumerate(request["mean"]):
            self.cost[i] = -request.get("tradeoff", 0) * mean / self.unit

    def _set_quadratic(self, unit: float) -> None:
        self.quadratic = [[q / unit for q in row] for row in self.request["covariance"]]

    def _add_tail(self) -> None:
        """Add the linear program of Rockafellar and Uryasev."""
        returns = self.request["returns"]
        tail = (1 - self.request["confidence"]) * len(returns)
        (threshold,) = self._add_columns(1, -math.inf, [math.inf])
        excesses = self._add_columns(1 / tail, 0, [math.inf] * len(returns))
        for period, excess in zip(returns, excesses, strict=True):
            values = [r / self.unit for r in period] + [1, 1]
            self.rows.append(Row([*self.weights, threshold, excess], values, 0, math.inf))


def serve(solve: Callable[[Program, Callable[[], float]], Json], describe: Callable[[], Json]) -> None:
    """Answer the request on standard input, or describe the solver if there is none.

    solve gets the program, and a function that gives the seconds left.
    """
    start = time.monotonic()
    text = sys.stdin.buffer.read()
    if not text:
        print(json.dumps(describe()))
        return
    request = json.loads(text)
    deadline = start + request.get("time_limit", 1e9)
    print(json.dumps(solve(Program(request), lambda: max(deadline - time.monotonic(), 1e-3))))
