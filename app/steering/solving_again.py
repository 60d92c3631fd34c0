"""Opens a job that goes on from a proposal."""

from app.context import Context
from app.disruptions.service import Continuation, Reported, report_disruption
from app.jobs.lifecycle import inputs_of
from app.jobs.tables import DisruptionRow
from app.proposals.store import actions_named, find_proposal
from app.schedules.options import stated_fields
from app.steering.documents import Steering
from app.steering.variants import legs_of
from solver.model.changes import read_plan
from solver.model.disruption import Disruption, Options
from solver.model.errors import FieldProblem, InputError
from solver.model.hand_changes import HandChanges, ManualChange, ManualState
from solver.model.prepare import prepare
from solver.model.proposal import Action, Change, Proposal
from solver.model.reading import parse
from solver.model.schedule import Schedule
from solver.model.steering import check_steering
from solver.rules.bans import ruled_out_in

_AGAIN = ", solved again"


def solve_from_proposal(
    context: Context, proposal_id: str, steering: Steering, actor: str, key: str | None
) -> Reported:
    with context.autocommit() as session:
        proposal, job = find_proposal(session, proposal_id)
        schedule, solved = inputs_of(context, session, job)
        events = session.get_one(DisruptionRow, job.disruption_id).events if job.what_if else []
    check_steering(schedule, Options(forbid=steering.forbid), "")
    options, liked = steering.options or solved.options, actions_named(proposal, steering.keep_actions, "keep_actions")
    if steering.forbid:
        earlier = options.forbid or []
        options = options.but(forbid=earlier + [ban for ban in steering.forbid if ban not in earlier])
    if liked or options.keep:
        rejected = _rejected(proposal, schedule, solved.but(options=options.but(forbid=steering.forbid, keep=None)))
        options = options.but(keep=_kept(proposal, options.keep or HandChanges(), liked, rejected))
    now = steering.now or (job.now if job.replay else None)
    disruption = {
        "schedule_id": job.schedule_id,
        "now": now,
        "events": events,
        "what_if": job.what_if,
        "options": stated_fields(options),
    }
    continues = Continuation(proposal.id, (job.summary or "Repair of the schedule").removesuffix(_AGAIN) + _AGAIN)
    return report_disruption(context, parse(Disruption, disruption), actor, key, continues=continues)


def _rejected(proposal: Proposal, schedule: Schedule, disruption: Disruption) -> list[Action]:
    """The actions that do something that the disruption's options forbid."""
    if not disruption.options.forbid:
        return []
    problem = prepare(schedule, disruption)
    ruled_out = ruled_out_in(problem, read_plan(problem, proposal.changes, proposal.ferries))
    return [action for action in proposal.actions if ruled_out & legs_of(problem, [action])]


def _kept(proposal: Proposal, earlier: HandChanges, liked: list[Action], rejected: list[Action]) -> HandChanges:
    """An action that was kept before is released by a ban on any part of it."""
    if both := [action.number for action in liked if action in rejected]:
        message = f"action {both[0]} does something that is forbidden; take it out of one of the two"
        raise InputError([FieldProblem("keep_actions", both[0], message)])
    numbers, released = {action.number for action in liked}, {action.number for action in liked + rejected}
    flights = {x.flight for x in proposal.changes if x.action in released}
    routes = {(x.aircraft, x.origin, x.destination) for x in proposal.ferries if x.action in released}
    changes = [x for x in earlier.changes if x.flight not in flights]
    ferries = [x for x in earlier.ferries if (x.aircraft, x.origin, x.destination) not in routes]
    changes += [_what_differs(x) for x in proposal.changes if x.action in numbers]
    ferries += [x.but(reason=None, action=None) for x in proposal.ferries if x.action in numbers]
    return HandChanges(changes=changes, ferries=ferries)


def _what_differs(change: Change) -> ManualChange:
    """The rest of the flight is left to the search, and to later news."""
    after = {field: value for field, value in change.after if value != getattr(change.before, field)}
    return ManualChange(flight=change.flight, after=ManualState(**after | {"arrival": None}))
