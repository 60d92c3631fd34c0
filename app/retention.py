"""Deletes what is no longer worth keeping. Safe to run in several processes."""

import logging
import time
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, delete, exists, func, literal_column, select
from sqlalchemy.orm import aliased

from app.context import Context
from app.database import DATABASE_DOWN, Table
from app.jobs.lifecycle import HAS_ANSWER
from app.jobs.tables import DisruptionRow, JobRow, WorkerRow
from app.notifications.tables import DeliveryRow, NotificationRow
from app.proposals.tables import ProposalRow
from app.schedules.service import drop_past_days
from app.versions.tables import ScheduleRow, VersionRow

log = logging.getLogger(__name__)

_EVERY_SECONDS, _AT_ONCE = 300, 500
_NOTIFICATION_DAYS = 7


def keep_pruning(context: Context) -> None:
    settings = context.settings
    while True:
        try:
            prune(context)
        except DATABASE_DOWN:
            pass  # /readyz reports it
        except Exception:
            log.exception("pruning failed")
        time.sleep(min(_EVERY_SECONDS, settings.retention_days * 86400 / 2, settings.replaced_minutes * 60 / 2))


def prune(context: Context) -> None:
    settings = context.settings
    old, told = (func.now() - timedelta(days=x) for x in (settings.retention_days, _NOTIFICATION_DAYS))
    replaced = ProposalRow.replaced_at < func.now() - timedelta(minutes=settings.replaced_minutes)
    _delete(context, WorkerRow, WorkerRow.seen_at < func.now() - timedelta(hours=1))
    _delete(context, ProposalRow, replaced & ProposalRow.may_expire)
    _delete(context, JobRow, (JobRow.finished_at < old) & ~_has_newest_answer())
    _delete(context, NotificationRow, NotificationRow.created_at < told)
    _delete(context, DeliveryRow, (DeliveryRow.created_at < told) & (DeliveryRow.status != "pending"))
    with context.autocommit() as session:
        rolling = session.scalars(select(ScheduleRow.id).where(ScheduleRow.keep_days.is_not(None))).all()
    for schedule_id in rolling:
        _prune_history(context, schedule_id, old)
        drop_past_days(context, schedule_id, "skymend")


def _has_newest_answer() -> ColumnElement[bool]:
    other = aliased(JobRow)
    later = exists().where(other.schedule_id == JobRow.schedule_id, other.position > JobRow.position, ~other.what_if)
    return ~JobRow.what_if & HAS_ANSWER & ~later.where(func.json_array_length(other.ranking) > 0)


def _prune_history(context: Context, schedule_id: str, old: ColumnElement[Any]) -> None:
    """Versions go up to a snapshot, since the later ones are patches to it. Those that a job needs stay."""
    has_job = exists().where(JobRow.id == DisruptionRow.job_id)
    _delete(
        context, DisruptionRow, (DisruptionRow.schedule_id == schedule_id) & (DisruptionRow.created_at < old) & ~has_job
    )
    needed = select(func.min(JobRow.schedule_version)).filter_by(schedule_id=schedule_id).scalar_subquery()
    snapshots = select(func.max(VersionRow.version)).filter_by(schedule_id=schedule_id)
    snapshots = snapshots.where(VersionRow.snapshot.is_not(None), VersionRow.created_at < old)
    with context.autocommit() as session:
        first = session.scalar(snapshots.where(VersionRow.version <= func.coalesce(needed, VersionRow.version)))
    if first:
        _delete(context, VersionRow, (VersionRow.schedule_id == schedule_id) & (VersionRow.version < first))


def _delete(context: Context, table: type[Table], condition: ColumnElement[bool]) -> None:
    """In small transactions, which hold no lock for long."""
    address: ColumnElement[Any] = literal_column("ctid")
    some = select(address).select_from(table).where(condition).limit(_AT_ONCE).with_for_update(skip_locked=True)
    while True:
        with context.transaction() as session:
            statement = delete(table).where(address == func.any(func.array(some.correlate(None).scalar_subquery())))
            if session.connection().execute(statement).rowcount < _AT_ONCE:
                return
