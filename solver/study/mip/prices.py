"""The recovery cost, term by term, for both formulations."""

from solver.model.prepare_flights import operating_cost, timetabled_cost
from solver.model.problem import Flight, Problem


def block_minutes(flight: Flight) -> int:
    return flight.standing.arrival - flight.standing.departure


def delay_cost(flight: Flight, departure: int) -> int:
    late = max(0, departure + block_minutes(flight) - flight.timetabled_arrival)
    return next((step.cost for step in reversed(flight.delay_steps) if step.minutes <= late), 0)


def assignment_cost(problem: Problem, flight: Flight, tail: int) -> int:
    """The cost of flying it with this aircraft, without delay. As in the search, a cheaper aircraft earns no credit."""
    costs, block, planned = problem.costs, block_minutes(flight), flight.standing.aircraft
    operating = max(operating_cost(problem, flight, aircraft, block) for aircraft in (planned, tail))
    spilled = max(0, min(flight.passengers, problem.aircraft[planned].seats) - problem.aircraft[tail].seats)
    changed = costs.aircraft_change * (tail != planned)
    return operating - timetabled_cost(problem, flight) + spilled * costs.spill_per_passenger + changed


def cancellation_cost(problem: Problem, flight: Flight) -> int:
    return flight.cancel_cost - timetabled_cost(problem, flight)


def standing_cost(problem: Problem, flight: Flight) -> int:
    state = flight.standing
    if state.cancelled:
        return cancellation_cost(problem, flight)
    return assignment_cost(problem, flight, state.aircraft) + delay_cost(flight, state.departure)
