"""Solve the relaxation, put its plan to the judge, and refine it until a legal plan meets the bound."""

from itertools import product
from math import ceil, inf
from time import perf_counter

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.rules.assessment import Assessment
from solver.study.exact.model import AircraftAndCrew
from solver.study.exact.scope import check_scope
from solver.study.exact.teams import form_teams
from solver.study.mip.prices import assignment_cost, cancellation_cost, delay_cost, standing_cost
from solver.study.mip.program import Program, Solution
from solver.study.mip.ranges import DepartureRanges
from solver.study.mip.solve import MipResult
from solver.study.tails import uncredited_cost

# No probing and no strong branching: the linear bound is tight, so they take longer than they save.
_LEAN: dict[str, float | str] = {"presolve_rule_off": 1 << 15, "mip_pscost_minreliable": 0}
_TOLERANCE = 0.01  # of a bound


class UnsoundBound(Exception):
    """A legal plan costs less than the bound. That is a fault in the model."""


def solve_exactly(problem: Problem, seconds: float, known: Plan | None = None) -> MipResult:
    """A `known` plan, such as the search's, shortens the proof if the judge finds it legal."""
    check_scope(problem)
    started, standing, ranges = perf_counter(), Assessment(problem), DepartureRanges(problem)
    teams, best, cost, bound = form_teams(standing), None, None, -inf
    if known is not None and (cost := uncredited_cost(standing.of(known))) is not None:
        best = known
        ranges.split_at(known)
    while True:
        if cost is not None:
            _drop_dearer_ranges(problem, ranges, cost)
        model = AircraftAndCrew(problem, ranges, teams)
        values, lower = _solve(model.program, started + seconds, inf if cost is None else cost)
        if lower == inf and cost is None:
            return MipResult(None, None, None, perf_counter() - started)
        bound = max(bound, lower - _TOLERANCE, model.program.floor)
        plan = None if values is None else model.plan(values)
        priced = None if plan is None else uncredited_cost(standing.of(plan))
        if priced is not None and (cost is None or priced < cost):
            best, cost = plan, priced
        if cost is not None and bound > cost:
            raise UnsoundBound(f"a legal plan costs {cost}, and the exact model's bound is {bound}")
        result = MipResult(best, cost, ceil(bound), perf_counter() - started)
        if values is None or plan is None or result.proven or result.seconds >= seconds:
            return result
        if not (_split_at(problem, ranges, plan) or _halve_chosen_ranges(model, values)):
            return result


def _solve(program: Program, deadline: float, best_cost: float) -> Solution:
    """The linear relaxation first, which is often enough."""
    values, bound = program.solve(max(0.001, deadline - perf_counter()), {"solver": "ipm"}, relaxed=True)
    if values is None or program.is_whole(values):
        return Solution(values, bound)
    if bound - _TOLERANCE > best_cost - 1:
        return Solution(None, bound)
    # The cutoff lets the best plan through, so that a model that wrongly forbids it is found out.
    whole = program.solve(max(0.001, deadline - perf_counter()), _LEAN | {"objective_bound": best_cost + 1.0})
    return Solution(whole.values, max(bound, whole.bound))


def _drop_dearer_ranges(problem: Problem, ranges: DepartureRanges, best_cost: int) -> None:
    """Those whose delay alone would make a plan dearer than the best, with every other flight at its cheapest."""
    flights, costs, cheapest = problem.flights, {}, {}
    for index, own in ranges.items():
        flight = flights[index]
        flown = assignment_cost(problem, flight, flight.standing.aircraft)
        costs[index] = [flown + delay_cost(flight, x.first) for x in own]
        cheapest[index] = min([cancellation_cost(problem, flight), *costs[index]])
    sunk = sum(standing_cost(problem, x) for index, x in enumerate(flights) if x.in_scope and index not in ranges)
    spare = best_cost - sunk - sum(cheapest.values())
    for index, own in ranges.items():
        own[:] = [x for x, cost in zip(own, costs[index], strict=True) if cost - cheapest[index] <= spare]


def _split_at(problem: Problem, ranges: DepartureRanges, plan: Plan) -> bool:
    """Other flights from the same airport are split too, or the next solution would only put one in its place."""
    flown = [(index, state.departure) for index, state in plan.changes.items() if not state.cancelled]
    new = [(problem.flights[index].origin, minute) for index, minute in flown if ranges.split(index, minute)]
    for (origin, minute), index in product(new, ranges):
        if problem.flights[index].origin == origin:
            ranges.split(index, minute)
    return bool(new)


def _halve_chosen_ranges(model: AircraftAndCrew, values: list[float]) -> bool:
    """False once each is a single minute: the plan then breaks a rule that the relaxation leaves to the judge."""
    chosen = [arc for arc in model.arcs if values[arc.variable] > 0.5]
    splits = [model.ranges.split(arc.flight, (arc.leaves.first + arc.leaves.last + 1) // 2) for arc in chosen]
    return any(splits)
