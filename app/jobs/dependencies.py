"""What a route that polls a job asks for in its signature."""

from typing import Annotated, Any

from fastapi import Depends, Query

from app.api.dependencies import AppWatcher, ResourceId
from app.errors import Refusal
from app.jobs.lifecycle import no_such_job
from solver.model.errors import FieldProblem

_JOB = """
    SELECT to_json(jobs), (SELECT json_agg(starts ORDER BY number) FROM starts WHERE job_id = jobs.id)
    FROM jobs WHERE id = %s
"""
_REVISIONS = "SELECT id, revision FROM jobs WHERE id = ANY(%s) AND finished_at IS NULL"
_NEWEST = "SELECT to_json(jobs) FROM jobs WHERE schedule_id = %s AND NOT what_if {} ORDER BY position DESC LIMIT 1"


async def await_job(
    watcher: AppWatcher,
    job_id: ResourceId,
    wait: Annotated[float, Query(ge=0, le=60, description="Hold the answer up to this long for a final status.")] = 0,
    after: Annotated[int | None, Query(ge=0, description="Also stop waiting once `revision` is greater.")] = None,
) -> dict[str, Any]:
    """The job's columns and its `starts`, as JSON values."""
    if wait:
        await watcher.wait(_REVISIONS, job_id, wait, after)
    for job, starts in await watcher.read(_JOB, job_id):
        return dict(job, starts=starts)
    raise no_such_job(job_id)


async def _job_with_newest_answer(watcher: AppWatcher, schedule_id: ResourceId) -> dict[str, Any]:
    """Until there is an answer, the newest job."""
    for condition in ("AND json_array_length(ranking) > 0", ""):
        for (job,) in await watcher.read(_NEWEST.format(condition), schedule_id):
            return dict(job)
    problem = FieldProblem("schedule_id", schedule_id, "no job has this schedule; check the id, or post a disruption")
    raise Refusal("not_found", str(problem), [problem])


AwaitedJob = Annotated[dict[str, Any], Depends(await_job)]
JobWithNewestAnswer = Annotated[dict[str, Any], Depends(_job_with_newest_answer)]
