from typing import Annotated

from fastapi import Query, Response
from sqlalchemy import select
from sqlalchemy.orm import selectinload
from starlette.concurrency import run_in_threadpool

from app.api.dependencies import AppContext, AppWatcher, ResourceId, ScheduleFilter
from app.api.paging import Page, Paging, newest_first
from app.api.problems import responses
from app.api.routing import new_router
from app.jobs.cancelling import ask_to_cancel
from app.jobs.dependencies import AwaitedJob, await_job
from app.jobs.documents import Job
from app.jobs.lifecycle import find_job, inputs_of
from app.jobs.reconciler import CANCEL_GRACE
from app.jobs.tables import JobRow, JobStatus
from app.schedules.responses import StoredSchedule, schedule_response

router = new_router("jobs")


@router.get("/jobs")
def list_jobs(
    context: AppContext,
    paging: Paging,
    schedule_id: ScheduleFilter = None,
    status: Annotated[JobStatus | None, Query(description="Only those with this status.")] = None,
) -> Page[Job]:
    """Newest first."""
    filters = {name: value for name, value in (("schedule_id", schedule_id), ("status", status)) if value}
    query = select(JobRow).filter_by(**filters).options(selectinload(JobRow.starts))
    with context.autocommit() as session:
        return newest_first(session, query, JobRow.position, paging, Job)


@router.get("/jobs/{job_id}", responses=responses(404))
async def get_job(job: AwaitedJob) -> Job:
    """Its status, its starts, and how its cost has fallen."""
    return Job.model_validate(job)


@router.get("/jobs/{job_id}/schedule", response_model=StoredSchedule, responses=responses(404))
def get_job_schedule(job_id: ResourceId, context: AppContext) -> Response:
    """The schedule that the job solves, with its events applied even if it is a what-if."""
    with context.autocommit() as session:
        job = find_job(session, job_id)
        schedule = inputs_of(context, session, job).schedule
    return schedule_response(job.schedule_id, job.schedule_version, schedule, {})


@router.post("/jobs/{job_id}/cancel", responses=responses(404, 409))
async def cancel_job(job_id: ResourceId, context: AppContext, watcher: AppWatcher) -> Job:
    """Stop the search and keep its best plans. Answers once they are stored."""
    await run_in_threadpool(ask_to_cancel, context, job_id)
    return Job.model_validate(await await_job(watcher, job_id, wait=2 * CANCEL_GRACE.total_seconds()))
