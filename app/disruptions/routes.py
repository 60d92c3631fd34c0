from typing import Annotated

from fastapi import Query, Response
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
from solver.model.fields import PRINTABLE

router = new_router("disruptions")


@router.post("/disruptions", status_code=202, responses=responses(404, 429))
def create_disruption(
    disruption: Disruption, context: AppContext, actor: Actor, response: Response, key: IdempotencyKey = None
) -> DisruptionAccepted:
    """Store the events and name the job that solves them, which other reports may share. A what-if stores none."""
    accepted = DisruptionAccepted.model_validate(report_disruption(context, disruption, actor, key)._asdict())
    response.headers["Location"] = f"/jobs/{accepted.job_id}"
    return accepted


@router.get("/disruptions")
def list_disruptions(
    context: AppContext,
    paging: Paging,
    schedule_id: ScheduleFilter = None,
    job_id: Annotated[str | None, Query(max_length=120, pattern=PRINTABLE, description="Only this job's.")] = None,
) -> Page[StoredDisruption]:
    """Newest first."""
    filters = {name: value for name, value in (("schedule_id", schedule_id), ("job_id", job_id)) if value}
    query = select(DisruptionRow).filter_by(**filters).where(DisruptionRow.job_id.is_not(None))
    with context.autocommit() as session:
        return newest_first(session, query, DisruptionRow.position, paging, StoredDisruption)


@router.get("/disruptions/{disruption_id}", responses=responses(404))
def get_disruption(disruption_id: ResourceId, context: AppContext) -> StoredDisruption:
    with context.autocommit() as session:
        row = session.get(DisruptionRow, disruption_id)
    if row is None or row.job_id is None:
        raise not_found("disruption_id", disruption_id, "GET /disruptions lists them")
    return StoredDisruption.model_validate(row)
