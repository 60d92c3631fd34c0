"""The daily timetable on real dates, with aircraft that move on to the next line each day."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import count, product
from random import Random
from string import ascii_uppercase
from typing import Any
from zoneinfo import ZoneInfo

from solver.model.clock import local_minute, to_time
from solver.study.generator.network import CARRIER, HUB, HUB_ZONE, FleetType
from solver.study.generator.timetable import Timetable

Row = dict[str, Any]  # of a list in the schedule's JSON
FLIGHTS_PER_SPARE = 250


@dataclass(slots=True)
class DatedFlight:
    id: str
    number: str
    origin: str
    destination: str
    departure: int  # minutes since the Unix epoch
    arrival: int
    tail: "Tail"
    passengers: int
    back: "DatedFlight | None" = None  # the aircraft's return to the hub on the same day
    crew: list[str] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Tail:
    id: str
    kind: FleetType
    flights: list[DatedFlight] = field(default_factory=list)  # none for a spare


@lru_cache(maxsize=16384)
def iso_time(minute: int) -> str:
    return to_time(minute).isoformat()


def period(start: int, end: int) -> Row:
    return {"start": iso_time(start), "end": iso_time(end)}


def at_hub(day: date, minute: int) -> int:
    """The instant at which the hub's clocks show this minute of the day."""
    return int((datetime.combine(day, time(), ZoneInfo(HUB_ZONE)) + timedelta(minutes=minute)).timestamp()) // 60


def hub_clock(minute: int) -> int:
    return local_minute(minute, ZoneInfo(HUB_ZONE))


def fly_timetable(random: Random, timetable: Timetable, dates: list[date]) -> list[Tail]:
    registrations = ("PH-" + "".join(letters) for letters in product("SMNDQRUVW", ascii_uppercase, ascii_uppercase))
    numbers, fleet = count(1001), []
    for kind, lines in timetable.lines.items():
        tails = [Tail(next(registrations), kind) for _ in lines]
        numbered = [[(f"{CARRIER}{next(numbers)}", leg) for leg in line] for line in lines]
        for (days_in, day), (place, tail) in product(enumerate(dates), enumerate(tails)):
            previous = None
            for number, leg in numbered[(place + days_in) % len(lines)]:
                departure, load = at_hub(day, leg.departure), random.triangular(0.55, 1.0, 0.92)
                flight = DatedFlight(
                    id=f"{number}-{day:%m%d}",
                    number=number,
                    origin=leg.origin,
                    destination=leg.destination,
                    departure=departure,
                    arrival=departure + leg.block_minutes,
                    tail=tail,
                    passengers=round(kind.seats * load),
                )
                if previous and previous.origin == HUB:
                    previous.back = flight
                tail.flights.append(previous := flight)
        fleet += tails
    kinds = list(timetable.lines)
    daily = sum(len(line) for lines in timetable.lines.values() for line in lines)
    return fleet + [Tail(next(registrations), kinds[n % len(kinds)]) for n in range(round(daily / FLIGHTS_PER_SPARE))]
