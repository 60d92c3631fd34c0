"""Chooses whom to exchange with, and who goes along: nobody, the rest of the crew, or aircraft and crew together."""

from solver.search.kernel.chance import below, chance, exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import COST, CURRENT, FAULT, NONE, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.issues import any_issue
from solver.search.kernel.journal import saved
from solver.search.kernel.moves.causes import culprit, is_late
from solver.search.kernel.moves.exchange import Terms, exchange
from solver.search.kernel.moves.mend import mend_lines
from solver.search.kernel.moves.partners import kind_to_look_for, node_at, node_of_kind
from solver.search.kernel.moves.staffing import staff_touched
from solver.search.kernel.moves.targets import Target
from solver.search.kernel.nodes import (
    aircraft_node,
    airport_before,
    crew_nodes_of,
    flies,
    is_aircraft,
    is_flight,
    is_hour,
    is_leg,
    is_misplaced,
    is_open,
    leg_before,
    leg_of,
    node_from,
    nodes_of,
    origin_of,
)
from solver.search.kernel.rules.assignment import crew_is_qualified, may_replace

ALONE, WITH_CREW, WITH_EVERYONE = range(3)
_PARTNER_TRIES = 6  # finding a partner costs far less than pricing a move
_AFTER_LAST_LEG_MINUTES = 24 * 60  # how far beyond its last leg a line looks for a partner
_BEFORE_OWN_LEG_MINUTES = 60  # how long before the leg its standing resource's line may be cut


@kernel
def _standing_partner(w: Work, node: int) -> int:
    leg, me = leg_of(w, node), w.plan.owner[node]
    standing = node_of_kind(w, STANDING, leg, w.problem.kind[me])
    if standing == NONE or saved(w, STANDING, w.plan.owner, standing) == me:
        return NONE
    time = w.plan.departure[leg] - below(w, _BEFORE_OWN_LEG_MINUTES)
    return node_from(w, saved(w, STANDING, w.plan.owner, standing), time)


@kernel
def _troubled_partner(w: Work, kind: int, time: int) -> int:
    """Another line with an issue may have the opposite need."""
    item = any_issue(w, FAULT if w.plan.issue_count[FAULT] > 1 else COST)
    if item == NONE or is_hour(w, item):
        return NONE
    node = node_of_kind(w, CURRENT, item, kind) if is_leg(w, item) else aircraft_node(w, item)
    if node == NONE or w.problem.kind[w.plan.owner[node]] != kind:
        return NONE
    return node_from(w, w.plan.owner[node], time)


@kernel
def _partner(w: Work, node: int) -> int:
    """The node before which another line could be cut, or NONE."""
    problem, plan, parameters = w.problem, w.plan, w.parameters
    leg, kind = leg_of(w, node), kind_to_look_for(w, problem.kind[plan.owner[node]])
    airport, time = plan.origin[leg], problem.earliest[leg] if is_flight(w, leg) else plan.departure[leg]
    if not is_leg(w, leg):
        time = max(problem.now, plan.arrival[leg_before(w, node)] + below(w, _AFTER_LAST_LEG_MINUTES))
    if is_misplaced(w, node) and chance(w, parameters.partner_where_stranded_percent):
        airport = airport_before(w, node)
    standing = parameters.standing_partner_weight
    troubled = standing + parameters.troubled_partner_weight
    drawn, theirs = below(w, troubled + parameters.nearby_partner_weight), NONE
    if drawn < standing and is_flight(w, leg):
        theirs = _standing_partner(w, node)
    elif drawn < troubled:
        theirs = _troubled_partner(w, kind, time)
    return node_at(w, kind, airport, time) if theirs == NONE else theirs


@kernel
def _needs_other_crew(w: Work, node: int, theirs: int) -> bool:
    """Whether swapping two aircraft alone would leave a crew on a type that it may not fly."""
    me, them = w.plan.owner[node], w.plan.owner[theirs]
    if not is_aircraft(w, me) or w.problem.aircraft_type[me] == w.problem.aircraft_type[them]:
        return False
    return not (crew_is_qualified(w, leg_of(w, node), them) and crew_is_qualified(w, leg_of(w, theirs), me))


@kernel
def _counterpart(w: Work, node: int, theirs: int, by_arrival: bool) -> int:
    """The cut in the line of whoever does the node's job beside the partner: on its next leg, or its last."""
    problem, plan = w.problem, w.plan
    by_arrival = is_leg(w, leg_before(w, theirs)) and (by_arrival or not is_leg(w, leg_of(w, theirs)))
    kind, leg = problem.kind[plan.owner[node]], leg_before(w, theirs) if by_arrival else leg_of(w, theirs)
    if is_leg(w, leg):
        other = node_of_kind(w, CURRENT, leg, kind)
        return plan.next[other] if other != NONE and by_arrival else other
    colleague = problem.colleague[plan.owner[theirs] * (1 + problem.rank_count) + kind]
    time = plan.departure[leg_of(w, node)]
    return node_at(w, kind, origin_of(w, node), time) if colleague == NONE else node_from(w, colleague, time)


@kernel
def _exchange_together(w: Work, node: int, theirs: int, who: int, terms: Terms) -> bool:
    """The others on the node's leg, where they can be, and then the node itself. Fails if none of the others can."""
    plan, leg = w.plan, leg_of(w, node)
    me, them, by_arrival = plan.owner[node], plan.owner[theirs], chance(w, w.parameters.crew_of_arrival_percent)
    for other in nodes_of(w, leg) if who == WITH_EVERYONE else crew_nodes_of(w, leg):
        if other != node and plan.owner[other] != NONE and not plan.deadheading[other]:
            cut = _counterpart(w, other, theirs, by_arrival)
            if cut != NONE and airport_before(w, cut) == plan.origin[leg]:
                exchange(w, other, cut, Terms(terms.most_delay, terms.not_before, terms.any_type, False))
    if w.scratch.touched_count == 0:
        return False
    # It comes last, because counterparts are found through the links that this changes.
    if plan.owner[node] == me and plan.owner[theirs] == them:
        exchange(w, node, theirs, terms)
    return True


@kernel
def _draw_terms(w: Work, node: int, any_type: bool, is_urgent: bool) -> Terms:
    parameters, leg = w.parameters, leg_of(w, node)
    may_position = parameters.may_ferry if is_aircraft(w, w.plan.owner[node]) else parameters.may_deadhead
    anywhere_percent = parameters.urgent_swap_anywhere_percent if is_urgent else parameters.swap_anywhere_percent
    anywhere = may_position != 0 and chance(w, anywhere_percent)
    most_delay = exponential(w, parameters.urgent_swap_delay_minutes if is_urgent else parameters.swap_delay_minutes)
    not_before = 0
    if is_leg(w, leg) and chance(w, parameters.long_swap_percent):
        not_before = w.plan.departure[leg] + exponential(w, parameters.long_swap_minutes)
    return Terms(most_delay, not_before, any_type, anywhere)


@kernel
def _swap(w: Work, node: int, who: int, is_urgent: bool) -> bool:
    """Exchange a line from a node on. An urgent swap, for a fault, more often delays legs and breaks lines."""
    parameters, me = w.parameters, w.plan.owner[node]
    is_together = who != ALONE and is_leg(w, leg_of(w, node))
    terms = _draw_terms(w, node, is_together and who == WITH_EVERYONE, is_urgent)
    for _ in range(_PARTNER_TRIES):
        theirs = _partner(w, node)
        if theirs == NONE:
            continue
        meets = airport_before(w, theirs) == origin_of(w, node) or airport_before(w, node) == origin_of(w, theirs)
        if not (meets or terms.anywhere) or (is_aircraft(w, me) and not may_replace(w, me, w.plan.owner[theirs])):
            continue
        recrews = who == ALONE and _needs_other_crew(w, node, theirs)
        if recrews and not chance(w, parameters.urgent_recrew_percent if is_urgent else parameters.recrew_percent):
            continue
        if not (_exchange_together(w, node, theirs, who, terms) if is_together else exchange(w, node, theirs, terms)):
            continue
        if recrews:
            staff_touched(w)
        if terms.anywhere or recrews:
            mend_lines(w)
        return True
    return False


@kernel
def _swap_target(w: Work, target: Target, who: int) -> bool:
    """From its leg, or a little earlier."""
    plan, parameters, node = w.plan, w.parameters, target.node
    if not (is_aircraft(w, plan.owner[node]) or parameters.may_swap_crew or parameters.may_call_standby):
        return False
    while is_open(w, plan.previous[node]) and chance(w, parameters.swap_from_earlier_percent):
        node = plan.previous[node]
    if not _swap(w, node, who, target.is_urgent):
        return False
    if is_late(w, target.leg) and chance(w, parameters.second_swap_percent) and flies(w, target.leg):
        # Aircraft and crew are often late together, and their best partners are seldom on one flight.
        other = culprit(w, target.leg)
        if other not in (NONE, target.node):
            _swap(w, other, ALONE, target.is_urgent)
    return True


@kernel
def swap_alone(w: Work, target: Target) -> bool:
    return _swap_target(w, target, ALONE)


@kernel
def swap_with_crew(w: Work, target: Target) -> bool:
    """A person, and the rest of their leg's crew."""
    return _swap_target(w, target, WITH_CREW)


@kernel
def swap_aircraft_and_crew(w: Work, target: Target) -> bool:
    return _swap_target(w, target, WITH_EVERYONE)
