"""Flights that no plan can fly. The search starts with them cancelled, and spends no moves on them."""

from dataclasses import replace

from solver.model.plan import FlightState
from solver.model.problem import Flight, Phase, Problem
from solver.search.arrays.airports import closure_columns, horizon_of
from solver.search.arrays.legs import allowed_departures
from solver.search.kernel.data.records import Period


def forced_cancellations(problem: Problem) -> dict[int, FlightState]:
    if "cancel" not in problem.options.levers:
        return {}
    closed, may_delay = closure_columns(problem, horizon_of(problem)), "delay" in problem.options.levers

    def can_fly(x: Flight) -> bool:
        first, last, fault, _ = allowed_departures(x, may_delay)
        if fault or not (closed["closed_to_departures"][x.origin] or closed["closed_to_arrivals"][x.destination]):
            return not fault
        block = x.standing.arrival - x.standing.departure
        arrivals = [Period(start - block, end - block) for start, end in closed["closed_to_arrivals"][x.destination]]
        for start, end in sorted(closed["closed_to_departures"][x.origin] + arrivals):
            first = end if start <= first < end else first
        return first <= last

    return {
        index: x.standing._replace(cancelled=True)
        for index, x in enumerate(problem.flights)
        if x.phase == Phase.OPEN and not (x.standing.cancelled or x.is_locked or can_fly(x))
    }


def with_cancellations(problem: Problem, cancelled: dict[int, FlightState]) -> Problem:
    """As if events had cancelled them."""
    if not cancelled:
        return problem
    return replace(
        problem,
        flights=tuple(
            replace(x, standing=cancelled[i]) if i in cancelled else x for i, x in enumerate(problem.flights)
        ),
        aircraft=tuple(replace(x, flights=tuple(i for i in x.flights if i not in cancelled)) for x in problem.aircraft),
        crew=tuple(replace(x, flights=tuple(i for i in x.flights if i not in cancelled)) for x in problem.crew),
    )
