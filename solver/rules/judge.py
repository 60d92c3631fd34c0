"""The judge of legality, cost and KPIs. It shares no logic with the search."""

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.rules.assessment import Assessment
from solver.rules.verdict import Verdict

__all__ = ["Verdict", "assess", "judge"]


def assess(problem: Problem, plan: Plan) -> Assessment:
    """Checks the whole schedule. For several plans of one problem, keep an assessment and call its `of`."""
    standing = Assessment(problem)
    # A copy, so that the caller may go on editing its own plan.
    return standing.of(Plan(dict(plan.changes), tuple(plan.ferries))) if plan.changes or plan.ferries else standing


def judge(problem: Problem, plan: Plan) -> Verdict:
    return assess(problem, plan).verdict
