"""What a route that long-polls a job asks for in its signature."""

from typing import Annotated, Any

from fastapi import Depends, Query, Request

from app.api.dependencies import ResourceId
from app.jobs.watcher import Watcher


async def await_job(
    request: Request,
    job_id: ResourceId,
    wait: Annotated[float, Query(ge=0, le=60, description="Hold the answer up to this long for a final status.")] = 0,
    after: Annotated[int | None, Query(ge=0, description="Also stop waiting once `revision` is greater.")] = None,
) -> dict[str, Any]:
    watcher: Watcher = request.app.state.watcher
    if wait:
        await watcher.wait(job_id, wait, after)
    return await watcher.read(job_id)


AwaitedJob = Annotated[dict[str, Any], Depends(await_job)]
