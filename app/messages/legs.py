"""Finds the legs that a message is about, in a schedule that earlier messages may have changed."""

from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import UTC, date, datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from app.importers.values.airlines import may_be_same_airline, same_airline
from app.importers.values.airports import airport_code, airport_zone
from app.importers.values.spellings import carrier_of, number_parts
from app.messages.designators import dated_by, designator_of, first_legs
from app.messages.message import FlightDate, Unusable
from solver.model.events import FlightEventWriter
from solver.model.flight import Flight


class Legs:
    def __init__(self, writer: FlightEventWriter) -> None:
        self._writer = writer
        self._indexed: object = None
        self._ids: defaultdict[str, list[str]] = defaultdict(list)  # by the number's digits
        self._zones = {x.code: x.timezone for x in writer.schedule.airports}

    @cached_property
    def carriers(self) -> Counter[str]:
        return Counter(carrier_of(x.number) for x in self._writer.schedule.flights if not x.ferry)

    def airport(self, code: str) -> str:
        """As the schedule spells it, whether the message has the IATA or the ICAO code."""
        if code in self._zones:
            return code
        usual = airport_code(code)
        return next((x for x in self._zones if airport_code(x) == usual), usual)

    def zone(self, airport: str) -> ZoneInfo:
        if name := self._zones.get(airport) or airport_zone(airport):
            return ZoneInfo(name)
        raise Unusable(f"no airport {airport} is known; check the code, or add it to the schedule")

    def own_carrier(self, carrier: str) -> str | None:
        """The schedule's code for that airline. Where most of its flights name none, any may be ours."""
        is_unnamed = self.carriers[""] == max(self.carriers.values(), default=0)
        return next((x for x in self.carriers if same_airline(x, carrier)), carrier if is_unnamed else None)

    def numbered(self, number: str, *, is_our_aircraft: bool = False) -> list[Flight]:
        """A registration in our fleet shows that an unlisted three-letter code is ours."""
        carrier, digits = number_parts(number)
        flights = [self._writer.flight(name) for name in self._index().get(digits, ())]
        for fits in (str.__eq__, same_airline, *([may_be_same_airline] if is_our_aircraft else [])):
            if found := [x for x in flights if _is_flown_by(x, carrier, fits)]:
                return sorted(found, key=lambda flight: flight.planned)
        return []

    def of_flight(
        self, flights: list[Flight], day: FlightDate, now: datetime, *, local: bool = False, or_leaving: bool = True
    ) -> list[Flight]:
        """The legs of the flight that begins on that date, else those that themselves leave on it."""
        first = first_legs(flights)
        for dates in (
            [self._date(first[x.id], dated_by(first[x.id]), local) for x in flights],
            [self._date(x, x.departure, local) for x in flights] if or_leaving else [],
        ):
            if nearest := min(filter(day.fits, dates), key=lambda x: abs(x - now.date()), default=None):
                return [flight for flight, own in zip(flights, dates, strict=True) if own == nearest]
        return []

    def _date(self, flight: Flight, time: datetime, local: bool) -> date:
        return time.astimezone(self.zone(flight.origin) if local else UTC).date()

    def _index(self) -> dict[str, list[str]]:
        if self._indexed is not self._writer.positions:  # which is replaced whenever a flight is added
            self._indexed, self._ids = self._writer.positions, defaultdict(list)
            for flight in self._writer.schedule.flights:
                self._ids[designator_of(flight).digits.upper()].append(flight.id)
        return self._ids


def _is_flown_by(flight: Flight, carrier: str, fits: Callable[[str, str], bool]) -> bool:
    own = designator_of(flight).carrier
    return not own or not carrier or fits(own, carrier)
