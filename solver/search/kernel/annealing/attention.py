"""Which issue to work on next."""

from solver.search.kernel.chance import chance, scramble
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, FAULT, NONE, STANDING
from solver.search.kernel.data.records import Entry
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import any_issue, avoidable_cost
from solver.search.kernel.journal import saved
from solver.search.kernel.nodes import is_flight, line_item


@kernel
def _own_issue(w: Work, which: int) -> int:
    """Most often one of this start's share. The flights of one standing aircraft are in the same share."""
    parameters, item = w.parameters, any_issue(w, which)
    for _ in range(2 * parameters.shares):
        subject = line_item(w, saved(w, STANDING, w.plan.aircraft, item)) if is_flight(w, item) else item
        if scramble(subject, parameters.share_seed) % parameters.shares == parameters.own_share:
            break
        item = any_issue(w, which)
    return item


@kernel
def _turns_to_fault(w: Work) -> bool:
    parameters, faults = w.parameters, w.plan.issue_count[FAULT]
    fault_percent = min(parameters.fault_percent_at_most, parameters.fault_percent_for_each * faults)
    return not w.plan.issue_count[COST] or (faults > 0 and chance(w, fault_percent))


@kernel
def pick_issue(w: Work) -> int:
    """NONE if the plan cannot be bettered."""
    if _turns_to_fault(w):
        return _own_issue(w, FAULT)
    item = _own_issue(w, COST)
    if chance(w, w.parameters.dearer_of_two_percent):
        rival = _own_issue(w, COST)
        return rival if avoidable_cost(w, rival) > avoidable_cost(w, item) else item
    return item


@kernel
def _dives_on(w: Work, item: int) -> int:
    """Since its cost last changed."""
    cost, dives = w.scratch.dives_on[item]
    return dives if cost == w.plan.cost[item] else 0


@kernel
def pick_for_dive(w: Work) -> int:
    """Dives are dear, so most go where the money is: to the issue with the most to save for each dive that failed."""
    if _turns_to_fault(w):
        return _own_issue(w, FAULT)
    chosen, most = NONE, -1
    for _ in range(1 + w.parameters.dive_rivals if chance(w, w.parameters.dive_on_dearest_percent) else 1):
        item = _own_issue(w, COST)
        promise = avoidable_cost(w, item) // (1 + _dives_on(w, item))
        if promise > most:
            chosen, most = item, promise
    w.scratch.dives_on[chosen] = Entry(w.plan.cost[chosen], _dives_on(w, chosen) + 1)
    return chosen
