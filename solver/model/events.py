"""Writes events into a schedule."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime

from solver.model.added_flights import add_flight, with_ends_after
from solver.model.diversion import divert
from solver.model.errors import Problems
from solver.model.event_types import (
    AircraftGrounded,
    Event,
    FlightAdded,
    FlightDiverted,
    FlightEvent,
    FlightNews,
    MaintenanceRescheduled,
    MovementNews,
)
from solver.model.flight import Flight
from solver.model.flight_news import Refused, with_news
from solver.model.news_order import still_news, with_time_of
from solver.model.reading import with_end_locations, with_id
from solver.model.references import EVENT_REFERENCES, Names, check_references, names_in
from solver.model.rescheduling import rescheduled
from solver.model.schedule import Schedule

# These two may name a flight or an airport that the schedule has yet to get.
_REFERENCES: dict[type, dict[str, str]] = {
    FlightDiverted: {"flight": "flight"},
    FlightAdded: {"aircraft": "aircraft", "replaces": "flight"},
}


def apply_events(schedule: Schedule, events: Sequence[Event], now: datetime) -> Schedule:
    """A copy with flight events in their flights' fields and the others among `active_events`.

    Raises InputError for events that name nothing in the schedule or contradict it.
    """
    schedule = with_end_locations(schedule)
    if not events:
        return schedule
    problems, writer = Problems(), FlightEventWriter(schedule, now)
    active = {event.id: event for event in map(with_id, schedule.active_events)}
    maintenance = schedule.maintenance
    extra = {x.flight for x in events if isinstance(x, FlightAdded) and not x.replaces} - writer.positions.keys()
    for number, event in enumerate(events):
        found, references = len(problems.found), _REFERENCES.get(type(event), EVENT_REFERENCES)
        check_references("events", [event], references, writer.names, problems, first=number)
        if len(problems.found) > found:
            continue
        try:
            if isinstance(event, FlightEvent):
                writer.write(event)
            elif isinstance(event, MaintenanceRescheduled):
                maintenance = rescheduled(maintenance, event)
            else:
                lasting = with_id(event)
                active[lasting.id] = lasting.as_unavailable() if isinstance(lasting, AircraftGrounded) else lasting
        except Refused as refusal:
            problems.add(f"events[{number}].{refusal.field}", event.to_json().get(refusal.field), refusal.message)
    problems.raise_if_any()
    schedule = with_ends_after(writer.schedule, extra) if extra else writer.schedule
    return schedule.but(active_events=list(active.values()), maintenance=maintenance)


class FlightEventWriter:
    """Writes flight events one at a time into its own copy of a schedule."""

    schedule: Schedule
    positions: dict[str, int]  # of the flights, by id
    names: Names

    def __init__(self, schedule: Schedule, now: datetime) -> None:
        self.now = now
        self._take(schedule)

    def flight(self, flight_id: str) -> Flight:
        return self.schedule.flights[self.positions[flight_id]]

    def write(self, event: FlightEvent) -> None:
        """The event's ids have been checked. Raises Refused if it contradicts its flight."""
        if isinstance(event, FlightAdded):
            self._take(add_flight(self.schedule, event))
            return
        position = self.positions[event.flight]
        news = still_news(self.flight(event.flight), event) if isinstance(event, FlightNews) else event
        if news is None:
            return
        if isinstance(news, FlightDiverted):
            self._take(divert(self.schedule, position, news, self.now))
            flight = self.flight(event.flight)
        else:
            flight = with_news(self.flight(event.flight), news, self.now)
        if isinstance(news, MovementNews) and news.delay_codes is not None:
            flight = flight.but(delay_codes=news.delay_codes or None)
        self.schedule.flights[position] = with_time_of(flight, news) if isinstance(news, FlightNews) else flight

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        before = self.schedule.but(flights=list(self.schedule.flights)), self.positions, self.names
        try:
            yield
        except Exception:
            self.schedule, self.positions, self.names = before
            raise

    def _take(self, schedule: Schedule) -> None:
        self.schedule = schedule.but(flights=list(schedule.flights))
        self.positions = {flight.id: position for position, flight in enumerate(schedule.flights)}
        self.names = names_in(schedule)
