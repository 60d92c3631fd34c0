"""How jobs share the workers: every job gets a start before any gets a second."""

from datetime import timedelta

from sqlalchemy import ColumnElement, exists, func, select
from sqlalchemy.orm import Session, aliased

from app.database import CLOCK
from app.jobs.lifecycle import lock_job, shows_legal_plan
from app.jobs.presence import count_workers
from app.jobs.tables import UNFINISHED, DisruptionRow, JobRow, StartRow
from solver.model.disruption import Options
from solver.search.start import count_starts

SHORTEST_TURN_SECONDS = 3.0  # what a job still gets if it has spent its budget in the queue
OVERLOOKED = timedelta(seconds=0.2)  # by now an idle worker would have taken it


def _starved() -> ColumnElement[bool]:
    """Holds for a job that wants a worker and has none."""
    start = aliased(StartRow)
    own = exists().where(start.job_id == JobRow.id)
    waits = own.where(start.status == "queued", start.queued_at < CLOCK - OVERLOOKED)
    return JobRow.status.in_(UNFINISHED) & waits & ~own.where(start.status == "running")


_ANY_STARVED = select(exists().where(_starved()))
_ANY_AT_RISK = select(
    exists().where(
        JobRow.status == "queued", func.extract("epoch", CLOCK - JobRow.created_at) > JobRow.time_budget_seconds / 2
    )
)


def is_too_late_to_join(job: JobRow, seconds_left: float) -> bool:
    """Loading the problem would only hold up the answer of a start that is already running."""
    late = seconds_left < min(SHORTEST_TURN_SECONDS, job.time_budget_seconds) / 2
    return late and not job.repeatable and any(start.status == "running" for start in job.starts)


def seconds_for(session: Session, job: JobRow, seconds_left: float) -> float:
    """How long a start that begins now may take."""
    if job.repeatable:
        return job.time_budget_seconds
    jobs = session.execute(select(func.count()).where(JobRow.status.in_(UNFINISHED))).scalar_one()
    share = seconds_left * min(1, max(1, count_workers(session)) / jobs)
    least = min(SHORTEST_TURN_SECONDS, job.time_budget_seconds)
    if seconds_left < least / 2 and not shows_legal_plan(job):
        return least
    return min(seconds_left, max(share, least))


def should_give_way(session: Session, number: int, running: list[int], seconds_run: float) -> bool:
    """A job's latest start leaves for any job that has none. Its only start leaves for one that has yet to begin."""
    if len(running) > 1:
        return number == max(running) and bool(session.scalar(_ANY_STARVED))
    return seconds_run > SHORTEST_TURN_SECONDS and bool(session.scalar(_ANY_AT_RISK))


def fan_out(session: Session, job_id: str) -> list[int]:
    """Give a running job a start for each warm worker. Returns the numbers of the new ones."""
    job = lock_job(session, job_id)
    if job is None or job.cancelled_at:
        return []
    winding_down = any(start.status in ("finished", "skipped") for start in job.starts)
    if winding_down and not job.repeatable:
        return []
    options = Options.model_validate(session.get_one(DisruptionRow, job.disruption_id).options)
    numbers = list(range(len(job.starts), count_starts(options, max(1, count_workers(session)))))
    job.starts.extend(StartRow(number=number) for number in numbers)
    return numbers
