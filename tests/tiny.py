"""Builds airlines small enough to check by hand.

    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "10:00", "A", ["P"])
    problem = tiny.problem(delay("F1", 30), now="08:00")

Times are `HH:MM` in UTC on 2 March 2026; `09:00+1` is the next day. Every airport keeps UTC. The one type, JET, has
100 seats, turns in 30 minutes and costs 600 an hour. It needs one captain if the airline has any crew. Rules and prices
are the defaults, except that delay costs 100 from 1 minute, 500 from 30 and 2,000 from 60.
"""

from copy import deepcopy
from datetime import UTC, datetime, timedelta

from solver.model.changes import read_plan
from solver.model.clock import to_minute
from solver.model.fields import iso
from solver.model.hand_changes import FerryFlight, ManualChange
from solver.model.prepare import prepare
from solver.model.reading import read_disruption, read_schedule
from solver.rules.judge import judge

_STEPS = [{"minutes": m, "per_flight": cost, "per_passenger": 0} for m, cost in ((1, 100), (30, 500), (60, 2000))]
_TIMES = {"start", "end", "latest_start", "departure", "arrival", "reported_at", "report", "release"}
_TIMES |= {"planned_departure", "earliest_departure", "actual_departure", "actual_arrival", "due"}


def time(clock):
    hours, minutes, days = int(clock[:2]), int(clock[3:5]), int(clock[5:] or 0)
    return datetime(2026, 3, 2, tzinfo=UTC) + timedelta(days=days, hours=hours, minutes=minutes)


def at(clock):
    """As a document states it."""
    return iso(time(clock))


def minute(clock):
    """As a problem or a plan states it."""
    return to_minute(time(clock))


def timed(value, key=None):
    """Spells out every short time in a document."""
    if isinstance(value, dict):
        return {name: inner if name in ("curfews", "bands") else timed(inner, name) for name, inner in value.items()}
    if isinstance(value, list):
        return [timed(inner) for inner in value]
    return at(value) if key in _TIMES and isinstance(value, str) and len(value) < 10 else value


def event(type, **fields):
    return timed({"type": type, **fields})


def delay(flight, minutes):
    return event("flight_delay", flight=flight, departure_delay_minutes=minutes)


def plan(problem, ferries=(), **changes):
    """`plan(problem, F1={"departure": "09:30", "aircraft": "B"}, F2={"cancelled": True})`"""
    stated = [ManualChange(flight=flight, after=timed(after)) for flight, after in changes.items()]
    return read_plan(problem, stated, [FerryFlight(**timed(ferry)) for ferry in ferries])


def broken(problem, ferries=(), **changes):
    """The rule of each violation of that plan, sorted."""
    return sorted(violation.rule for violation in judge(problem, plan(problem, ferries, **changes)).violations)


class Tiny:
    """Each method that adds something returns the builder. Airports are added as they are named."""

    def __init__(self, rules=None, costs=None):
        self._data = {"name": "Tiny", "airports": [], "aircraft_types": [], "aircraft": [], "crew": [], "flights": []}
        self._data |= {"rules": rules or {}, "costs": {"delay_steps": _STEPS} | (costs or {})}
        self.type("JET")

    def add(self, key, **row):
        """Any list of the schedule: `add("maintenance", aircraft="A", airport="HUB", start="12:00", end="14:00")`."""
        for field in ("origin", "destination", "airport", "location", "end_location", "base"):
            if field in row and all(row[field] != known["code"] for known in self._data["airports"]):
                self.airport(row[field])
        self._data.setdefault(key, []).append(timed(row))
        return self

    def airport(self, code, **fields):
        return self._replace("airports", {"code": code, "timezone": "UTC"} | fields)

    def type(self, code, **fields):
        usual = {"code": code, "seats": 100, "min_turn_minutes": 30, "cost_per_block_hour": 600}
        return self._replace("aircraft_types", usual | fields)

    def aircraft(self, id, location="HUB", type="JET", **fields):
        return self.add("aircraft", id=id, type=type, location=location, **fields)

    def crew(self, id, location="HUB", rank="captain", base="HUB", qualifications=("JET",), **fields):
        return self.add(
            "crew", id=id, rank=rank, base=base, location=location, qualifications=[*qualifications], **fields
        )

    def flight(self, id, origin, destination, departure, arrival, aircraft, crew=(), passengers=80, **fields):
        route = {"origin": origin, "destination": destination, "departure": departure, "arrival": arrival}
        fields = {"number": id, "aircraft": aircraft, "crew": list(crew), "passengers": passengers} | fields
        return self.add("flights", id=id, **route, **fields)

    def connection(self, inbound, outbound, passengers=10, min_minutes=30, **fields):
        fields |= {"passengers": passengers, "min_minutes": min_minutes}
        return self.add("connections", inbound=inbound, outbound=outbound, **fields)

    def json(self):
        """The body of POST /schedules."""
        data = deepcopy(self._data)
        for kind in data["aircraft_types"]:
            kind.setdefault("complement", {"captain": 1} if data["crew"] else {})
        return data

    def schedule(self):
        return read_schedule(self.json())

    def disruption(self, *events, now="08:00", **options):
        return read_disruption({"now": at(now), "events": list(events), "options": options})

    def problem(self, *events, now="08:00", **options):
        return prepare(self.schedule(), self.disruption(*events, now=now, **options))

    def _replace(self, key, row):
        self._data[key] = [known for known in self._data[key] if known["code"] != row["code"]] + [row]
        return self


def two_lines(**arguments):
    """A and P fly F1 and F2 to OUT and back from 09:00; B and Q fly F3 and F4 to FAR and back from 10:00."""
    return (
        Tiny(**arguments)
        .aircraft("A")
        .aircraft("B")
        .crew("P")
        .crew("Q")
        .flight("F1", "HUB", "OUT", "09:00", "10:00", "A", ["P"])
        .flight("F2", "OUT", "HUB", "10:40", "11:40", "A", ["P"])
        .flight("F3", "HUB", "FAR", "10:00", "11:00", "B", ["Q"])
        .flight("F4", "FAR", "HUB", "11:40", "12:40", "B", ["Q"])
    )
