from fastapi import Response
from sqlalchemy import select

from app.api.dependencies import Actor, AppContext, IdempotencyKey, ResourceId, ScheduleFilter
from app.api.paging import Page, Paging, newest_first
from app.api.problems import responses
from app.api.routing import new_router
from app.disruptions.documents import DisruptionAccepted, StoredDisruption
from app.disruptions.service import report_disruption
from app.errors import not_found
from app.jobs.tables import DisruptionRow
from solver.model.disruption import Disruption

router = new_router("disruptions")


@router.post("/disruptions", status_code=202, responses=responses(404, 429))
def create_disruption(
    disruption: Disruption, context: AppContext, actor: Actor, response: Response, key: IdempotencyKey = None
) -> DisruptionAccepted:
    """Store the events and open a job, which supersedes the schedule's unfinished one. A what-if only opens a job."""
    accepted = report_disruption(context, disruption, actor, key)
    response.headers["Location"] = f"/jobs/{accepted.job_id}"
    return accepted


@router.get("/disruptions")
def list_disruptions(context: AppContext, paging: Paging, schedule_id: ScheduleFilter = None) -> Page[StoredDisruption]:
    """Newest first."""
    query = select(DisruptionRow).filter_by(schedule_id=schedule_id) if schedule_id else select(DisruptionRow)
    with context.autocommit() as session:
        return newest_first(session, query, DisruptionRow.position, paging, StoredDisruption)


@router.get("/disruptions/{disruption_id}", responses=responses(404))
def get_disruption(disruption_id: ResourceId, context: AppContext) -> StoredDisruption:
    with context.autocommit() as session:
        row = session.get(DisruptionRow, disruption_id)
    if row is None:
        raise not_found("disruption_id", disruption_id, "GET /disruptions lists them")
    return StoredDisruption.model_validate(row)
