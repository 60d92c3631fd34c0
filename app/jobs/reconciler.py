"""Repairs whatever a crash has left: lapsed leases, lost tasks, jobs that nobody will end. Safe to run anywhere."""

import logging
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

from redis import RedisError
from sqlalchemy import ColumnElement, case, exists, func, select, text, update
from sqlalchemy.orm import Session

from app.context import Context
from app.database import DATABASE_DOWN, DATABASE_NOW
from app.jobs.lifecycle import (
    conclude,
    database_time,
    deadline_of,
    has_unanswered_plans,
    lock_job,
    lock_newest_job,
    record_crash,
    shows_legal_plan,
)
from app.jobs.opening import solve_again
from app.jobs.tables import UNFINISHED, DisruptionRow, JobRow, StartRow
from app.start_queue import StartId
from app.versions.tables import ScheduleRow

log = logging.getLogger(__name__)

TICK_SECONDS = 0.5
LONGEST_GAP_SECONDS, RENEWAL_SECONDS = 3, 3  # a longer gap between two passes may have been an outage
# A job that no worker is running is ended a little early, so that it ends within its budget.
END_EARLY_BY = timedelta(seconds=1.5 * TICK_SECONDS)
ABANDONED_AFTER = timedelta(hours=1)
CANCEL_GRACE = timedelta(seconds=5)  # for a cancelled job's starts to store their plans
REOFFER_AFTER = timedelta(seconds=1)  # until then, a queued start's task may be on its way to or from Redis


class Reconciler:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._watching_since = self._last_pass = -math.inf

    def keep_reconciling(self) -> None:
        while True:
            try:
                self.reconcile()
            except (*DATABASE_DOWN, RedisError):
                pass  # /readyz reports it
            except Exception:
                log.exception("reconciling failed")
            time.sleep(TICK_SECONDS)

    def reconcile(self) -> None:
        with self._context.autocommit() as session:
            ailing = session.scalars(select(JobRow.id).where(JobRow.status.in_(UNFINISHED), _may_need_repair())).all()
            outdated = session.execute(select(JobRow.id, JobRow.schedule_id).where(JobRow.is_outdated)).all()
        if time.monotonic() - self._last_pass > LONGEST_GAP_SECONDS:
            self._watching_since = time.monotonic()
        self._last_pass = time.monotonic()
        for job_id in ailing:
            with self._transaction() as session:
                if job := lock_job(session, job_id):
                    _repair(session, job, database_time(session), self._trusts_leases)
        for job_id, schedule_id in outdated:
            with self._transaction() as session:
                _replace_outdated(session, job_id, schedule_id)
        self._offer_waiting_starts()

    @property
    def _trusts_leases(self) -> bool:
        """While the database was away no lease could be renewed, so workers get time to do that now."""
        now = time.monotonic()
        return now - self._watching_since > RENEWAL_SECONDS and now - self._last_pass < LONGEST_GAP_SECONDS

    @contextmanager
    def _transaction(self) -> Iterator[Session]:
        """What is locked is left for the next pass, so that it holds up no other repair."""
        with suppress(*DATABASE_DOWN), self._context.transaction() as session:
            session.execute(text("SET LOCAL lock_timeout = '200ms'"))
            yield session

    def _offer_waiting_starts(self) -> None:
        waiting = select(StartRow.job_id, StartRow.number).filter_by(status="queued").order_by(StartRow.queued_at)
        waiting = waiting.join(JobRow).where(JobRow.waits_for.is_(None))
        with self._context.autocommit() as session:
            starts = session.execute(waiting.where(StartRow.queued_at < DATABASE_NOW - REOFFER_AFTER)).all()
        if starts:
            self._context.queue.offer_missing(StartId(row.job_id, row.number) for row in starts)


def _replace_outdated(session: Session, job_id: str, schedule_id: str) -> None:
    schedule = session.get(ScheduleRow, schedule_id, with_for_update={"key_share": True})
    newest = lock_newest_job(session, schedule_id)
    if schedule and newest and newest.id == job_id and newest.is_outdated:
        solve_again(session, schedule, newest, session.get_one(DisruptionRow, newest.disruption_id).actor)
    session.execute(update(JobRow).filter_by(id=job_id).values(is_outdated=False))


def _may_need_repair() -> ColumnElement[bool]:
    running = exists().where(StartRow.job_id == JobRow.id, StartRow.status == "running")
    age = func.extract("epoch", DATABASE_NOW + END_EARLY_BY - JobRow.created_at)
    grace = case((JobRow.answered_at.is_(None), ABANDONED_AFTER.total_seconds()), else_=0)
    overdue = ~running & (age > JobRow.time_budget_seconds + grace)
    return running.where(StartRow.leased_until < DATABASE_NOW) | overdue | JobRow.cancelled_at.is_not(None)


def _repair(session: Session, job: JobRow, now: datetime, trusts_leases: bool) -> None:
    for start in job.starts if trusts_leases else ():
        if start.status == "running" and start.leased_until and start.leased_until < now:
            record_crash(session, job, start, "its worker stopped answering")
    if job.status not in UNFINISHED:
        return
    idle = all(start.status != "running" for start in job.starts)
    if job.cancelled_at:
        over = idle or now > job.cancelled_at + CANCEL_GRACE
    else:
        over = idle and now > deadline_of(job) + (-END_EARLY_BY if _has_good_answer(session, job) else ABANDONED_AFTER)
    if over:
        conclude(session, job, "No worker took the job within an hour; start one, and post a disruption again.")


def _has_good_answer(session: Session, job: JobRow) -> bool:
    """If not, the job waits for a worker even after its budget is spent."""
    return not job.repeatable and shows_legal_plan(job) and not has_unanswered_plans(session, job)
