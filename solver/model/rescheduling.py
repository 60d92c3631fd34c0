"""Moves a maintenance slot."""

from solver.model.errors import quoted
from solver.model.event_types import MaintenanceRescheduled
from solver.model.fields import LAST_YEAR, iso
from solver.model.flight_news import Refused
from solver.model.schedule import Maintenance


def rescheduled(tasks: list[Maintenance], event: MaintenanceRescheduled) -> list[Maintenance]:
    """An event that is sent again finds the slot already moved, and changes nothing."""
    own = {x.start: x for x in tasks if x.aircraft == event.aircraft}
    task = own.get(event.previous_start) or own.get(event.start)
    if task is None:
        known = f"its slots start at {', '.join(map(iso, sorted(own)[:10]))}" if own else "it has none"
        raise Refused("previous_start", f"{quoted(event.aircraft)} has no maintenance that starts then; {known}")
    if own.get(event.start, task) is not task:
        raise Refused("start", f"{quoted(event.aircraft)} has other maintenance that starts then; give another time")
    shift = event.start - task.start
    moved = task.but(
        airport=event.airport or task.airport,
        start=event.start,
        end=task.end + shift,
        latest_start=task.latest_start and task.latest_start + shift,
        slot_released=None,
    )
    if max(moved.end, moved.latest_start or moved.end).year > LAST_YEAR:
        raise Refused("start", f"the work would run past the year {LAST_YEAR}; give an earlier time")
    return [moved if x is task else x for x in tasks]
