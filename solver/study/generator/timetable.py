"""One day's aircraft lines, repeated daily: round trips between the hub's banks, and night stops."""

from random import Random
from typing import NamedTuple

from solver.study.generator.network import BANKS, FLEET, HUB, STATIONS, FleetType, Station

NIGHT_STOP_SHARE = 0.55
LAST_HUB_ARRIVAL = 23 * 60
FLIGHTS_PER_TYPE = 25  # fewer would leave a type with no aircraft to swap with
FLIGHTS_PER_STATION = 7
FLIGHTS_PER_LINE = 6


class Leg(NamedTuple):
    origin: str
    destination: str
    departure: int  # minute of the hub's day
    block_minutes: int


class _RoundTrip(NamedTuple):
    out: Leg
    back: Leg
    idle_minutes: int  # at the hub afterwards, until the next bank


class Timetable(NamedTuple):
    stations: tuple[Station, ...]
    lines: dict[FleetType, list[list[Leg]]]  # each line ends where the next of its type starts, the last at the first


def build_timetable(random: Random, flights_per_day: int) -> Timetable:
    stations = STATIONS[: max(5, flights_per_day // FLIGHTS_PER_STATION)]
    fleet = FLEET[: max(1, flights_per_day // FLIGHTS_PER_TYPE)]
    lines, left = {}, flights_per_day
    for place, kind in enumerate(fleet):
        wanted = round(left * kind.share / sum(other.share for other in fleet[place:]))
        lines[kind] = _Planner(random, kind, stations).cycle(wanted)
        left -= sum(map(len, lines[kind]))
    return Timetable(stations, lines)


def _next_departure(ready: int) -> int | None:
    return next((max(ready, first) for first, last in BANKS if ready <= last), None)


class _Planner:
    def __init__(self, random: Random, kind: FleetType, stations: tuple[Station, ...]) -> None:
        self.random, self.kind = random, kind
        self.stations = [station for station in stations if station.block_minutes <= kind.longest_block]
        self.weights = [1 / (place + 15) for place in range(len(self.stations))]

    def cycle(self, flights: int) -> list[list[Leg]]:
        lines: list[list[Leg]] = []
        morning = None
        while flights > 1 or morning or not lines:
            evening = self._night_stop() if flights > FLIGHTS_PER_LINE + 2 else None
            lines.append(self._line(morning, evening, max(2, flights)))
            morning, flights = evening, flights - len(lines[-1])
        return lines

    def _night_stop(self) -> Station | None:
        station = self._draw(1)[0]
        latest_arrival = BANKS[-1].last + station.block_minutes + station.minutes_ahead
        reachable = station.curfew is None or latest_arrival + 15 <= station.curfew.start
        return station if reachable and self.random.random() < NIGHT_STOP_SHARE else None

    def _line(self, morning: Station | None, evening: Station | None, most_legs: int) -> list[Leg]:
        legs, ready = [], 0
        if morning:
            for_bank = self._minute(BANKS[1].first - 75, BANKS[1].first - 15) - morning.block_minutes
            departure = max(for_bank, self._minute(360, 390) - morning.minutes_ahead)
            legs.append(Leg(morning.code, HUB, departure, morning.block_minutes))
            ready = departure + morning.block_minutes + self._hub_turn()
        home_by = BANKS[-1].last - self.kind.min_turn_minutes - 10 if evening else LAST_HUB_ARRIVAL
        while len(legs) + 2 + bool(evening) <= most_legs and (trip := self._round_trip(ready, home_by)):
            legs += [trip.out, trip.back]
            ready = trip.back.departure + trip.back.block_minutes + self._hub_turn()
        if evening:
            departure = min(BANKS[-1].last, max(ready, self._minute(*BANKS[-1])))
            legs.append(Leg(HUB, evening.code, departure, evening.block_minutes))
        return legs

    def _round_trip(self, ready: int, home_by: int) -> _RoundTrip | None:
        """Of a few destinations, the one that brings the aircraft home just in time for a bank."""
        bank = next((bank for bank in BANKS if ready <= bank.last), None)
        if bank is None:
            return None
        departure, trips = max(ready, self._minute(*bank)), []
        for station in self._draw(4):
            block = station.block_minutes
            back = departure + block + self.kind.min_turn_minutes + self.random.choice((0, 0, 0, 5, 5, 10))
            turned = back + block + self.kind.min_turn_minutes + 10
            if back + block <= home_by:
                idle = (_next_departure(turned) or turned) - turned
                out = Leg(HUB, station.code, departure, block)
                trips.append(_RoundTrip(out, Leg(station.code, HUB, back, block), idle))
        return min(trips, key=lambda trip: trip.idle_minutes, default=None)

    def _hub_turn(self) -> int:
        return self.kind.min_turn_minutes + self._minute(0, 15)

    def _draw(self, count: int) -> list[Station]:
        return self.random.choices(self.stations, self.weights, k=count)

    def _minute(self, first: int, last: int) -> int:
        return self.random.randrange(first, last + 1, 5)
