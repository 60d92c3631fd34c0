"""Takes events that have ended out of force. The schedule's history keeps them."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta

from solver.model.event_types import ActiveEvent, AircraftUnavailable, CrewUnavailable
from solver.model.fields import Period
from solver.model.schedule import Schedule

KEPT_FOR = timedelta(hours=24)  # the queue behind a closure outlasts it


def without_ended(schedule: Schedule, now: datetime, spared: Collection[str | None], most: int) -> Schedule:
    """If more than `most` events would be left, all that have ended go. `spared` are ids."""
    is_full = len(schedule.active_events) > most
    before = now if is_full else now - KEPT_FOR
    ended = [x for x in schedule.active_events if isinstance(x, Period) and x.end <= before and x.id not in spared]
    # A past day that is solved by today's clock keeps its events, since it may yet be replayed.
    if not ended or not (is_full or any(flight.arrival > before for flight in reversed(schedule.flights))):
        return schedule
    gone = {x.id for x in ended} - _holding_flights(schedule, ended)
    return schedule.but(active_events=[x for x in schedule.active_events if x.id not in gone])


def _holding_flights(schedule: Schedule, events: Collection[ActiveEvent]) -> set[str | None]:
    """Without these, a flight that never left would be taken to have flown."""
    outages: defaultdict[str, list[AircraftUnavailable | CrewUnavailable]] = defaultdict(list)
    for event in events:
        if isinstance(event, AircraftUnavailable | CrewUnavailable):
            outages[event.aircraft if isinstance(event, AircraftUnavailable) else event.crew].append(event)
    return {
        event.id
        for x in (schedule.flights if outages else ())
        if not (x.cancelled or x.actual_departure or x.actual_arrival)
        for name in (x.aircraft, *x.crew, *x.deadheads)
        for event in outages.get(name, ())
        if event.start < x.standing_arrival and x.standing_departure < event.end
    }
