"""What is fixed around each aircraft's open flights: where and when it starts, and where it must end."""

from math import inf
from typing import NamedTuple

from solver.model.problem import Aircraft, GroundTask, Phase, Problem
from solver.rules.aircraft import turn_minutes


class LineEnds(NamedTuple):
    origin: int
    landed: float
    destination: int
    due: float  # the last landing that leaves time to turn for its first flight beyond the window
    maintenance: list[GroundTask]
    reserves: list[GroundTask]


def line_ends(problem: Problem, aircraft: Aircraft) -> LineEnds:
    flights = [problem.flights[index] for index in aircraft.flights]
    last = next((flight for flight in reversed(flights) if flight.phase == Phase.DEPARTED), None)
    beyond = next((flight for flight in flights if flight.phase == Phase.BEYOND), None)
    horizon = beyond.standing.departure if beyond else inf
    return LineEnds(
        origin=last.destination if last else aircraft.location,
        landed=last.standing.arrival if last else -inf,
        destination=beyond.origin if beyond else aircraft.end_location,
        due=horizon - turn_minutes(aircraft, beyond) if beyond else inf,
        maintenance=[task for task in aircraft.maintenance if problem.now < task.end and task.start <= horizon],
        reserves=[task for task in aircraft.reserves if problem.now < task.end and task.start <= horizon],
    )
