"""A flight or a ferry as a plan has it flown."""

from dataclasses import dataclass, replace

from solver.model.plan import Ferry, FlightState
from solver.model.problem import Flight, Phase, Problem


@dataclass(slots=True, eq=False)
class Leg:
    index: int  # ferries follow the problem's flights
    id: str
    number: str
    flight: Flight | None  # None for a ferry
    phase: Phase
    origin: int
    destination: int
    departure: int
    arrival: int
    aircraft: int
    crew: tuple[int, ...]
    deadheads: tuple[int, ...]
    cancelled: bool
    order: tuple[bool, int, int]  # sorts a line: departed legs first, by planned time, then the rest by this time
    is_open: bool

    def overlaps(self, start: int, end: int) -> bool:
        return self.departure < end and self.arrival > start

    def leaving_at(self, departure: int) -> "Leg":
        """A copy at another time, with the same block time and the same place in its lines."""
        return replace(self, departure=departure, arrival=departure + self.arrival - self.departure)


def flight_leg(problem: Problem, index: int, state: FlightState) -> Leg:
    x = problem.flights[index]
    if state.cancelled:
        state = x.standing._replace(cancelled=True)
    order = (False, x.planned_departure, index) if x.phase == Phase.DEPARTED else (True, state.departure, index)
    return Leg(index, x.id, x.number, x, x.phase, x.origin, x.destination, *state, order, x.phase == Phase.OPEN)


def ferry_id(position: int) -> str:
    return f"ferry {position + 1}"


def ferry_leg(problem: Problem, position: int, ferry: Ferry) -> Leg:
    index, name = len(problem.flights) + position, ferry_id(position)
    return Leg(index, name, name, None, Phase.OPEN, *ferry, False, (True, ferry.departure, index), True)


def can_affect(first: Leg | None, second: Leg) -> bool:
    """Whether a plan can change the link between two successive legs. If not, a breach there is only a warning."""
    if second.is_open:
        return True
    return second.phase == Phase.BEYOND and (first is None or first.phase != Phase.BEYOND)


def same_state(one: FlightState, other: FlightState) -> bool:
    """Equal but for the order in which people are listed, or both cancelled."""
    if one == other or (one.cancelled and other.cancelled):
        return True
    return (
        (one.departure, one.arrival, one.aircraft) == (other.departure, other.arrival, other.aircraft)
        and one.cancelled == other.cancelled
        and set(one.crew) == set(other.crew)
        and set(one.deadheads) == set(other.deadheads)
    )
