"""Moves back towards the standing plan."""

from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.data.constants import STANDING
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.adopt import AIRCRAFT, CREW, EVERYONE, adopt
from solver.search.kernel.moves.targets import Target
from solver.search.kernel.nodes import is_aircraft

# These are tried often, so they give up early. Dives and tidying undo larger changes.
_MOST_REINSTATED_LEGS, _MOST_REASSIGNED_LEGS = 40, 8


@kernel
def undo_cancellation(w: Work, target: Target) -> bool:
    return adopt(w, STANDING, target.leg, EVERYONE, _MOST_REINSTATED_LEGS)


@kernel
def undo_reassignment(w: Work, target: Target) -> bool:
    """Of the aircraft, or of the crew: whichever the target is."""
    whose = AIRCRAFT if is_aircraft(w, w.plan.owner[target.node]) else CREW
    return adopt(w, STANDING, target.leg, whose, _MOST_REASSIGNED_LEGS)


@kernel
def undo_aircraft_and_crew(w: Work, target: Target) -> bool:
    return adopt(w, STANDING, target.leg, EVERYONE, _MOST_REASSIGNED_LEGS)
