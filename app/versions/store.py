"""Reads and writes versions of schedules. A version never changes, so recent ones are kept parsed."""

import gzip
import threading
from collections import OrderedDict
from typing import Any, NamedTuple

from sqlalchemy import event, func, select
from sqlalchemy.orm import Session

from app.errors import Refusal, not_found
from app.versions.patches import apply_patch, make_patch
from app.versions.tables import ScheduleRow, VersionKind, VersionRow
from solver.model.schedule import Schedule

SNAPSHOT_EVERY = 1000  # versions; so an uncached read applies fewer patches than this
CACHED_SCHEDULES, CACHED_VERSIONS, CACHED_FLIGHTS = 32, 4, 100_000


class Edit(NamedTuple):
    """Who made a version, and why."""

    kind: VersionKind
    actor: str
    summary: str
    details: dict[str, Any]


def no_such_schedule(schedule_id: str) -> Refusal:
    return not_found("schedule_id", schedule_id, "GET /schedules lists them")


def find_schedule(session: Session, schedule_id: str, *, lock: bool = False) -> ScheduleRow:
    row = session.get(ScheduleRow, schedule_id, with_for_update={"key_share": True} if lock else None)
    if row is None:
        raise no_such_schedule(schedule_id)
    return row


def find_version(session: Session, schedule: ScheduleRow, number: int) -> VersionRow:
    if number > schedule.version:
        raise not_found("version", number, f"this schedule's latest is {schedule.version}")
    row = session.get(VersionRow, (schedule.id, number))
    if row is None:
        raise _pruned(number)
    return row


def _pruned(version: int) -> Refusal:
    return not_found("version", version, "it has been pruned, or its schedule deleted")


def _most_rows(schedule: Schedule) -> int:
    """A patch with more would take more room than a snapshot."""
    return 100 + len(schedule.flights) // 2


class ScheduleStore:
    def __init__(self) -> None:
        self._cache: OrderedDict[str, dict[int, Schedule]] = OrderedDict()
        self._lock = threading.Lock()

    def load(self, session: Session, schedule_id: str, version: int) -> Schedule:
        """The result is shared: do not change it."""
        with self._lock:
            cached = dict(self._cache.get(schedule_id, {}))
        base = max((number for number in cached if number <= version), default=0)
        schedule = cached[base] if base == version else self._read(session, schedule_id, version, base, cached)
        self._remember(schedule_id, version, schedule)
        return schedule

    def forget(self, schedule_id: str) -> None:
        with self._lock:
            self._cache.pop(schedule_id, None)

    def save(self, session: Session, row: ScheduleRow, schedule: Schedule, edit: Edit) -> None:
        """Add a version to a schedule whose row is new or locked."""
        number = row.version + 1
        version = VersionRow(schedule_id=row.id, version=number, **edit._asdict())
        is_due = number == 1 or number % SNAPSHOT_EVERY == 0
        patch = None if is_due else make_patch(self.load(session, row.id, row.version), schedule, _most_rows(schedule))
        if patch is None:
            version.snapshot = gzip.compress(schedule.model_dump_json(exclude_none=True).encode(), 1)
        version.patch = patch
        if patch is None or edit.kind == "updated":
            row.first_departure = min((flight.departure for flight in schedule.flights), default=None)
            row.last_arrival = max((flight.arrival for flight in schedule.flights), default=None)
        row.name, row.flights, row.version, row.updated_at = schedule.name, len(schedule.flights), number, func.now()
        session.flush()
        session.add(version)
        # Cached only once committed: after a rollback, a different version will get this number.
        event.listen(session, "after_commit", lambda _: self._remember(row.id, number, schedule), once=True)

    def _read(
        self, session: Session, schedule_id: str, version: int, base: int, cached: dict[int, Schedule]
    ) -> Schedule:
        wanted = (VersionRow.schedule_id == schedule_id) & VersionRow.version.between(base + 1, version)
        last_snapshot = select(func.max(VersionRow.version)).where(wanted, VersionRow.snapshot.is_not(None))
        query = select(VersionRow.snapshot, VersionRow.patch).where(
            wanted, VersionRow.version >= func.coalesce(last_snapshot.correlate(None).scalar_subquery(), 0)
        )
        rows = session.execute(query.order_by(VersionRow.version)).all()
        if not rows or not (rows[0].snapshot or len(rows) == version - base):
            raise _pruned(version)
        snapshot = rows[0].snapshot
        schedule = Schedule.model_validate_json(gzip.decompress(snapshot)) if snapshot else cached[base]
        for row in rows:
            schedule = apply_patch(schedule, row.patch or {})
        return schedule

    def _remember(self, schedule_id: str, version: int, schedule: Schedule) -> None:
        with self._lock:
            versions = self._cache.pop(schedule_id, {}) | {version: schedule}
            self._cache[schedule_id] = dict(sorted(versions.items())[-CACHED_VERSIONS:])
            while len(self._cache) > CACHED_SCHEDULES or (len(self._cache) > 1 and self._flights() > CACHED_FLIGHTS):
                self._cache.popitem(last=False)

    def _flights(self) -> int:
        """Counts one version of each schedule, since its versions share most of their rows in memory."""
        return sum(len(versions[max(versions)].flights) for versions in self._cache.values())
