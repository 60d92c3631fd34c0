"""A job's way to a final status. Whoever changes a job or its starts holds the job's lock."""

import logging
from datetime import datetime, timedelta
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Select, delete, exists, func, select
from sqlalchemy.orm import Session

from app.context import Context, offer_on_commit
from app.database import DATABASE_NOW
from app.errors import Refusal, not_found
from app.jobs.tables import UNFINISHED, DisruptionRow, JobRow, JobStatus, PublishedPlanRow, StartRow
from app.notifications.outbox import notify
from solver.model.disruption import Disruption, Options
from solver.model.events import apply_events
from solver.model.reading import read_disruption
from solver.model.schedule import Schedule

log = logging.getLogger(__name__)

Query = TypeVar("Query", bound=Select[Any])

MOST_FAILURES = 3
HAS_ANSWER = func.json_array_length(JobRow.ranking) > 0


class JobInputs(NamedTuple):
    schedule: Schedule  # with the job's events applied
    disruption: Disruption  # only its `now` and options


def no_such_job(job_id: str) -> Refusal:
    return not_found("job_id", job_id, "GET /jobs lists those that have not been pruned")


def find_job(session: Session, job_id: str) -> JobRow:
    job = session.get(JobRow, job_id)
    if job is None:
        raise no_such_job(job_id)
    return job


def lock_job(session: Session, job_id: str) -> JobRow | None:
    """None if the job has ended."""
    unfinished = select(JobRow).where(JobRow.id == job_id, JobRow.status.in_(UNFINISHED))
    return session.scalar(_locking(unfinished))


def lock_unfinished_jobs(session: Session, schedule_id: str) -> list[JobRow]:
    """The schedule's unfinished jobs, what-ifs aside, locked."""
    query = select(JobRow).filter_by(schedule_id=schedule_id, what_if=False).where(JobRow.status.in_(UNFINISHED))
    return list(session.scalars(_locking(query.order_by(JobRow.position))))


def lock_newest_job(session: Session, schedule_id: str) -> JobRow | None:
    """What-ifs aside, and whether or not it has ended. The unfinished ones are locked first, to keep the order."""
    lock_unfinished_jobs(session, schedule_id)
    query = select(JobRow).filter_by(schedule_id=schedule_id, what_if=False).order_by(JobRow.position.desc())
    return session.scalar(_locking(query.limit(1)))


def last_answered_job(session: Session, schedule_id: str, before: JobRow | None = None) -> JobRow | None:
    """What-ifs aside."""
    query = select(JobRow).filter_by(schedule_id=schedule_id, what_if=False).where(HAS_ANSWER)
    query = query.where(JobRow.position < before.position) if before else query
    return session.scalar(query.order_by(JobRow.position.desc()).limit(1))


def lock_successor(session: Session, job: JobRow) -> JobRow | None:
    """The job that is waiting for this one's first answer."""
    return session.scalar(_locking(select(JobRow).filter_by(waits_for=job.id, status="queued")))


def _locking(query: Query) -> Query:
    return query.with_for_update(key_share=True).execution_options(populate_existing=True)


def options_of(session: Session, job: JobRow) -> Options:
    return Options.model_validate(session.get_one(DisruptionRow, job.disruption_id).options)


def database_time(session: Session) -> datetime:
    return session.execute(select(DATABASE_NOW)).scalar_one()


def deadline_of(job: JobRow) -> datetime:
    return job.created_at + timedelta(seconds=job.time_budget_seconds)


def inputs_of(context: Context, session: Session, job: JobRow) -> JobInputs:
    row = session.get_one(DisruptionRow, job.disruption_id)
    posted = read_disruption({"now": row.now, "events": row.events if row.what_if else [], "options": row.options})
    schedule = context.schedules.load(session, job.schedule_id, job.schedule_version)
    return JobInputs(apply_events(schedule, posted.events, row.now), posted.but(events=[]))


def shows_legal_plan(job: JobRow) -> bool:
    return bool(job.progress and job.progress[-1]["feasible"])


def has_unanswered_plans(session: Session, job: JobRow) -> bool:
    """Whether a plan has been published since the job's answer was built."""
    later = PublishedPlanRow.published_at > (job.answered_at or job.created_at)
    return bool(session.scalar(select(exists().where(PublishedPlanRow.job_id == job.id, later))))


def notify_of_answer(session: Session, job: JobRow) -> None:
    if not job.what_if:
        facts = {"job_id": job.id, "status": job.status, "proposal_id": job.best_proposal_id}
        notify(session, "answer", job.schedule_id, version=job.covers_version, feasible=shows_legal_plan(job), **facts)


def finish(session: Session, job: JobRow, status: JobStatus, error: str | None = None) -> None:
    """Give the job a final status. Starts that are still running see it at their next poll, and stop."""
    for start in job.starts:
        if start.status in UNFINISHED:
            start.status, start.finished_at = "finished" if start.attempts else "skipped", DATABASE_NOW
    job.status, job.error, job.finished_at, job.revision = status, error, DATABASE_NOW, job.revision + 1
    job.waits_for, job.relies_on = None, []
    session.execute(delete(PublishedPlanRow).where(PublishedPlanRow.job_id == job.id))
    if successor := lock_successor(session, job):
        successor.waits_for, successor.initial_proposal_id = None, job.best_proposal_id or job.initial_proposal_id
        job.superseded_by = successor.id if status == "superseded" else None
        offer_on_commit(session, successor.id)
    if status != "superseded":
        notify_of_answer(session, job)
    log.info("job %s", status, extra={"job_id": job.id, "error": error})


def give_way_to_successor(session: Session, job: JobRow) -> bool:
    """Call it once the job has an answer. Returns whether that has ended it."""
    if not lock_successor(session, job):
        return False
    finish(session, job, "superseded")
    return True


def conclude(session: Session, job: JobRow, why_unanswered: str | None = None) -> None:
    """Finish the job with the status that fits its answer, or its lack of one."""
    if job.cancelled_at:
        finish(session, job, "cancelled")
    elif job.ranking:
        finish(session, job, "succeeded")
    else:
        finish(session, job, "failed", why_unanswered)


def requeue(start: StartRow) -> None:
    start.status, start.queued_at = "queued", DATABASE_NOW


def record_crash(session: Session, job: JobRow, start: StartRow, reason: str) -> None:
    """Queue the start again unless it keeps crashing. The plans that it had published are kept."""
    start.failures += 1
    log.error("start crashed: %s", reason, extra={"job_id": job.id, "start": start.number, "worker": start.worker})
    if start.failures < MOST_FAILURES:
        return requeue(start)
    start.status, start.finished_at = "failed", DATABASE_NOW
    if not any(other.status in UNFINISHED for other in job.starts):
        conclude(session, job, f"The search crashed {MOST_FAILURES} times ({reason}); the workers' logs say more.")
