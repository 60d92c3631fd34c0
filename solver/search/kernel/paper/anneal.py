"""The paper's loop, with its three ways of choosing a neighbour."""

from math import log

from solver.search.kernel.annealing.attempt import acceptable_rise
from solver.search.kernel.chance import below, exponential, takes_over
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, FAULT, NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import avoidable_cost
from solver.search.kernel.journal import keep_if_best, roll_back
from solver.search.kernel.nodes import flies, is_flight
from solver.search.kernel.paper.neighbours import (
    CANCEL,
    DELAY,
    NEIGHBOURS,
    UNDO,
    make_neighbour,
    neighbour_applies,
    node_to_change,
)
from solver.search.kernel.paper.pricing import reprice_as_published
from solver.search.kernel.pricing.repricing import NO_LIMIT, update_touched_issues
from solver.search.kernel.touched import begin_move, objective

RANDOM_NEIGHBOUR, CANDIDATES_BEST, CANDIDATES_SOFTMIN = 1, 2, 3
MOST_REJECTED = 10_000  # in a row, which ends a cooling
_CANDIDATES = 25  # of each neighbour that has a partner to draw
_ISSUE_DRAWS = 20
_FINE = 1 << 20  # a mean large enough for a whole number to stand for a real one


@kernel
def _pick_issue(w: Work) -> int:
    """Uniformly. In the paper a reassigned flight is no issue, so another is drawn in its place."""
    plan, costs = w.plan, w.plan.issue_count[COST]
    for _ in range(_ISSUE_DRAWS):
        position = below(w, costs + plan.issue_count[FAULT])
        item = plan.issues[position if position < costs else w.problem.item_count + position - costs]
        if plan.fault[item]:
            break
        if is_flight(w, item) and (not flies(w, item) or avoidable_cost(w, item) > plan.assignment_cost[item]):
            break
    return item


@kernel
def _random_neighbour(w: Work, item: int, node: int) -> int:
    chosen, seen = NONE, 0
    for neighbour in range(NEIGHBOURS):
        if neighbour_applies(w, neighbour, item, node):
            seen += 1
            chosen = neighbour if takes_over(w, seen) else chosen
    return chosen


@kernel
def _softmin_noise(w: Work) -> int:
    """Adding Gumbel noise to each candidate and taking the least draws from the softmin distribution."""
    return round(log(1e-9 + exponential(w, _FINE) / _FINE))


@kernel
def _best_candidate(w: Work, item: int, node: int) -> int:
    """Leaves the random state as it was for the winner, so that making that neighbour again repeats it."""
    chosen, chosen_random, least = NONE, 0, NO_LIMIT
    for neighbour in range(NEIGHBOURS):
        if not neighbour_applies(w, neighbour, item, node):
            continue
        for _ in range(1 if neighbour in (DELAY, CANCEL, UNDO) else _CANDIDATES):
            noise = _softmin_noise(w) if w.parameters.strategy == CANDIDATES_SOFTMIN else 0
            random, point = w.scratch.random, begin_move(w)
            if make_neighbour(w, neighbour, item, node) and reprice_as_published(w, least - noise - 1):
                chosen, chosen_random, least = neighbour, random, objective(w) + noise
            roll_back(w, point)
    if chosen != NONE:
        w.scratch.random = chosen_random
    return chosen


@kernel
def anneal_as_published(w: Work, iterations: int) -> None:
    scratch = w.scratch
    for _ in range(iterations):
        if scratch.rejected_in_a_row >= MOST_REJECTED or not w.plan.issue_count[COST] + w.plan.issue_count[FAULT]:
            scratch.rejected_in_a_row = MOST_REJECTED
            break
        scratch.iterations += 1
        scratch.rejected_in_a_row += 1
        item = _pick_issue(w)
        node, before, limit = node_to_change(w, item), objective(w), objective(w) + acceptable_rise(w)
        if node == NONE:
            continue
        if w.parameters.strategy == RANDOM_NEIGHBOUR:
            neighbour = _random_neighbour(w, item, node)
        else:
            neighbour = _best_candidate(w, item, node)
        if neighbour == NONE:
            continue
        point = begin_move(w)
        if make_neighbour(w, neighbour, item, node) and reprice_as_published(w, limit):
            update_touched_issues(w)
            if objective(w) != before:
                scratch.rejected_in_a_row = 0
            keep_if_best(w)
        else:
            roll_back(w, point)
