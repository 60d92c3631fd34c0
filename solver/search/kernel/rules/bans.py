"""What the controller has forbidden."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE, STANDING
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.work import Work
from solver.search.kernel.journal import saved
from solver.search.kernel.nodes import is_ferry, is_new_to_role, nodes_of
from solver.search.kernel.rules.findings import breach
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT, FORBIDDEN_FAULT, Rule


@kernel
def is_ruled_out(w: Work, leg: int, resource: int, is_new: bool) -> bool:
    for row in rows(w.problem.barred, leg):
        if w.problem.barred[row] == resource:
            return True
    time = w.problem.now if is_ferry(w, leg) else saved(w, STANDING, w.plan.departure, leg)
    return is_new and w.problem.no_new_work_until[resource] > time


@kernel
def _is_banned_ferry(w: Work, leg: int) -> bool:
    plan = w.plan
    for row in range(len(w.problem.ferry_bans)):
        ban = w.problem.ferry_bans[row]
        is_route = ban.origin in (NONE, plan.origin[leg]) and ban.destination in (NONE, plan.destination[leg])
        if is_route and ban.aircraft in (NONE, plan.aircraft[leg]):
            return True
    return False


@kernel
def check_bans(w: Work, leg: int) -> None:
    """Whoever is barred from a flight of their own is a fault to be mended. Nothing else is ever tried."""
    for node in nodes_of(w, leg):
        if w.plan.owner[node] != NONE and is_ruled_out(w, leg, w.plan.owner[node], is_new_to_role(w, node)):
            breach(w, Rule.FORBIDDEN, FORBIDDEN_FAULT if is_new_to_role(w, node) else ASSIGNMENT_FAULT)
    if is_ferry(w, leg) and _is_banned_ferry(w, leg):
        breach(w, Rule.FORBIDDEN, FORBIDDEN_FAULT)
