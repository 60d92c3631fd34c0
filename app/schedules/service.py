"""Creating, reading and changing schedules."""

from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from app.context import Context
from app.database import new_id
from app.errors import Refusal, not_found
from app.limits import check_lengths
from app.schedules.documents import ScheduleSaved
from app.versions.patches import make_patch
from app.versions.store import Edit, find_schedule
from app.versions.tables import ScheduleRow
from solver.model.disruption import Disruption, Options
from solver.model.fields import Document
from solver.model.prepare import prepare
from solver.model.problem import Problem
from solver.model.reading import read_schedule
from solver.model.schedule import Schedule
from solver.rules.judge import all_breaches


class ScheduleVersion(NamedTuple):
    number: int
    schedule: Schedule


def problem_at(schedule: Schedule, now: datetime | None, options: Options | None = None) -> Problem:
    """The schedule as it stands, with no further events."""
    return prepare(schedule, Disruption(now=now, events=[], options=options or Options()))


def create_schedule(context: Context, schedule: Schedule, actor: str) -> ScheduleSaved:
    check_lengths(context.settings, schedule)
    schedule = read_schedule(schedule)
    warnings = all_breaches(schedule)
    with context.transaction() as session:
        session.add(row := ScheduleRow(id=new_id(), version=0))
        edit = Edit("created", actor, f"Created with {len(schedule.flights):,} flights", {})
        context.schedules.save(session, row, schedule, edit)
    return ScheduleSaved(id=row.id, version=row.version, warnings=warnings)


def read_version(context: Context, schedule_id: str, version: int | None = None) -> ScheduleVersion:
    with context.autocommit() as session:
        latest = find_schedule(session, schedule_id).version
        if version and version > latest:
            raise not_found("version", version, f"this schedule's latest is {latest}")
        return ScheduleVersion(version or latest, context.schedules.load(session, schedule_id, version or latest))


def current_schedule(context: Context, schedule_id: str) -> Schedule:
    return read_version(context, schedule_id).schedule


def update_schedule(
    context: Context, schedule_id: str, update: Callable[[Schedule], Schedule], if_match: str | None, actor: str
) -> ScheduleSaved:
    version, before = read_version(context, schedule_id)
    if if_match is None:
        raise Refusal("precondition_required", 'Send the version that you read, as in If-Match: "7".')
    check_version(if_match, version)
    # Checking takes a while, so it is done before taking the schedule's lock, which would hold up new events.
    after = update(before)
    check_lengths(context.settings, after)
    warnings, patch = all_breaches(after), make_patch(before, after)
    lists = [name for name in patch if isinstance(getattr(after, name), list)]
    counts = {name: _count_rows(getattr(before, name), getattr(after, name)) for name in lists}
    edit = Edit("updated", actor, f"Updated {', '.join(patch) or 'nothing'}", {"rows": counts})
    with context.transaction() as session:
        row = find_schedule(session, schedule_id, lock=True)
        if row.version != version:
            raise _version_mismatch(row.version)
        context.schedules.save(session, row, after, edit)
    return ScheduleSaved(id=row.id, version=row.version, warnings=warnings)


def check_version(if_match: str | None, version: int) -> None:
    if if_match is not None and not matches_version(if_match, version):
        raise _version_mismatch(version)


def matches_version(header: str, version: int) -> bool:
    """Takes `W/"7"`, as a compressing proxy rewrites an ETag, and a bare `7`, as people type it."""
    return any(tag.strip().removeprefix("W/").strip('"') in (str(version), "*") for tag in header.split(","))


def withdraw_event(context: Context, schedule_id: str, event_id: str, actor: str) -> None:
    with context.transaction() as session:
        row = find_schedule(session, schedule_id, lock=True)
        schedule = context.schedules.load(session, row.id, row.version)
        event = next((event for event in schedule.active_events if event.id == event_id), None)
        if event is None:
            raise not_found("event_id", event_id, "the schedule's `active_events` lists those in force")
        remaining = [other for other in schedule.active_events if other is not event]
        edit = Edit("withdrawal", actor, f"Withdrew {event.type} {event.id}", {"events": [event.to_json()]})
        context.schedules.save(session, row, schedule.but(active_events=remaining), edit)


def _version_mismatch(version: int) -> Refusal:
    return Refusal("version_mismatch", f"The schedule is now at version {version}; read it again, then retry.")


def _count_rows(before: list[Document], after: list[Document]) -> dict[str, int]:
    """A row that was edited counts as one removed and one added."""
    old, new = ({row.model_dump_json() for row in rows} for rows in (before, after))
    return {"added": len(new - old), "removed": len(old - new)}
