"""How long a controller waits after asking for something else.

    python benchmarks/steering.py [SCHEDULE]

It starts its own service with two workers, on loopback. Each trial reports lost aircraft or crew and late flights,
and steers the first proposal. Without a file, the airline is a generated one of 1,000 flights.
"""

import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from statistics import median
from typing import Any

from solver import Schedule, generate_airline, read_schedule
from solver.study.disruptions import flight_delays, unavailable_resources
from tests.app.harness import Service, ok

TRIALS, SECONDS = 10, 4

waits: defaultdict[str, list[float]] = defaultdict(list)


@contextmanager
def timed(name: str) -> Iterator[None]:
    began = time.perf_counter()
    yield
    waits[name].append(time.perf_counter() - began)


def ban_on(change: dict[str, Any]) -> dict[str, str] | None:
    before, after, flight = change["before"], change["after"], change["flight"]
    if after["aircraft"] != before["aircraft"]:
        return {"type": "aircraft", "aircraft": after["aircraft"], "flight": flight}
    newcomers = [who for who in after["crew"] if who not in before["crew"]]
    return {"type": "crew", "crew": newcomers[0], "flight": flight} if newcomers else None


def trial(service: Service, airline: Schedule, seed: int) -> None:
    now = min(x.departure for x in airline.flights) + timedelta(hours=3 + seed)
    events = [x.to_json() for draw in (unavailable_resources, flight_delays) for x in draw(airline, now, seed).events]
    body = {"schedule_id": service.upload(airline), "now": now.isoformat(), "events": events}
    best = service.finish(service.post_disruption(body | {"options": {"time_budget_seconds": SECONDS}}))["proposals"][0]
    path, swap = f"/proposals/{best['id']}", next(filter(ban_on, best["changes"]), None)
    if swap is None:
        return
    with timed("Untick an action"):
        ok(service.client.post(f"{path}/variants", json={"leave_out": [swap["action"]]}), 201)
    with timed("Then move a flight"):
        change = {"flight": swap["flight"], "after": {"departure": swap["after"]["arrival"]}}
        ok(service.client.post(f"{path}/variants", json={"changes": [change]}), 201)
    with timed("List its spares"):
        service.get(f"{path}/spares", flight=swap["flight"])
    others = [x["number"] for x in best["actions"] if x["number"] != swap["action"]]
    with timed("Not this, to the first new answer"):
        steering = {"forbid": [ban_on(swap)], "keep_actions": others[:3]}
        job, revision = ok(service.client.post(f"{path}/solve", json=steering), 202)["job_id"], 0
        while not (answer := service.get(f"/jobs/{job}/proposals", wait=30, after=revision))["proposals"]:
            revision = answer["revision"]
    service.finish(job)


def main(files: list[str]) -> None:
    airline = read_schedule(files[0]) if files else generate_airline(flights_per_day=250, days=4)
    with tempfile.TemporaryDirectory() as folder, Service(data_dir=Path(folder)) as service:
        for seed in range(TRIALS):
            trial(service, airline, seed)
    print(f"{f'{len(airline.flights):,} flights; seconds':<36}{'trials':>8}{'median':>8}{'worst':>8}")
    for name, seconds in waits.items():
        print(f"{name:<36}{len(seconds):>8}{median(seconds):>8.2f}{max(seconds):>8.2f}")


if __name__ == "__main__":
    main(sys.argv[1:])
