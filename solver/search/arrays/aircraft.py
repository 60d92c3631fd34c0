"""Columns of aircraft."""

from solver.model import problem as model
from solver.search.arrays.allocation import Contents
from solver.search.arrays.shape import Shape
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.records import GroundTask


def aircraft_columns(problem: model.Problem, shape: Shape) -> Contents:
    fleet = problem.aircraft
    return {
        "aircraft_type": [x.type for x in fleet],
        "seats": [x.seats for x in fleet],
        "turn": [x.min_turn_minutes for x in fleet],
        "cost_per_block_hour": [x.cost_per_block_hour for x in fleet],
        "needs_crew": [bool(x.complement) for x in fleet],
        "complement": [x.complement.get(rank, 0) for x in fleet for rank in range(len(problem.ranks))],
        "forbidden_airports": [x.forbidden_airports for x in fleet],
        "ground_tasks": [_ground_tasks(problem, x, shape.departed[index]) for index, x in enumerate(fleet)],
    }


def _ground_tasks(problem: model.Problem, aircraft: model.Aircraft, departed: list[int]) -> list[GroundTask]:
    flown = [problem.flights[index] for index in departed]
    priced = [(task, NONE) for task in aircraft.maintenance] + [(task, task.cost) for task in aircraft.reserves]
    return [
        GroundTask(x.airport, x.start, x.latest_start, x.end - x.start, cost, _first_start(problem, aircraft, x, flown))
        for x, cost in priced
    ]


def _first_start(
    problem: model.Problem, aircraft: model.Aircraft, task: model.GroundTask, flown: list[model.Flight]
) -> int:
    """The first start that the departed flights alone allow: as planned, or on one of their arrivals. Or NONE."""
    landings = [x.standing for x in flown if task.start < x.standing.arrival <= task.latest_start]
    for start in (task.start, *(state.arrival for state in landings)):
        here = next((x.destination for x in reversed(flown) if x.standing.departure < start), aircraft.location)
        end = start + task.end - task.start
        is_clear = not any(state.departure < end and state.arrival > start for state in landings)
        if is_clear and (here == task.airport or task.latest_start < problem.now):
            return start
    return NONE
