"""The options that a schedule's jobs are solved with."""

from typing import Any

from app.versions.tables import ScheduleRow
from solver.model.disruption import Options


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
