"""Moves a second in this checkout against another, such as the last release, in one run.

    git worktree add /tmp/other COMMIT
    python benchmarks/search_speed.py /tmp/other [SCHEDULE DISRUPTION...]

Without files, it uses late flights and an absence on the generated airline. The two checkouts have the same seeds and
iterations. They run at once on one core and are timed by processor time, so that a machine's changes of speed hit both.
"""

import argparse
import gzip
import json
import os
import subprocess
import sys
import time
from datetime import timedelta
from pathlib import Path
from statistics import geometric_mean


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("files", type=Path, nargs="*", help="a schedule, then disruptions")
    parser.add_argument("--iterations", type=int, default=500_000)
    parser.add_argument("--seeds", type=int, default=4)
    arguments = parser.parse_args()
    schedule, disruptions = _read(arguments.files) if arguments.files else _generate()
    timers = [_start_timer(checkout) for checkout in (Path(__file__).parent.parent, arguments.other)]
    ratios = []
    print(f"{'Million moves a second':24} {'this':>6} {'other':>6} {'ratio':>6}")
    for name, disruption in disruptions.items():
        rates: list[list[float]] = [[], []]
        for seed in range(arguments.seeds):
            options = {"seed": seed, "iterations": arguments.iterations, "proposals": 1, "time_budget_seconds": 3600}
            request = json.dumps([schedule, disruption | {"options": options}])
            for own, rate in zip(rates, _ask(timers, request), strict=True):
                own.append(rate)
        this, other = map(geometric_mean, rates)
        ratios.append(this / other)
        print(f"{name:24} {this / 1e6:6.2f} {other / 1e6:6.2f} {this / other:6.3f}", flush=True)
    print(f"{'Geometric mean':38} {geometric_mean(ratios):6.3f}")
    for timer in timers:
        timer.communicate()


def _read(files: list[Path]) -> tuple[dict, dict[str, dict]]:
    schedule, *disruptions = (
        json.loads(gzip.decompress(x.read_bytes()) if x.suffix == ".gz" else x.read_bytes()) for x in files
    )
    return schedule, {path.stem: disruption for path, disruption in zip(files[1:], disruptions, strict=True)}


def _generate() -> tuple[dict, dict[str, dict]]:
    from solver.study.airline import generate_airline
    from solver.study.disruptions import flight_delays, unavailable_resources

    airline = generate_airline()
    # Without defaults, some of which the other checkout may not know.
    return airline.model_dump(mode="json", exclude_defaults=True), {
        f"{name} after {hours} h": kind(airline, airline.flights[0].departure + timedelta(hours=hours), 1).to_json()
        for name, kind in (("FD", flight_delays), ("UR", unavailable_resources))
        for hours in (4, 8, 12)
    }


def _start_timer(checkout: Path) -> subprocess.Popen[str]:
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    command = [sys.executable, __file__, "--time"]
    return subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def _ask(timers: list[subprocess.Popen[str]], request: str) -> list[float]:
    """Each prepares the problem and says so; then both search."""
    for line in (request, "go"):
        for timer in timers:
            print(line, file=timer.stdin, flush=True)
        replies = [timer.stdout.readline() for timer in timers]
    return [*map(float, replies)]


def _time_requests() -> None:
    """Runs in each checkout, so it uses only what both have."""
    from solver import read_disruption, read_schedule
    from solver.model.prepare import prepare
    from solver.search.start import warm_up
    from solver.solving import search

    warm_up()
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    while line := sys.stdin.readline():
        schedule, disruption = json.loads(line)
        problem = prepare(read_schedule(schedule), read_disruption(disruption))
        print("ready", flush=True)
        sys.stdin.readline()
        began = time.process_time()
        iterations = sum(published.iterations for published in search(problem) if published.goal == "lowest_cost")
        print(iterations / (time.process_time() - began), flush=True)


if __name__ == "__main__":
    _time_requests() if sys.argv[1:] == ["--time"] else main()
