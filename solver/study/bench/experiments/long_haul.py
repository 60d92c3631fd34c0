"""Late departures, groundings and sick pilots on a long-haul fleet."""

from collections.abc import Iterator
from datetime import timedelta
from random import Random
from typing import Any

from solver.model.reading import read_disruption
from solver.model.schedule import Flight
from solver.study.airline import generate_airline
from solver.study.bench.comparison import against_naive
from solver.study.bench.instances import Instance
from solver.study.bench.methods import Lab, naive
from solver.study.bench.report import Report
from solver.study.bench.settings import Settings
from solver.study.generator.long_haul import ROUTES
from solver.study.generator.network import HUB

KINDS = ("Held 2 to 3 h after report", "Aircraft out for 6 to 12 h", "Pilot sick")


def run(lab: Lab) -> Report:
    instances = [*_instances(lab.settings)]
    runs = lab.run(instances, {"naive": naive(), "search": lab.search()})
    note = f"The generated airline with {len(ROUTES)} long-haul routes, and every lever. Mean costs, with concessions."
    return Report(runs, [against_naive("Long haul", runs, note)])


def _instances(settings: Settings) -> Iterator[Instance]:
    """Each strikes the next route's first departure from the hub."""
    schedule = generate_airline(
        seed=settings.seed, flights_per_day=settings.flights_per_day, long_haul_routes=len(ROUTES)
    )
    random = Random(settings.seed)
    options = {
        "time_budget_seconds": settings.seconds,
        "seed": settings.seed,
        "proposals": 1,
        "allow_concessions": True,
    }
    for number in range(settings.instances):
        route = ROUTES[number % len(ROUTES)]
        flight = next(x for x in schedule.flights if (x.origin, x.destination) == (HUB, route.code))
        for place, (kind, (minutes_before, event)) in enumerate(zip(KINDS, _events(flight, random), strict=True), 1):
            now = flight.departure - timedelta(minutes=minutes_before)
            disruption = read_disruption({"now": now, "events": [event], "options": options})
            yield Instance(f"long-haul/{route.code}-{place}-{number + 1}", kind, None, schedule, disruption)


def _events(flight: Flight, random: Random) -> Iterator[tuple[int, dict[str, Any]]]:
    """One of each kind, with how many minutes before the departure it becomes known."""
    yield 30, {"type": "flight_delay", "flight": flight.id, "departure_delay_minutes": random.randint(120, 180)}
    start = flight.departure - timedelta(hours=3)
    grounded = {"start": start, "end": start + timedelta(hours=random.randint(6, 12))}
    yield 180, {"type": "aircraft_unavailable", "aircraft": flight.aircraft, **grounded}
    yield 180, {"type": "crew_unavailable", "crew": flight.crew[-1], "start": start, "end": start + timedelta(days=4)}
