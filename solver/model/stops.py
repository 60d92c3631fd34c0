"""When an aircraft's time on the ground has room for a ground task."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from solver.model.problem import GroundTask

_EVER = 1 << 60


class Timed(Protocol):
    """What is needed of a leg."""

    @property
    def destination(self) -> int: ...
    @property
    def departure(self) -> int: ...
    @property
    def arrival(self) -> int: ...
    @property
    def is_open(self) -> bool: ...


class Timing(NamedTuple):
    destination: int
    departure: int
    arrival: int
    is_open: bool


class Stop(NamedTuple):
    airport: int
    start: int
    end: int


def stops_of(location: int, legs: Sequence[Timed]) -> Iterator[Stop]:
    here, since = location, -_EVER
    for leg in legs:
        yield Stop(here, since, leg.departure)
        here, since = leg.destination, leg.arrival
    yield Stop(here, since, _EVER)


def first_start(task: GroundTask, location: int, legs: Sequence[Timed], now: int) -> int | None:
    """When the task can begin in its slot: as planned, or else on the first landing that leaves room. None if never.

    Without a `due`, a leg that no plan can change is no obstacle, and work that must have begun is taken as begun.
    """
    if task.due is not None:
        there = [x for x in stops_of(location, legs) if x.airport == task.airport and not task.is_released]
        starts = ((max(task.start, stop.start), stop) for stop in there)
        return next((x for x, stop in starts if x <= task.latest_start and x + task.minutes <= stop.end), None)

    def lands_while_it_can_slide(leg: Timed) -> bool:
        return task.start < leg.arrival <= task.latest_start

    for start in (task.start, *(leg.arrival for leg in legs if lands_while_it_can_slide(leg))):
        here = next((leg.destination for leg in reversed(legs) if leg.departure < start), location)
        if here == task.airport or task.latest_start < now:
            clashes = (leg for leg in legs if leg.departure < start + task.minutes and leg.arrival > start)
            if not any(leg.is_open or lands_while_it_can_slide(leg) for leg in clashes):
                return start
    return None


def nearest_move(task: GroundTask, location: int, legs: Sequence[Timed], now: int) -> Stop | None:
    """The place and time nearest to its slot at which work can still be done by its `due`. None if there is none."""
    moves = []
    for stop in stops_of(location, legs):
        if stop.airport in task.stations and task.due is not None:
            first, last = max(now, stop.start), min(task.due, stop.end) - task.minutes
            if first <= last:
                start = min(max(task.start, first), last)
                moves.append(Stop(stop.airport, start, start + task.minutes))
    return min(moves, key=lambda move: abs(move.start - task.start), default=None)
