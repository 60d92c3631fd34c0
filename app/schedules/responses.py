"""The headers and bodies of answers about a schedule."""

from fastapi import Response

from app.schedules.documents import ScheduleId, ScheduleSaved, VersionNumber
from solver.model.schedule import Schedule


class StoredSchedule(Schedule):
    """A schedule at one version. It can be posted again as it is."""

    id: ScheduleId
    version: VersionNumber


def version_headers(version: int) -> dict[str, str]:
    return {"ETag": f'"{version}"', "Cache-Control": "private, no-cache"}


def schedule_response(schedule_id: str, version: int, schedule: Schedule, headers: dict[str, str]) -> Response:
    """A `StoredSchedule`, written directly to spare a large schedule a second validation."""
    body = f'{{"id":"{schedule_id}","version":{version},{schedule.model_dump_json(exclude_none=True)[1:]}'
    return Response(body, headers=headers, media_type="application/json")


def with_location(saved: ScheduleSaved, response: Response) -> ScheduleSaved:
    response.headers.update({"Location": f"/schedules/{saved.id}", "ETag": f'"{saved.version}"'})
    return saved
