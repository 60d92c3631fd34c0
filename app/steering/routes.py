from typing import Annotated

from fastapi import Query, Response

from app.api.dependencies import Actor, AppContext, IdempotencyKey, Now, ResourceId
from app.api.problems import responses
from app.api.routing import new_router
from app.disruptions.documents import DisruptionAccepted
from app.proposals.answerers import schedule_answerer
from app.steering import variants
from app.steering.documents import Spares, Steering, Variation
from app.steering.solving_again import solve_from_proposal
from solver.model.fields import PRINTABLE
from solver.model.plan import Plan
from solver.model.proposal import Proposal

router = new_router("steering")
router.responses |= responses(404)

FlightId = Annotated[str, Query(max_length=120, pattern=PRINTABLE, description="The flight's id.")]


@router.post("/proposals/{proposal_id}/solve", status_code=202, responses=responses(429))
def solve_again(
    proposal_id: ResourceId,
    context: AppContext,
    actor: Actor,
    response: Response,
    steering: Steering | None = None,
    key: IdempotencyKey = None,
) -> DisruptionAccepted:
    """Search on from this plan, on the schedule as it now stands. A what-if's plan opens another what-if."""
    reported = solve_from_proposal(context, proposal_id, steering or Steering(), actor, key)
    response.headers["Location"] = f"/jobs/{reported.job_id}"
    return DisruptionAccepted.model_validate(reported._asdict())


@router.post("/proposals/{proposal_id}/variants", status_code=201)
def create_variant(proposal_id: ResourceId, variation: Variation, context: AppContext, response: Response) -> Proposal:
    """The proposal without some actions, or with your own changes. It can be accepted and exported like any other."""
    variant = variants.make_variant(context, proposal_id, variation)
    response.headers["Location"] = f"/proposals/{variant.id}"
    return variant


@router.get("/schedules/{schedule_id}/spares")
def get_schedule_spares(schedule_id: ResourceId, flight: FlightId, context: AppContext, now: Now = None) -> Spares:
    """The aircraft and crew that could take a flight over, as the schedule stands."""
    return variants.spares_under(schedule_answerer(context, schedule_id, now), Plan(), flight)


@router.get("/proposals/{proposal_id}/spares")
def get_proposal_spares(proposal_id: ResourceId, flight: FlightId, context: AppContext) -> Spares:
    """The aircraft and crew that could take a flight over, under the proposal."""
    return variants.spares_under_proposal(context, proposal_id, flight)
