"""The quality guard: the search's costs with fixed seeds and iterations, against those in quality.json.

    python benchmarks/quality.py            # fails if the search has become worse
    python benchmarks/quality.py --record   # after a change that is meant to move the costs

No clock is involved, so one version of the search always gives the same figures.
"""

import argparse
import json
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path
from statistics import geometric_mean

from solver import Disruption, Schedule, generate_airline, read_disruption, solve
from solver.study.bench.settings import SLACK
from solver.study.disruptions import flight_delays, unavailable_resources

RECORDED = Path(__file__).with_name("quality.json")
SEEDS, ITERATIONS = 8, 40_000
# Any change to the search draws other random numbers. These allow for that: see docs/benchmarks.md.
MOST_OVERALL, MOST_FOR_A_CASE, MOST_LEGAL_RUNS_LOST = 1.05, 1.5, 4


def cases(airline: Schedule) -> Iterator[tuple[str, Disruption]]:
    for hours in (5, 8, 11):
        now = airline.flights[0].departure + timedelta(hours=hours)
        closure = {"type": "airport_closed", "airport": airline.airports[0].code, "start": now}
        yield f"FD after {hours} h", flight_delays(airline, now, hours)
        yield f"UR after {hours} h", unavailable_resources(airline, now, hours)
        events = [closure | {"end": now + timedelta(hours=1)}]
        yield f"Hub closed after {hours} h", read_disruption({"now": now, "events": events})


def measure(airline: Schedule, disruption: Disruption, first_seed: int) -> dict[str, int]:
    """Over the seeds: how many give a legal plan, and the geometric mean of the recovery cost."""
    best = []
    for seed in range(first_seed, first_seed + SEEDS):
        options = disruption.options.but(seed=seed, iterations=ITERATIONS, proposals=1, time_budget_seconds=3600)
        best.append(solve(airline, disruption.but(options=options)).proposals[0])
    cost = geometric_mean(max(0, x.cost.recovery) + SLACK for x in best) - SLACK
    return {"legal": sum(x.feasible for x in best), "cost": round(cost)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--record", action="store_true", help="write these costs to quality.json")
    parser.add_argument("--first-seed", type=int, default=0, help="to see how much other seeds move the costs")
    arguments = parser.parse_args()
    airline = generate_airline(seed=7)
    disruptions = dict(cases(airline))
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda x: measure(airline, x, arguments.first_seed), disruptions.values())
        measured = dict(zip(disruptions, results, strict=True))
    if arguments.record:
        RECORDED.write_text(json.dumps(measured, indent=2) + "\n")
    if complaints := compare(measured, json.loads(RECORDED.read_text())):
        sys.exit("The search is worse than recorded: " + "; ".join(complaints))


def compare(measured: dict[str, dict[str, int]], recorded: dict[str, dict[str, int]]) -> list[str]:
    """Prints a table, and returns what is worse than allowed."""
    complaints, ratios = [], []
    print(f"{'':24} {'Legal':>5} {'Cost':>9} {'Recorded':>9} {'Ratio':>6}")
    for name, now in measured.items():
        then = recorded[name]
        ratio = (now["cost"] + SLACK) / (then["cost"] + SLACK)
        print(f"{name:24} {now['legal']:5} {now['cost']:9,} {then['cost']:9,} {ratio:6.3f}")
        if then["legal"] == SEEDS:  # an illegal plan's cost says little
            ratios.append(ratio)
            if ratio > MOST_FOR_A_CASE:
                complaints.append(f"{name} costs {ratio:.2f} times as much")
    overall = geometric_mean(ratios)
    print(f"{'Geometric mean':50} {overall:6.3f}")
    if overall > MOST_OVERALL:
        complaints.append(f"the geometric mean is {overall:.3f}")
    legal, was_legal = (sum(x["legal"] for x in run.values()) for run in (measured, recorded))
    if legal < was_legal - MOST_LEGAL_RUNS_LOST:
        complaints.append(f"{legal} runs are legal, and {was_legal} were")
    return complaints


if __name__ == "__main__":
    main()
