"""Events in a few words, for the job list and the history."""

from collections.abc import Sequence

from solver.model.clock import FURTHER_NOTICE
from solver.model.disruption import Event
from solver.model.event_types import (
    AircraftUnavailable,
    FlightDelay,
    FlightDiverted,
    FlightEvent,
    FlightLocked,
    FlightReassigned,
)
from solver.model.schedule import Schedule
from solver.rules.words import listed

_MOST_TOLD = 3
# Any other is told by the end of its type's name.
_STATES = {
    "flight_slot": "has a new slot",
    "aircraft_grounded": "grounded until further notice",
    "aircraft_restricted": "barred from airports",
    "airport_capacity": "capacity cut",
    "maintenance_rescheduled": "maintenance moved",
}


def describe_events(schedule: Schedule, events: Sequence[Event]) -> str:
    """Such as `XX101 delayed 40 min and PH-BXA unavailable`. News of flights comes last."""
    ordered = sorted(events, key=lambda event: isinstance(event, FlightEvent))
    wanted = {x.flight for x in ordered[:_MOST_TOLD] if isinstance(x, FlightEvent)}
    numbers = {x.id: x.number for x in schedule.flights if x.id in wanted} if wanted else {}
    told = [f"{_subject(event, numbers)} {_state(event)}" for event in ordered[:_MOST_TOLD]]
    return listed(told + [f"{len(events) - _MOST_TOLD} more"] * (len(events) > _MOST_TOLD))


def _subject(event: Event, numbers: dict[str, str]) -> str:
    if isinstance(event, FlightEvent):
        return numbers.get(event.flight, event.flight)
    return str(next(filter(None, (getattr(event, field, None) for field in ("aircraft", "crew", "airport")))))


def _state(event: Event) -> str:
    match event:
        case FlightDelay():
            minutes = (
                event.arrival_delay_minutes if event.departure_delay_minutes is None else event.departure_delay_minutes
            )
            return f"delayed {minutes} min" if minutes and minutes > 0 else "on time"
        case FlightDiverted():
            return f"diverted to {event.airport}"
        case FlightReassigned():
            return f"moved to {event.aircraft}"
        case FlightLocked() if not event.locks:
            return "unlocked"
        case AircraftUnavailable() if event.end >= FURTHER_NOTICE:
            return _STATES["aircraft_grounded"]
    return _STATES.get(event.type, event.type.partition("_")[2])
