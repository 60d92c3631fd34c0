"""Flights that no plan can fly. The search starts with them cancelled, and spends no moves on them."""

from solver.model.plan import FlightState
from solver.model.problem import Flight, Problem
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
        if x.may_be_cancelled and not (x.standing.cancelled or can_fly(x))
    }
