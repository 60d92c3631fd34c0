"""A proposal with actions left out or changes made, and the spares for its flights."""

from app.context import Context
from app.errors import not_found
from app.proposals.answerers import job_answerer
from app.proposals.store import actions_named, find_proposal, store_variant
from app.steering.documents import Spares, Variation
from solver.model.changes import read_plan
from solver.model.indices import numbered
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.model.proposal import Action, Proposal
from solver.proposals.answer import Answerer
from solver.proposals.spares import find_spares


def make_variant(context: Context, proposal_id: str, variation: Variation) -> Proposal:
    with context.autocommit() as session:
        proposal, job = find_proposal(session, proposal_id)
    left_out, answerer = actions_named(proposal, variation.leave_out, "leave_out"), job_answerer(context, job)
    problem = answerer.problem
    rest = answerer.without(read_plan(problem, proposal.changes, proposal.ferries), legs_of(problem, left_out))
    variant = answerer.describe(read_plan(problem, variation.changes, variation.ferries, rest), "own version")
    with context.autocommit() as session:
        return store_variant(session, job, variant)


def legs_of(problem: Problem, actions: list[Action]) -> set[int]:
    """A flight that is no longer in the schedule is passed over."""
    flights = {name for action in actions for name in action.flights}
    ferries = {len(problem.flights) + position for action in actions for position in action.ferries}
    return {index for index, flight in enumerate(problem.flights) if flight.id in flights} | ferries


def spares_under_proposal(context: Context, proposal_id: str, flight: str) -> Spares:
    with context.autocommit() as session:
        proposal, job = find_proposal(session, proposal_id)
    answerer = job_answerer(context, job)
    return spares_under(answerer, read_plan(answerer.problem, proposal.changes, proposal.ferries), flight)


def spares_under(answerer: Answerer, plan: Plan, flight: str) -> Spares:
    index = numbered(x.id for x in answerer.problem.flights).get(flight)
    if index is None:
        raise not_found("flight", flight, "GET /schedules/{id}/flights lists their ids")
    return Spares(spares=find_spares(answerer.judge(plan).assessment, index))
