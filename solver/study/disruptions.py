"""The paper's two kinds of disruption and four kinds of storm, drawn at random for any schedule."""

from collections import Counter
from datetime import datetime, timedelta
from math import ceil
from random import Random
from typing import Any

from solver.model.disruption import Disruption
from solver.model.reading import read_disruption
from solver.model.schedule import Flight, Schedule

DELAYED_SHARE = 0.25
DELAY_MINUTES = (1, 59)  # uniform: the paper's mean of 30, and its longest delay of about 55
BLOCKED_HALF_HOURS = (12, 24)
SOON = timedelta(minutes=60)
WARNING_HOURS, SHUT_HOURS, SNOW_HOURS = (1, 5), (3, 5), (5, 7)
SNOW_SHARE, SICK_SHARE, GROUNDED_SHARE = 0.6, 1 / 6, 1 / 12
REST = timedelta(hours=8)  # whoever has landed since then is still on duty
MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)


def flight_delays(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """FD: a quarter of the flights in the air land late. If none is, some of the next to leave are held instead."""
    random, flights = Random(f"fd {seed}"), [flight for flight in schedule.flights if not flight.cancelled]
    airborne = [flight for flight in flights if flight.standing_departure < now < flight.standing_arrival]
    candidates = airborne or _leaving_first([flight for flight in flights if flight.standing_departure >= now])
    events = []
    for flight in random.sample(candidates, min(len(candidates), max(1, round(DELAYED_SHARE * len(candidates))))):
        if airborne:
            field, already = "arrival_delay_minutes", flight.standing_arrival - flight.arrival
        else:
            field, already = "departure_delay_minutes", flight.standing_departure - flight.departure
        minutes = already // MINUTE + random.randint(*DELAY_MINUTES)
        events.append({"type": "flight_delay", "flight": flight.id, field: minutes})
    return read_disruption({"now": now, "events": events})


def unavailable_resources(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """UR: one or two flights about to leave the hub lose their aircraft, their crew or both for 6 to 12 hours."""
    random = Random(f"ur {seed}")
    candidates = _leaving_first(_next_from_hub(schedule, now))
    events: list[dict[str, Any]] = []
    for flight in random.sample(candidates, min(len(candidates), random.choice((1, 1, 2)))):
        start = max(now, flight.standing_departure - SOON)
        period = {"start": start, "end": start + 30 * random.randint(*BLOCKED_HALF_HOURS) * MINUTE}
        lost = random.choice(("aircraft", "crew", "both")) if flight.crew else "aircraft"
        if lost != "crew":
            events.append({"type": "aircraft_unavailable", "aircraft": flight.aircraft} | period)
        if lost != "aircraft":
            events += [{"type": "crew_unavailable", "crew": member} | period for member in flight.crew]
    return read_disruption({"now": now, "events": events})


def _leaving_first(flights: list[Flight]) -> list[Flight]:
    first = min((flight.standing_departure for flight in flights), default=None)
    return [flight for flight in flights if first and flight.standing_departure < first + SOON]


def _next_from_hub(schedule: Schedule, now: datetime) -> list[Flight]:
    """Departures from the busiest airport whose aircraft and crew have no other flight to make first."""
    hub = _hub(schedule)
    busy: set[tuple[str, str]] = set()
    found = []
    for flight in _still_to_leave(schedule, now):
        needs = {("aircraft", flight.aircraft), *(("crew", member) for member in flight.crew + flight.deadheads)}
        if flight.origin == hub and busy.isdisjoint(needs):
            found.append(flight)
        busy |= needs
    return found


def hub_closed(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """The hub is shut for three to five hours, with one to five hours' warning."""
    period = _period_ahead(Random(f"shut {seed}"), now, SHUT_HOURS)
    return read_disruption({"now": now, "events": [{"type": "airport_closed", "airport": _hub(schedule)} | period]})


def hub_in_snow(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """For five to seven hours, the hub can take only a share of the movements that it has in them."""
    period, hub = _period_ahead(Random(f"snow {seed}"), now, SNOW_HOURS), _hub(schedule)
    start, end = period["start"], period["end"]
    flights = [flight for flight in schedule.flights if not flight.cancelled]
    movements = {
        "departures_per_hour": sum(x.origin == hub and start <= x.standing_departure < end for x in flights),
        "arrivals_per_hour": sum(x.destination == hub and start <= x.standing_arrival < end for x in flights),
    }
    limits = {name: ceil(SNOW_SHARE * count * HOUR / (end - start)) for name, count in movements.items()}
    return read_disruption({"now": now, "events": [{"type": "airport_capacity", "airport": hub} | period | limits]})


def sick_out(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """A share of the crew whose day has yet to begin at the hub are out for a day."""
    busy = {
        who
        for x in schedule.flights
        if x.standing_departure < now + SOON and x.standing_arrival > now - REST
        for who in x.crew + x.deadheads
    }
    first: dict[str, Flight] = {}
    for flight in _still_to_leave(schedule, now):
        first |= {who: flight for who in flight.crew + flight.deadheads if who not in first}
    hub = _hub(schedule)
    due = [who for who, x in first.items() if who not in busy and x.origin == hub and x.planned < now + DAY / 2]
    sick = Random(f"sick {seed}").sample(due, ceil(SICK_SHARE * len(due)))
    events = [{"type": "crew_unavailable", "crew": who, "start": now, "end": now + DAY} for who in sick]
    return read_disruption({"now": now, "events": events})


def fleet_grounded(schedule: Schedule, now: datetime, seed: int) -> Disruption:
    """A share of the aircraft are out for a day, each from when it is next due to leave the hub."""
    hub, starts = _hub(schedule), dict[str, datetime]()
    for flight in _still_to_leave(schedule, now):
        if flight.origin == hub and flight.planned < now + DAY / 2:
            starts.setdefault(flight.aircraft, flight.planned)
    count = min(len(starts), ceil(GROUNDED_SHARE * len(schedule.aircraft)))
    events = [
        {"type": "aircraft_unavailable", "aircraft": tail, "start": start, "end": start + DAY}
        for tail, start in Random(f"grounded {seed}").sample([*starts.items()], count)
    ]
    return read_disruption({"now": now, "events": events})


def _period_ahead(random: Random, now: datetime, hours: tuple[int, int]) -> dict[str, datetime]:
    start = now + random.randint(*WARNING_HOURS) * HOUR
    return {"start": start, "end": start + random.randint(*hours) * HOUR}


def _hub(schedule: Schedule) -> str:
    departures = Counter(flight.origin for flight in schedule.flights)
    return max(departures, key=departures.__getitem__, default="")


def _still_to_leave(schedule: Schedule, now: datetime) -> list[Flight]:
    flights = (flight for flight in schedule.flights if flight.standing_departure >= now and not flight.cancelled)
    return sorted(flights, key=lambda flight: flight.planned)
