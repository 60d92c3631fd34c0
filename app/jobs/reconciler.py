"""Repairs whatever a crash has left: lapsed leases, lost tasks, jobs that nobody will end. Safe to run anywhere."""

import logging
import time
from datetime import datetime, timedelta

from redis import RedisError
from sqlalchemy import ColumnElement, case, delete, exists, func, select
from sqlalchemy.orm import Session

from app.context import Context
from app.database import DATABASE_DOWN, DATABASE_NOW
from app.jobs.lifecycle import (
    conclude,
    database_time,
    deadline_of,
    has_unanswered_plans,
    lock_job,
    record_crash,
    shows_legal_plan,
)
from app.jobs.tables import UNFINISHED, JobRow, StartRow, WorkerRow
from app.start_queue import StartId

log = logging.getLogger(__name__)

TICK_SECONDS, PRUNE_SECONDS = 0.5, 3600
# A job that no worker is running is ended a little early, so that it ends within its budget.
END_EARLY_BY = timedelta(seconds=1.5 * TICK_SECONDS)
ABANDONED_AFTER = timedelta(hours=1)
CANCEL_GRACE = timedelta(seconds=5)  # for a cancelled job's starts to store their plans
REOFFER_AFTER = timedelta(seconds=1)  # until then, a queued start's task may be on its way to or from Redis


def keep_reconciling(context: Context) -> None:
    prune_at = time.monotonic()
    while True:
        try:
            reconcile(context)
            if time.monotonic() >= prune_at:
                prune(context)
                prune_at = time.monotonic() + min(PRUNE_SECONDS, context.settings.retention_days * 86400 / 2)
        except (*DATABASE_DOWN, RedisError):
            pass  # /readyz reports it
        except Exception:
            log.exception("reconciling failed")
        time.sleep(TICK_SECONDS)


def reconcile(context: Context) -> None:
    with context.autocommit() as session:
        job_ids = session.scalars(select(JobRow.id).where(JobRow.status.in_(UNFINISHED), _may_need_repair())).all()
    for job_id in job_ids:
        with context.transaction() as session:
            if job := lock_job(session, job_id):
                _repair(session, job, database_time(session))
    waiting = select(StartRow.job_id, StartRow.number).filter_by(status="queued").order_by(StartRow.queued_at)
    with context.autocommit() as session:
        starts = session.execute(waiting.where(StartRow.queued_at < DATABASE_NOW - REOFFER_AFTER)).all()
    if starts:
        context.queue.offer_missing(StartId(row.job_id, row.number) for row in starts)


def _may_need_repair() -> ColumnElement[bool]:
    running = exists().where(StartRow.job_id == JobRow.id, StartRow.status == "running")
    age = func.extract("epoch", DATABASE_NOW + END_EARLY_BY - JobRow.created_at)
    grace = case((JobRow.answered_at.is_(None), ABANDONED_AFTER.total_seconds()), else_=0)
    overdue = ~running & (age > JobRow.time_budget_seconds + grace)
    return running.where(StartRow.leased_until < DATABASE_NOW) | overdue | JobRow.cancelled_at.is_not(None)


def _repair(session: Session, job: JobRow, now: datetime) -> None:
    for start in job.starts:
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


def prune(context: Context) -> None:
    """Delete old jobs and their proposals. Schedules, versions and disruptions stay."""
    cutoff = func.now() - timedelta(days=context.settings.retention_days)
    old = select(JobRow.id).where(JobRow.finished_at < cutoff).limit(500)
    while True:
        with context.transaction() as session:
            session.execute(delete(WorkerRow).where(WorkerRow.seen_at < DATABASE_NOW - ABANDONED_AFTER))
            if not session.scalars(delete(JobRow).where(JobRow.id.in_(old)).returning(JobRow.id)).all():
                return
