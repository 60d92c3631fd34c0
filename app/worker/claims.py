"""A worker's hold on a start: a lease in the database that it must keep renewing."""

import time
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import ColumnElement, update
from sqlalchemy.orm import Session

from app.database import DATABASE_NOW
from app.jobs.lifecycle import database_time, deadline_of, lock_job
from app.jobs.tables import JobRow, StartRow
from app.worker.sharing import is_too_late_to_join, seconds_for

LEASE = timedelta(seconds=6)


class LockedStart(NamedTuple):
    job: JobRow
    start: StartRow


@dataclass(frozen=True)
class Claim:
    job_id: str
    number: int
    attempt: int
    failures: int
    ends_at: float  # when its answer must be stored, by this machine's time.time()

    def is_held(self) -> ColumnElement[bool]:
        mine = (StartRow.job_id == self.job_id) & (StartRow.number == self.number) & (StartRow.attempts == self.attempt)
        return mine & (StartRow.status == "running")

    def renew(self, session: Session) -> bool:
        renewal = update(StartRow).where(self.is_held()).values(leased_until=DATABASE_NOW + LEASE)
        return session.scalar(renewal.returning(StartRow.number)) is not None

    def lock(self, session: Session) -> LockedStart | None:
        """None if the job has ended or the start has gone to another worker."""
        job = lock_job(session, self.job_id)
        start = job and job.starts[self.number]
        if job and start and start.status == "running" and start.attempts == self.attempt:
            return LockedStart(job, start)
        return None


def claim_start(session: Session, job_id: str, number: int, worker: str) -> Claim | None:
    job = lock_job(session, job_id)
    if job is None or job.cancelled_at or job.waits_for:
        return None
    if number >= len(job.starts) or job.starts[number].status != "queued":
        return None
    start, now = job.starts[number], database_time(session)
    seconds_left = (deadline_of(job) - now).total_seconds()
    if is_too_late_to_join(job, seconds_left):
        start.status, start.finished_at = "skipped", now
        return None
    ends_at = time.time() + seconds_for(session, job, seconds_left)
    start.status, start.worker, start.attempts = "running", worker, start.attempts + 1
    start.started_at, start.leased_until = start.started_at or now, now + LEASE
    if job.status == "queued":
        job.status, job.started_at, job.revision = "running", now, job.revision + 1
    return Claim(job_id, number, start.attempts, start.failures, ends_at)
