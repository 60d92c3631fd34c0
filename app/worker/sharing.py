"""How jobs share the workers: every job gets a start before any gets a second."""

from datetime import timedelta

from sqlalchemy import ColumnElement, exists, func, select
from sqlalchemy.orm import Session, aliased

from app.database import DATABASE_NOW
from app.jobs.lifecycle import lock_job, options_of, shows_legal_plan
from app.jobs.presence import count_workers
from app.jobs.tables import UNFINISHED, JobRow, StartRow
from solver.search.start import count_starts

SHORTEST_RUN_SECONDS = 3.0  # what a job still gets if it has spent its budget in the queue
PICK_UP_TIME = timedelta(seconds=0.2)  # a start that has been queued for longer shows that no worker is idle
_WANTS_WORKERS = JobRow.status.in_(UNFINISHED) & JobRow.waits_for.is_(None)


def _starved() -> ColumnElement[bool]:
    """Holds for a job that wants a worker and has none."""
    start = aliased(StartRow)
    own = exists().where(start.job_id == JobRow.id)
    waits = own.where(start.status == "queued", start.queued_at < DATABASE_NOW - PICK_UP_TIME)
    return _WANTS_WORKERS & waits & ~own.where(start.status == "running")


_ANY_STARVED = select(exists().where(_starved()))
_ANY_QUEUED_FOR_HALF_ITS_BUDGET = select(
    exists().where(
        JobRow.status == "queued",
        _WANTS_WORKERS,
        func.extract("epoch", DATABASE_NOW - JobRow.created_at) > JobRow.time_budget_seconds / 2,
    )
)


def is_too_late_to_join(job: JobRow, seconds_left: float) -> bool:
    """A further start this late would only delay the job's answer while it loads the problem."""
    late = seconds_left < min(SHORTEST_RUN_SECONDS, job.time_budget_seconds) / 2
    return late and not job.repeatable and any(start.status == "running" for start in job.starts)


def seconds_for(session: Session, job: JobRow, seconds_left: float) -> float:
    """How long a start that begins now may take."""
    if job.repeatable:
        return job.time_budget_seconds
    jobs = session.execute(select(func.count()).where(_WANTS_WORKERS)).scalar_one()
    share = seconds_left * min(1, max(1, count_workers(session)) / jobs)
    least = min(SHORTEST_RUN_SECONDS, job.time_budget_seconds)
    if seconds_left < least / 2 and not shows_legal_plan(job):
        return least
    return min(seconds_left, max(share, least))


def should_give_way(session: Session, number: int, running: list[int], seconds_run: float) -> bool:
    """Whether this start should free its worker for another job. `running` has the numbers of its job's running starts.

    The last of several gives way to any job that has no worker. An only start gives way after a short run, and only to
    a job that has not begun and has spent half its budget waiting.
    """
    if len(running) > 1:
        return number == max(running) and bool(session.scalar(_ANY_STARVED))
    return seconds_run > SHORTEST_RUN_SECONDS and bool(session.scalar(_ANY_QUEUED_FOR_HALF_ITS_BUDGET))


def fan_out(session: Session, job_id: str) -> list[int]:
    """Give a running job a start for each warm worker. Returns the numbers of the new ones."""
    job = lock_job(session, job_id)
    if job is None or job.cancelled_at:
        return []
    if job.from_feed and job.answered_at is None:
        return []  # it may well be superseded at its first answer, which more starts would not bring sooner
    winding_down = any(start.status in ("finished", "skipped") for start in job.starts)
    if winding_down and not job.repeatable:
        return []
    options = options_of(session, job)
    numbers = list(range(len(job.starts), count_starts(options, max(1, count_workers(session)))))
    job.starts.extend(StartRow(number=number) for number in numbers)
    return numbers
