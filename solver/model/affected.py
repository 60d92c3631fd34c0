"""Whom a plan concerns."""

from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.problem import Problem


class Affected(NamedTuple):
    aircraft: set[int]
    crew: set[int]


def affected_by(problem: Problem, plan: Plan) -> Affected:
    """Those who gain or lose a leg, or have one at another time."""
    aircraft, crew = {x.aircraft for x in plan.ferries}, {who for x in plan.ferries for who in x.crew + x.deadheads}
    for index, state in plan.changes.items():
        was = problem.flights[index].standing
        concerns_all = state.cancelled or state.departure != was.departure
        if concerns_all or state.aircraft != was.aircraft:
            aircraft |= {was.aircraft, state.aircraft}
        for before, after in ((was.crew, state.crew), (was.deadheads, state.deadheads)):
            crew |= {*before, *after} if concerns_all else set(before) ^ set(after)
    return Affected(aircraft, crew)
