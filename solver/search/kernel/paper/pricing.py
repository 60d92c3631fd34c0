"""The paper's prices, where they differ from the default search's.

A leg leaves when it is held to, even if its resources are not ready; the overlap is a fault, charged by its length.
A saving on the standing plan's operating cost counts as a gain.
"""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import OPEN, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import set_departure
from solver.search.kernel.journal import clear_journal, put, saved
from solver.search.kernel.nodes import flies, is_flight
from solver.search.kernel.pricing.assignment import LEAST_CANCEL_COST, operating_cost, price_assignment
from solver.search.kernel.pricing.passengers import delay_cost, missed_cost
from solver.search.kernel.pricing.repricing import (
    NO_LIMIT,
    begin_pricing_plan,
    check_touched_lines,
    finish_pricing_plan,
    is_hopeless,
    price_assignments,
)
from solver.search.kernel.pricing.timing import check_links, price_cancelled_leg, wanted_departure
from solver.search.kernel.retiming_queue import next_to_retime
from solver.search.kernel.rules.availability import wait_and_closure_fault
from solver.search.kernel.rules.findings import begin_check, breach
from solver.search.kernel.rules.names import Rule
from solver.search.kernel.touched import set_price, was_reassigned


@kernel
def _credit_saving(w: Work, leg: int) -> None:
    """Once, after its assignment is priced."""
    problem, plan = w.problem, w.plan
    if not is_flight(w, leg) or problem.phase[leg] != OPEN:
        return
    saving = 0
    if not flies(w, leg):
        saving = LEAST_CANCEL_COST - problem.cancel_cost[leg]
    elif plan.aircraft[leg] != saved(w, STANDING, plan.aircraft, leg):
        saving = problem.operating_cost[leg] - operating_cost(w, leg, w.plan.aircraft[leg])
    put(w, plan.assignment_cost, leg, plan.assignment_cost[leg] - max(0, saving))


@kernel
def _price_leg(w: Work, leg: int) -> None:
    plan = w.plan
    if not flies(w, leg):
        price_cancelled_leg(w, leg)
        return
    begin_check(w, plan.assignment_fault[leg], plan.assignment_rules[leg])
    if w.problem.phase[leg] == OPEN:
        if wanted_departure(w, leg) != plan.departure[leg]:
            set_departure(w, leg, wanted_departure(w, leg))
        _, closure_fault = wait_and_closure_fault(w, leg, plan.departure[leg])
        if closure_fault:
            breach(w, Rule.AIRPORT_CLOSED, closure_fault)
    cost = plan.assignment_cost[leg] + check_links(w, leg, False)
    cost += delay_cost(w, leg, plan.departure[leg]) + missed_cost(w, leg, plan.departure[leg])
    set_price(w, leg, cost, w.scratch.found_fault, w.scratch.found_rules)


@kernel
def reprice_as_published(w: Work, limit: int) -> bool:
    """After a move. Returns whether the objective is then at most `limit`."""
    if not price_assignments(w, NO_LIMIT):
        return False
    for position in range(w.scratch.touched_count):
        if was_reassigned(w, w.scratch.touched[position]):
            _credit_saving(w, w.scratch.touched[position])
    while w.scratch.queue_length:
        _price_leg(w, next_to_retime(w))
        if is_hopeless(w, limit):
            return False
    return check_touched_lines(w, limit)


@kernel
def price_plan_as_published(w: Work) -> None:
    begin_pricing_plan(w)
    for leg in range(w.problem.leg_count):
        clear_journal(w)
        price_assignment(w, leg)
        _credit_saving(w, leg)
    while w.scratch.queue_length:
        clear_journal(w)
        _price_leg(w, next_to_retime(w))
    finish_pricing_plan(w)
