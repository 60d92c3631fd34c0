"""The move itself: rebuild one group, and then the same people's colleagues in the other ranks."""

from solver.search.kernel.chance import chance, exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import AIRCRAFT_KIND, NONE
from solver.search.kernel.data.rebuild_records import MOST_LINES
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import link, set_owner
from solver.search.kernel.moves.rebuild.beam import current_price, share_out
from solver.search.kernel.moves.rebuild.group import choose_colleagues, choose_group, note_colleagues
from solver.search.kernel.moves.rebuild.pool import fill_pool
from solver.search.kernel.moves.targets import Target
from solver.search.kernel.nodes import head_of, is_leg, leg_before, line_item
from solver.search.kernel.touched import touch


@kernel
def _is_in_line(w: Work, node: int) -> bool:
    head = head_of(w, w.plan.owner[node])
    other = w.plan.next[head]
    while other not in (head, node):
        other = w.plan.next[other]
    return other == node


@kernel
def _adopt_draft(w: Work, draft: int) -> bool:
    """Returns whether it differs from the lines as they are."""
    scratch, plan, is_changed = w.scratch, w.plan, False
    for place in range(scratch.group_size):
        resource, following = scratch.group[place], scratch.rejoins_at[place]
        number = scratch.beam_labels[draft * MOST_LINES + place]
        while number != NONE:
            node = scratch.labels[number].node
            if plan.next[node] != following:
                link(w, node, following)
                touch(w, line_item(w, resource))
                is_changed = True
            if plan.owner[node] != resource:
                set_owner(w, node, resource)
            number, following = NONE if number == place else scratch.labels[number].previous, node
    for position in range(scratch.pool_size):
        node = scratch.pool[position].node
        if plan.deadheading[node] and not _is_in_line(w, node):
            set_owner(w, node, NONE)
    return is_changed


@kernel
def _rebuild_group(w: Work, start: int, end: int, most_delay: int) -> bool:
    if w.scratch.group_size < 2:
        return False
    fill_pool(w, start, end, most_delay)
    draft = share_out(w, current_price(w))
    return draft != NONE and _adopt_draft(w, draft)


@kernel
def rebuild_lines(w: Work, target: Target) -> bool:
    """Share the legs of a few lines out among them again, if a cheaper way is found."""
    problem, scratch, parameters = w.problem, w.scratch, w.parameters
    own_kind = problem.kind[w.plan.owner[target.node]]
    leg = target.leg if is_leg(w, target.leg) else leg_before(w, target.node)
    time = w.plan.departure[leg] if is_leg(w, leg) else problem.now
    start = time - exponential(w, parameters.rebuild_minutes_before)
    end = time + parameters.rebuild_least_minutes + exponential(w, parameters.rebuild_extra_minutes)
    most_delay = exponential(w, parameters.rebuild_delay_minutes)
    ranks = problem.rank_count if own_kind != AIRCRAFT_KIND and chance(w, parameters.rebuild_together_percent) else 0
    scratch.knock_on_percent, scratch.ranks_rebuilt = 100 + exponential(w, parameters.rebuild_knock_on), max(1, ranks)
    choose_group(w, target.node, start)
    size = scratch.group_size
    for kind in range(1, 1 + ranks):
        if kind != own_kind:
            note_colleagues(w, kind, time)
    if not _rebuild_group(w, start, end, most_delay):
        return False
    for kind in range(1, 1 + ranks):
        if kind != own_kind:
            choose_colleagues(w, kind, size)
            _rebuild_group(w, start, end, most_delay)
    return True
