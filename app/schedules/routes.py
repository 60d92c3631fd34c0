import re
from typing import Annotated

from fastapi import Header, Query, Response
from sqlalchemy import select

from app.api.dependencies import Actor, AppContext, IdempotencyKey, IfMatch, ResourceId
from app.api.paging import Page, Paging, newest_first
from app.api.problems import responses
from app.api.routing import new_router
from app.schedules import rolling, service
from app.schedules.documents import ScheduleSaved, ScheduleSettings, ScheduleSummary, Version
from app.schedules.responses import StoredSchedule, schedule_response, version_headers, with_location
from app.versions.store import find_schedule
from app.versions.tables import ScheduleRow, VersionKind, VersionRow
from solver.model.fields import Time
from solver.model.schedule import Flight, Schedule

router = new_router("schedules")


@router.post("/schedules", status_code=201)
def create_schedule(
    schedule: Schedule, context: AppContext, actor: Actor, response: Response, key: IdempotencyKey = None
) -> ScheduleSaved:
    """A schedule that breaks a rule is stored, with warnings. One that cannot be read is refused."""
    return with_location(service.create_schedule(context, schedule, actor, key), response)


@router.get("/schedules")
def list_schedules(context: AppContext, paging: Paging) -> Page[ScheduleSummary]:
    """Newest first."""
    with context.autocommit() as session:
        return newest_first(session, select(ScheduleRow), ScheduleRow.position, paging, ScheduleSummary)


@router.get(
    "/schedules/{schedule_id}",
    response_model=StoredSchedule,
    responses=responses(404) | {304: {"description": "It is still at the version in If-None-Match."}},
)
def get_schedule(
    schedule_id: ResourceId,
    context: AppContext,
    version: Annotated[int | None, Query(ge=1, description="An earlier version.")] = None,
    if_none_match: Annotated[str | None, Header(description="The ETag of a copy that you hold.")] = None,
) -> Response:
    """The schedule as it now stands. Its ETag is its version."""
    version, schedule = service.read_version(context, schedule_id, version)
    if if_none_match and service.matches_version(if_none_match, version):
        return Response(status_code=304, headers=version_headers(version))
    return schedule_response(schedule_id, version, schedule, version_headers(version))


@router.put("/schedules/{schedule_id}", responses=responses(404, 412, 428))
def replace_schedule(
    schedule_id: ResourceId, schedule: Schedule, context: AppContext, actor: Actor, if_match: IfMatch = None
) -> ScheduleSaved:
    """Replace the whole document, events in force included. Needs If-Match."""
    return service.update_schedule(
        context, schedule_id, lambda old: rolling.replace_schedule(old, schedule), if_match, actor
    )


@router.patch("/schedules/{schedule_id}", responses=responses(404, 412, 428))
def update_schedule(
    schedule_id: ResourceId, update: rolling.ScheduleUpdate, context: AppContext, actor: Actor, if_match: IfMatch = None
) -> ScheduleSaved:
    """Add days, or update loads and rosters, keeping the news and accepted plans. Needs If-Match."""
    return service.update_schedule(context, schedule_id, lambda old: rolling.merge_update(old, update), if_match, actor)


@router.delete("/schedules/{schedule_id}", status_code=204, responses=responses(404, 412))
def delete_schedule(schedule_id: ResourceId, context: AppContext, if_match: IfMatch = None) -> None:
    """Delete it for good, with its versions, jobs, proposals and own webhooks."""
    service.delete_schedule(context, schedule_id, if_match)


@router.get("/schedules/{schedule_id}/settings", responses=responses(404))
def get_schedule_settings(schedule_id: ResourceId, context: AppContext) -> ScheduleSettings:
    return service.read_settings(context, schedule_id)


@router.put("/schedules/{schedule_id}/settings", responses=responses(404))
def replace_schedule_settings(
    schedule_id: ResourceId, settings: ScheduleSettings, context: AppContext, actor: Actor
) -> ScheduleSettings:
    """Set its default options, and how many past days it keeps."""
    return service.write_settings(context, schedule_id, settings, actor)


@router.delete("/schedules/{schedule_id}/events/{event_id}", status_code=204, responses=responses(404))
def withdraw_event(schedule_id: ResourceId, event_id: ResourceId, context: AppContext, actor: Actor) -> None:
    """Take an event out of `active_events`."""
    service.withdraw_event(context, schedule_id, event_id, actor)


@router.get("/schedules/{schedule_id}/flights", responses=responses(404))
def list_flights(
    schedule_id: ResourceId,
    context: AppContext,
    paging: Paging,
    number: Annotated[str | None, Query(description="With this number, whatever its case, spaces and zeros.")] = None,
    aircraft: Annotated[str | None, Query(description="Flown by this aircraft.")] = None,
    crew: Annotated[str | None, Query(description="Operated or deadheaded by this person.")] = None,
    airport: Annotated[str | None, Query(description="From or to this airport.")] = None,
    start: Annotated[Time | None, Query(description="Timetabled to leave at or after this time.")] = None,
    end: Annotated[Time | None, Query(description="Timetabled to leave before this time.")] = None,
) -> Page[Flight]:
    """In order of timetabled departure."""
    wanted = None if number is None else _plain_number(number)
    flights = [
        flight
        for flight in service.current_schedule(context, schedule_id).flights
        if aircraft in (None, flight.aircraft)
        and (wanted is None or _plain_number(flight.number) == wanted)
        and crew in (None, *flight.crew, *flight.deadheads)
        and airport in (None, flight.origin, flight.destination)
        and (start is None or flight.departure >= start)
        and (end is None or flight.departure < end)
    ]
    flights.sort(key=lambda flight: (flight.departure, flight.id))
    first = paging.cursor or 0
    stop = first + paging.limit
    return Page(items=flights[first:stop], next_cursor=str(stop) if stop < len(flights) else None)


def _plain_number(number: str) -> str:
    return re.sub(r"^([A-Z]{2,3}|[A-Z]\d|\d[A-Z]|)0+(?=\d)", r"\1", number.replace(" ", "").upper())


@router.get("/schedules/{schedule_id}/versions", responses=responses(404))
def list_versions(
    schedule_id: ResourceId,
    context: AppContext,
    paging: Paging,
    kind: Annotated[list[VersionKind] | None, Query(description="Only those of these kinds.")] = None,
) -> Page[Version]:
    """Newest first."""
    with context.autocommit() as session:
        query = select(VersionRow).where(VersionRow.schedule_id == find_schedule(session, schedule_id).id)
        query = query.where(VersionRow.kind.in_(kind)) if kind else query
        return newest_first(session, query, VersionRow.version, paging, Version)
