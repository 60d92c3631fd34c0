"""Shares the pooled legs out in order of departure, keeping the most promising drafts at each step.

A draft has one label for each member of the group. The drafts of one step fill one half of `beam`.
"""

from solver.search.kernel.chance import scramble
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.rebuild_records import MOST_DRAFTS, MOST_LABELS, MOST_LINES, Label, Outlook
from solver.search.kernel.data.records import Entry
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.rebuild.labels import add_label, closing_price, extend, price_of_place, ready_for
from solver.search.kernel.moves.rebuild.pool import BARRED, first_from, price_to_go
from solver.search.kernel.nodes import is_misplaced, leg_of
from solver.search.kernel.rules.names import ASSIGNMENT_FAULT

_UNKNOWN = -2
# So that iterations stay a measure of time, in steps of one draft:
_STEPS_IN_AN_ITERATION, _STEPS_TO_POOL_A_LEG = 64, 6


@kernel
def _take(w: Work, place: int, number: int, position: int) -> Label:
    scratch, pooled = w.scratch, w.scratch.pool[position]
    price = scratch.seat_price[position * MOST_LINES + place]
    if pooled.tied_to not in (NONE, leg_of(w, scratch.labels[number].node)):
        price += w.parameters.price_unit * w.parameters.rebuild_split_crew_permille // 1000
    return extend(w, scratch.group[place], number, pooled.node, pooled.earliest, pooled.latest, price)


@kernel
def current_price(w: Work) -> int:
    """Of the lines as they are, by the same estimate."""
    scratch, total = w.scratch, 0
    for place in range(scratch.group_size):
        number, airport_fault = add_label(w, scratch.labels[place]), 0
        for position in range(scratch.pool_size):
            if w.plan.owner[scratch.pool[position].node] == scratch.group[place]:
                airport_fault += is_misplaced(w, scratch.pool[position].node)
                scratch.labels[number] = _take(w, place, number, position)
        total += closing_price(w, place, number) + airport_fault * ASSIGNMENT_FAULT * w.parameters.fault_price
    return total


@kernel
def _look_out(w: Work, place: int, number: int, next_chance: int) -> None:
    label = w.scratch.labels[number]
    estimate = label.price + price_to_go(w, place, next_chance, w.plan.destination[leg_of(w, label.node)])
    key = scramble(scramble(label.node * MOST_LINES + place, label.arrival), label.report)
    w.scratch.outlook[number] = Outlook(next_chance, estimate, key, _UNKNOWN)


@kernel
def _extended(w: Work, place: int, number: int, position: int) -> int:
    scratch, outlook, pooled = w.scratch, w.scratch.outlook[number], w.scratch.pool[position]
    if outlook.extended != _UNKNOWN:
        return outlook.extended
    extended, resource = NONE, scratch.group[place]
    is_in_time = ready_for(w, resource, scratch.labels[number], leg_of(w, pooled.node)) <= pooled.latest
    is_allowed = scratch.seat_price[position * MOST_LINES + place] < BARRED
    if (is_in_time or w.plan.owner[pooled.node] == resource) and is_allowed and scratch.label_count < MOST_LABELS - 1:
        extended = add_label(w, _take(w, place, number, position))
        _look_out(w, place, extended, pooled.next_there)
    scratch.outlook[number] = Outlook(position, outlook.estimate, outlook.hash, extended)
    return extended


@kernel
def _offer(w: Work, parent: int, first: int, count: int, key: int, price: int, place: int, number: int) -> int:
    """A copy of a draft with one label replaced, unless an equal one is cheaper. Returns the new count."""
    scratch, slot = w.scratch, key & (len(w.scratch.draft_with_hash) - 1)
    step, draft = scratch.draft_with_hash[slot]
    if step == scratch.beam_step and scratch.beam[draft].key == key:
        if scratch.beam[draft].value <= price:
            return count
    elif count == MOST_DRAFTS:
        return count
    else:
        draft, count = first + count, count + 1
        scratch.draft_with_hash[slot] = Entry(scratch.beam_step, draft)
    scratch.beam[draft] = Entry(key, price)
    for other in range(scratch.group_size):
        scratch.beam_labels[draft * MOST_LINES + other] = scratch.beam_labels[parent * MOST_LINES + other]
    scratch.beam_labels[draft * MOST_LINES + place] = number
    return count


@kernel
def _branch(w: Work, draft: int, position: int, first: int, count: int, limit: int) -> int:
    """Offer the leg to each member that waits for it."""
    scratch, pooled = w.scratch, w.scratch.pool[position]
    key, price = scratch.beam[draft]
    waiting = 0
    for place in range(scratch.group_size):
        if scratch.outlook[scratch.beam_labels[draft * MOST_LINES + place]].next_chance == position:
            waiting |= 1 << place
            price += price_to_go(w, place, pooled.next_here, pooled.origin) - price_to_go(
                w, place, position, pooled.origin
            )
    if w.plan.deadheading[pooled.node] and price < limit:
        count = _offer(w, draft, first, count, key, price, 0, scratch.beam_labels[draft * MOST_LINES])
    place = 0
    while waiting:
        if waiting & 1:
            number = scratch.beam_labels[draft * MOST_LINES + place]
            extended = _extended(w, place, number, position)
            if extended != NONE:
                staying = scratch.labels[number].price + price_to_go(w, place, pooled.next_here, pooled.origin)
                taking = price - staying + scratch.outlook[extended].estimate
                if taking < limit:
                    new_key = key ^ scratch.outlook[number].hash ^ scratch.outlook[extended].hash
                    count = _offer(w, draft, first, count, new_key, taking, place, extended)
        waiting, place = waiting >> 1, place + 1
    return count


@kernel
def _pass_by(w: Work, first: int, count: int, position: int) -> None:
    """Whoever is left at the leg's origin looks to the next from there."""
    scratch, next_here = w.scratch, w.scratch.pool[position].next_here
    for draft in range(first, first + count):
        for place in range(scratch.group_size):
            number = scratch.beam_labels[draft * MOST_LINES + place]
            outlook = scratch.outlook[number]
            if outlook.next_chance == position:
                scratch.outlook[number] = Outlook(next_here, 0, outlook.hash, _UNKNOWN)


@kernel
def _cutoff(w: Work, first: int, count: int, width: int) -> int:
    """A price that about `width` drafts are within."""
    beam = w.scratch.beam
    low = high = beam[first].value
    for draft in range(first, first + count):
        low, high = min(low, beam[draft].value), max(high, beam[draft].value)
    while count > width and low < high:
        middle, within, below_middle, above_middle = (low + high) >> 1, 0, low, high
        for draft in range(first, first + count):
            price = beam[draft].value
            within += price <= middle
            below_middle = max(below_middle, price if price <= middle else low)
            above_middle = min(above_middle, price if price > middle else high)
        if within >= width:
            high = below_middle
            if within <= width + width // 4:
                break
        else:
            low = above_middle
    return high


@kernel
def _cheapest(w: Work, first: int, count: int, limit: int) -> int:
    scratch, chosen = w.scratch, NONE
    for draft in range(first, first + count):
        price = scratch.beam[draft].value
        for place in range(scratch.group_size):
            if price >= limit:
                break
            number = scratch.beam_labels[draft * MOST_LINES + place]
            label = scratch.labels[number]
            if scratch.outlook[number].extended == _UNKNOWN:
                estimate = label.price + price_of_place(w, place, w.plan.destination[leg_of(w, label.node)])
                scratch.outlook[number] = Outlook(NONE, closing_price(w, place, number) - estimate, 0, NONE)
            price += scratch.outlook[number].estimate
        if price < limit:
            chosen, limit = draft, price
    return chosen


@kernel
def share_out(w: Work, limit: int) -> int:
    """The cheapest whole draft, if it is cheaper than `limit`; else NONE."""
    scratch, key, price = w.scratch, 0, 0
    for place in range(scratch.group_size):
        _look_out(w, place, place, first_from(w, w.plan.destination[leg_of(w, scratch.labels[place].node)]))
        scratch.beam_labels[place] = place
        key, price = key ^ scratch.outlook[place].hash, price + scratch.outlook[place].estimate
    scratch.beam[0], first, count, work = Entry(key, price), 0, 1, 0
    for position in range(scratch.pool_size):
        scratch.beam_step += 1
        cutoff, new_first, new_count = _cutoff(w, first, count, w.parameters.rebuild_width), MOST_DRAFTS - first, 0
        for draft in range(first, first + count):
            if scratch.beam[draft].value <= cutoff:
                new_count = _branch(w, draft, position, new_first, new_count, limit)
        first, count, work = new_first, new_count, work + new_count
        _pass_by(w, first, count, position)
        if not count:
            break
    scratch.iterations += (
        work + scratch.pool_size * (scratch.group_size + _STEPS_TO_POOL_A_LEG) // 2
    ) // _STEPS_IN_AN_ITERATION
    return _cheapest(w, first, count, limit)
