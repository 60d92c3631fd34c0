"""Measures what the search's weights and probabilities are worth, on generated airlines.

    python benchmarks/tuning.py 'rebuild_*'               # halve and double these
    python benchmarks/tuning.py '*.cancel_trip' --drop    # switch these off, in place of halving them

Each run draws a value for every chosen name at once, so all the runs count towards each name's effect. No clock is
involved, and the same arguments give the same table.
"""

import argparse
import os
import time
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from math import log, sqrt
from random import Random
from statistics import fmean, pstdev

from solver.model.problem import Problem
from solver.search.board import MAIN_GOALS, LocalBoard
from solver.search.start import run_start, warm_up
from solver.search.tuning import Tuning, default_tuning
from solver.study.bench.instances import generated, storms_of
from solver.study.bench.settings import MOST_SECONDS, SLACK, Settings

MOST_EXCESS = 0.5  # of a run's logarithmic cost over the best. A plan with more faults than the best counts as this
CLEAR = 2.5  # standard errors


def problems(airlines: int, iterations: int) -> list[Problem]:
    """Delays, an absence and each storm, on each airline."""
    each = (Settings(instances=1, seed=seed, seconds=MOST_SECONDS) for seed in range(1, airlines + 1))
    return [x.problem(iterations=iterations) for settings in each for x in generated(settings) + storms_of(settings)]


def values_to_try(patterns: list[str], drop: bool) -> dict[str, tuple[int, int, int]]:
    """A lower value, the default and a higher one."""
    chosen = {name: x for name, x in default_tuning().items() if any(fnmatch(name, pattern) for pattern in patterns)}
    return {
        name: (0 if drop else (x + 1) // 2, x, min(2 * x, (99 + x) // 2) if name.endswith("_percent") else 2 * x)
        for name, x in chosen.items()
    }


def excesses(problem: Problem, tunings: list[Tuning]) -> list[float]:
    """How much dearer each tuning's plan is than the mean, on a logarithmic scale."""

    def search(number: int) -> tuple[int, int, int]:
        board = LocalBoard()
        run_start(problem, number, time.time() + MOST_SECONDS, board, tuning=tunings[number])
        return min((x.fault, MAIN_GOALS.index(x.goal), x.objective) for x in board.read() if x.goal in MAIN_GOALS)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = [*pool.map(search, range(len(tunings)))]
    *best, least = min(results)
    found = [
        min(MOST_EXCESS, log((max(0, cost) + SLACK) / (max(0, least) + SLACK))) if faults == best else MOST_EXCESS
        for *faults, cost in results
    ]
    mean = fmean(found)
    return [x - mean for x in found]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("patterns", nargs="+", help="names from default_tuning(), with * for any part")
    parser.add_argument("--drop", action="store_true", help="try 0 as the lower value")
    parser.add_argument("--airlines", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=6, help="of each value on each disruption")
    parser.add_argument("--iterations", type=int, default=100_000)
    arguments = parser.parse_args()
    if not (values := values_to_try(arguments.patterns, arguments.drop)):
        parser.error(f"no name matches; choose from {', '.join(default_tuning())}")
    if min(arguments.airlines, arguments.repeats, arguments.iterations) < 1:
        parser.error("--airlines, --repeats and --iterations must be 1 or more")
    warm_up()
    random, runs = Random(1), list[tuple[Tuning, float]]()
    for problem in problems(arguments.airlines, arguments.iterations):
        columns = [random.sample(own * arguments.repeats, 3 * arguments.repeats) for own in values.values()]
        tunings: list[Tuning] = [dict(zip(values, row, strict=True)) for row in zip(*columns, strict=True)]
        runs += zip(tunings, excesses(problem, tunings), strict=True)
    report(values, runs)


def report(values: dict[str, tuple[int, int, int]], runs: list[tuple[Tuning, float]]) -> None:
    error = pstdev(excess for _, excess in runs) * sqrt(6 / len(runs))
    print(f"Cost against the default, over {len(runs)} runs. The standard error is {error:.1%}.")
    for name, (lower, default, higher) in values.items():
        mean = {x: fmean(excess for tuning, excess in runs if tuning[name] == x) for x in (lower, default, higher)}
        best = min(mean, key=mean.__getitem__)
        cells = (f"{x:6}: {mean[x] - mean[default]:+6.1%}" for x in (lower, higher))
        print(f"{name:44} {default:6}", *cells, f"  use {best}" * (mean[default] - mean[best] > CLEAR * error))


if __name__ == "__main__":
    main()
