"""The rules on how a leg follows the one before it in a line."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import BEYOND
from solver.search.kernel.data.work import Work
from solver.search.kernel.nodes import is_aircraft, is_misplaced, leg_before, leg_of, ready_at
from solver.search.kernel.rules.findings import breach
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT, BREACH_FAULT, Rule


@kernel
def can_affect_link(w: Work, node: int) -> bool:
    """No plan has a say between two legs that are both beyond the window."""
    return w.problem.phase[leg_of(w, node)] != BEYOND or w.problem.phase[leg_before(w, node)] != BEYOND


@kernel
def slack_before(w: Work, node: int) -> int:
    """The ground time to spare; below 0 if it is too short."""
    return w.plan.departure[leg_of(w, node)] - ready_at(w, node)


@kernel
def ground_time_rule(w: Work, node: int) -> Rule:
    return Rule.TURNAROUND if is_aircraft(w, w.plan.owner[node]) else Rule.CREW_CONNECTION


@kernel
def check_ground_time(w: Work, node: int, slack: int) -> None:
    if slack < 0:
        breach(w, ground_time_rule(w, node), BREACH_FAULT - slack)


@kernel
def check_location(w: Work, node: int) -> None:
    if is_misplaced(w, node):
        breach(w, Rule.LOCATION, ASSIGNMENT_FAULT)


@kernel
def check_notice(w: Work, node: int) -> None:
    too_soon = w.problem.ready[w.plan.owner[node]] - w.plan.departure[leg_of(w, node)]
    if too_soon > 0:
        breach(w, Rule.NOTICE, BREACH_FAULT + too_soon)
