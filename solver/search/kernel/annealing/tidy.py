"""Removes whatever changes and waits a plan can do without at no cost."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import FAULT, IF_IT_PAYS, NONE, OPEN, STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.edits import set_waiting
from solver.search.kernel.journal import clear_journal, roll_back, saved
from solver.search.kernel.moves.adopt import AIRCRAFT, CREW, EVERYONE, adopt
from solver.search.kernel.moves.cancel import is_cancelled
from solver.search.kernel.moves.causes import newcomer
from solver.search.kernel.nodes import flies, is_ferry, is_flight
from solver.search.kernel.pricing.repricing import keep_or_undo
from solver.search.kernel.touched import begin_move, objective

_MOST_UNDONE_LEGS = 100
_FIRST_CUT_MINUTES = 128  # from a wait; it is halved each time that it fails


@kernel
def _keep_if_free(w: Work, point: int, applied: bool, objective_before: int, fault_before: int) -> bool:
    if not keep_or_undo(w, point, applied, objective_before):
        return False
    if w.plan.totals[FAULT] > fault_before:
        roll_back(w, point)
        return False
    clear_journal(w)
    return True


@kernel
def _try_waiting(w: Work, leg: int, hold: int, connection_wait: int) -> bool:
    before, fault, point = objective(w), w.plan.totals[FAULT], begin_move(w)
    return _keep_if_free(w, point, set_waiting(w, leg, hold, connection_wait), before, fault)


@kernel
def _try_undo(w: Work, leg: int, whose: int) -> bool:
    before, fault, point = objective(w), w.plan.totals[FAULT], begin_move(w)
    return _keep_if_free(w, point, adopt(w, STANDING, leg, whose, _MOST_UNDONE_LEGS), before, fault)


@kernel
def _move_towards_standing_time(w: Work, flight: int) -> bool:
    """From either side: leaving before the standing time is a change too. Returns whether the flight moved."""
    plan, departure = w.plan, w.plan.departure[flight]
    standing_hold = saved(w, STANDING, plan.hold, flight)
    standing_time = max(standing_hold, w.problem.earliest[flight])
    if departure < standing_hold:
        _try_waiting(w, flight, standing_hold, plan.connection_wait[flight])
    elif departure > standing_time:
        _try_waiting(w, flight, min(plan.hold[flight], standing_hold), 0)
        cut = _FIRST_CUT_MINUTES
        while cut and plan.departure[flight] > standing_time:
            was, earlier = plan.departure[flight], max(standing_hold, plan.departure[flight] - cut)
            _try_waiting(w, flight, min(plan.hold[flight], earlier), earlier)
            cut = cut if plan.departure[flight] < was else cut // 2
    return plan.departure[flight] != departure


@kernel
def _tidy_every_leg(w: Work, most_passes: int) -> None:
    for _ in range(most_passes):
        changed = False
        for leg in range(w.problem.leg_count):
            if w.problem.phase[leg] != OPEN or (is_ferry(w, leg) and not flies(w, leg)):
                continue
            for whose in (EVERYONE, AIRCRAFT, CREW):
                if is_cancelled(w, leg) or newcomer(w, leg) != NONE:
                    changed |= _try_undo(w, leg, whose)
            if is_flight(w, leg) and flies(w, leg):
                changed |= _move_towards_standing_time(w, leg)
        if not changed:
            break


@kernel
def tidy(w: Work, most_passes: int) -> None:
    """Once with times free to follow, and once with them held: a flight may be able to move only if the next stays."""
    _tidy_every_leg(w, most_passes)
    for leg in range(w.problem.leg_count):
        if w.problem.phase[leg] == OPEN and flies(w, leg):
            w.plan.hold[leg], w.plan.connection_wait[leg] = w.plan.departure[leg], 0
    clear_journal(w)
    _tidy_every_leg(w, most_passes)


@kernel
def release_holds(w: Work) -> None:
    """A loaded plan holds every flight at its time. Let each derive its time again where that costs nothing."""
    for leg in range(w.problem.flight_count):
        if w.problem.phase[leg] == OPEN and flies(w, leg):
            w.scratch.iterations += 1
            hold = min(w.plan.hold[leg], saved(w, STANDING, w.plan.hold, leg))
            if not _try_waiting(w, leg, hold, IF_IT_PAYS):
                _try_waiting(w, leg, hold, w.plan.departure[leg])
