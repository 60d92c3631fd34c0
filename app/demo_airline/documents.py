"""What the route takes."""

from datetime import date
from typing import Annotated

from pydantic import AfterValidator

from solver.model.fields import FIRST_YEAR, LAST_YEAR, WHOLE, Document, about, between


def _in_range(day: date) -> date:
    if not FIRST_YEAR < day.year < LAST_YEAR:
        raise ValueError(f"give a day between the years {FIRST_YEAR + 1} and {LAST_YEAR - 1}")
    return day


class AirlineRequest(Document):
    """The size of an invented airline."""

    seed: Annotated[int, between(0, 2**31), WHOLE, about("The same seed gives the same airline.", 1)] = 1
    flights_per_day: Annotated[int, between(10, 1000), WHOLE, about("Roughly.", 500)] = 500
    days: Annotated[int, between(1, 7), WHOLE, about("The length of the schedule.", 4)] = 4
    start: Annotated[
        Annotated[date, AfterValidator(_in_range)] | None, about("The first day; today in UTC if absent.", "2026-03-02")
    ] = None
