from fastapi import Response

from app.api.dependencies import Actor, AppContext, IdempotencyKey
from app.api.routing import new_router
from app.demo_airline.documents import AirlineRequest
from app.demo_airline.service import create_airline
from app.schedules.documents import ScheduleSaved
from app.schedules.responses import with_location

router = new_router("schedules")


@router.post("/schedules/generated", status_code=201)
def create_generated_schedule(
    context: AppContext,
    actor: Actor,
    response: Response,
    airline: AirlineRequest | None = None,
    key: IdempotencyKey = None,
) -> ScheduleSaved:
    """Store an invented airline with one hub, to try the service on."""
    return with_location(create_airline(context, airline or AirlineRequest(), actor, key), response)
