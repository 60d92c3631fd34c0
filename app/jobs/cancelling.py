"""Cancelling a job."""

from app.context import Context
from app.database import DATABASE_NOW
from app.errors import Refusal
from app.jobs.lifecycle import find_job, finish, lock_job


def ask_to_cancel(context: Context, job_id: str) -> None:
    """A job that is being searched ends when its starts have stored their best plans."""
    with context.transaction() as session:
        job = lock_job(session, job_id)
        if job is None:
            if (status := find_job(session, job_id).status) != "cancelled":
                raise Refusal("job_finished", f"The job has already ended as {status}; read its proposals.")
        elif any(start.status == "running" for start in job.starts):
            job.cancelled_at = job.cancelled_at or DATABASE_NOW
        else:
            finish(session, job, "cancelled")
