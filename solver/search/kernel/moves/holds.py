"""Deliberate waits: for passengers, for a rest, for a place in an airport's hour."""

from solver.search.kernel.chance import below, chance, exponential
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import IF_IT_PAYS, NONE, STANDING
from solver.search.kernel.data.primitives import rows
from solver.search.kernel.data.records import Connection
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import set_waiting
from solver.search.kernel.journal import saved
from solver.search.kernel.nodes import hour_of
from solver.search.kernel.pricing.passengers import connects_at

# A connection's chance of being drawn goes by its cost, scaled so that the sum stays within what `below` takes.
_COST_PER_SHARE, _MOST_SHARES = 64, 1 << 20


@kernel
def hold_until(w: Work, leg: int, time: int) -> bool:
    if not w.plan.departure[leg] < time <= w.problem.latest[leg]:
        return False
    return set_waiting(w, leg, time, w.plan.connection_wait[leg])


@kernel
def missed_connection(w: Work, leg: int) -> int:
    """The row of one of the inbound connections that a leg misses, likelier the dearer; or NONE."""
    chosen, total = NONE, 0
    for row in rows(w.problem.inbound, leg):
        connection = w.problem.inbound[row]
        if connects_at(w, connection) > w.plan.departure[leg]:
            shares = 1 + min(connection.cost // _COST_PER_SHARE, _MOST_SHARES)
            total += shares
            chosen = row if below(w, total) < shares else chosen
    return chosen


@kernel
def awaited_flight(w: Work, leg: int) -> int:
    """The inbound flight whose passengers set a leg's departure, or NONE."""
    for row in rows(w.problem.inbound, leg):
        if connects_at(w, w.problem.inbound[row]) == w.plan.departure[leg]:
            return w.problem.inbound[row].leg
    return NONE


@kernel
def is_waiting(w: Work, leg: int) -> bool:
    return w.plan.hold[leg] >= w.plan.departure[leg] or awaited_flight(w, leg) != NONE


@kernel
def wait_for(w: Work, leg: int, inbound: Connection) -> bool:
    needed = connects_at(w, inbound)
    return needed <= w.problem.latest[leg] and set_waiting(w, leg, w.plan.hold[leg], needed)


@kernel
def shorten_wait(w: Work, leg: int) -> bool:
    """Drop or shorten the leg's hold, or else its wait for passengers."""
    plan, parameters = w.plan, w.parameters
    departure, hold, connection_wait = plan.departure[leg], plan.hold[leg], plan.connection_wait[leg]
    if hold > w.problem.earliest[leg] and (hold >= departure or chance(w, parameters.drop_idle_hold_percent)):
        shorter = saved(w, STANDING, plan.hold, leg)
        if chance(w, parameters.shorten_hold_percent):
            shorter = max(0, hold - 1 - exponential(w, parameters.shorten_hold_minutes))
        return set_waiting(w, leg, shorter if shorter < hold else 0, connection_wait)
    if connection_wait != IF_IT_PAYS and chance(w, parameters.wait_if_it_pays_percent):
        return set_waiting(w, leg, hold, IF_IT_PAYS)
    return set_waiting(w, leg, hold, departure - 1 if chance(w, parameters.drop_last_connection_percent) else 0)


@kernel
def departure_after_hour(w: Work, leg: int, item: int) -> int:
    """The first departure that takes a flight out of a limited hour."""
    hour = w.problem.limited_hours[hour_of(w, item)]
    return hour.end - (w.plan.block_minutes[leg] if hour.is_arrivals else 0)
