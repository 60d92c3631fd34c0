"""Generates the airline and stores it."""

from sqlalchemy import select

from app.context import Context
from app.demo_airline.documents import AirlineRequest
from app.schedules.documents import ScheduleSaved
from app.schedules.service import create_schedule
from app.versions.tables import ScheduleRow
from solver.model.clock import current_time
from solver.model.schedule import Schedule
from solver.study.airline import generate_airline


def _airline(request: AirlineRequest) -> Schedule:
    start = request.start or current_time().date()
    airline = generate_airline(
        seed=request.seed, flights_per_day=request.flights_per_day, days=request.days, start=start
    )
    return airline.but(name=f"{airline.name} from {start}")


def create_airline(context: Context, request: AirlineRequest, actor: str, key: str | None) -> ScheduleSaved:
    return create_schedule(context, _airline(request), actor, key)


def ensure_todays_airline(context: Context) -> None:
    """A restart on the same day carries on with the airline that is stored."""
    airline = _airline(AirlineRequest())
    with context.autocommit() as session:
        stored = session.scalar(select(ScheduleRow.id).where(ScheduleRow.name == airline.name).limit(1))
    if not stored:
        create_schedule(context, airline, "demo")
