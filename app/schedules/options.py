"""The options that a schedule's jobs are solved with."""

from datetime import datetime
from typing import Any

from app.versions.tables import ScheduleRow
from solver.model.ban_types import Ban
from solver.model.disruption import Options
from solver.model.schedule import Schedule


def stated_fields(options: Options) -> dict[str, Any]:
    return options.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def with_defaults(schedule: ScheduleRow, stated: Options) -> Options:
    """What is stated replaces the schedule's defaults; within `costs` and `rules`, field by field."""
    merged = dict(schedule.default_options or {})
    for name, value in stated_fields(stated).items():
        merged[name] = merged.get(name, {}) | value if isinstance(value, dict) else value
    return Options.model_validate(merged)


def options_in_force(schedule: ScheduleRow) -> Options:
    """For messages: a controller's latest, else the defaults. A run that must repeat could not follow a feed."""
    return Options.model_validate(schedule.options or schedule.default_options or {}).but(seed=None, iterations=None)


def without_spent_steering(options: Options, earlier: Options, schedule: Schedule, now: datetime) -> Options:
    """Bans and kept changes are sent again with each disruption, and would pile up.

    Of the `earlier` ones, those go whose time is over, or whose flight has landed or been removed.
    """
    if not (options.forbid or options.keep):
        return options
    to_land = {flight.id for flight in schedule.flights if flight.standing_arrival > now}

    def is_spent(ban: Ban) -> bool:
        flight, until = getattr(ban, "flight", None), getattr(ban, "until", None)
        return ban in (earlier.forbid or ()) and (flight not in to_land if flight else bool(until and until <= now))

    keep, gone = options.keep, {x.flight for x in earlier.keep.changes} - to_land if earlier.keep else set()
    return options.but(
        forbid=options.forbid and [ban for ban in options.forbid if not is_spent(ban)],
        keep=keep and keep.but(changes=[x for x in keep.changes if x.flight not in gone]),
    )
