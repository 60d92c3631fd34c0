"""Draws a move for an issue from the table, by the weights in the parameters."""

from solver.search.kernel.chance import below
from solver.search.kernel.compiling.decorators import kernel
from solver.search.kernel.compiling.dispatch import by_number
from solver.search.kernel.data.constants import NONE
from solver.search.kernel.data.work import Work
from solver.search.kernel.moves.table import MOVES, TRACES, Move
from solver.search.kernel.moves.targets import Situation, Target
from solver.search.kernel.moves.traces import target_of

_DOES_NOT_APPLY, _NOTHING_FOUND, _MADE = range(3)
_MOVE_COUNT = len(MOVES)


def _if_it_applies(move: Move) -> object:
    make, applies = move

    @kernel
    def attempt(w: Work, target: Target) -> int:
        if not applies(w, target):
            return _DOES_NOT_APPLY
        return _MADE if make(w, target) else _NOTHING_FOUND

    return attempt


_attempt = by_number([_if_it_applies(move) for move in MOVES], Target)
_follow = by_number(TRACES, Target, first=_MOVE_COUNT)


@kernel
def _draw(w: Work, first: int, total_weight: int, ruled_out: int) -> int:
    """A place among a situation's choices, which begin at `first`. `ruled_out` has a bit for each place."""
    drawn, place = below(w, total_weight), -1
    while drawn >= 0:
        place += 1
        drawn -= 0 if ruled_out >> place & 1 else w.parameters.choices[first + place].weight
    return place


@kernel
def make_move(w: Work, item: int) -> tuple[int, bool]:
    """The move's place in MOVES, or NONE if none applies; and whether it has changed the plan."""
    parameters, target = w.parameters, target_of(w, item)
    total_weight, ruled_out = parameters.total_weight[target.situation], 0
    while total_weight:
        first = parameters.first_choice[target.situation]
        place = _draw(w, first, total_weight, ruled_out)
        row, weight = parameters.choices[first + place]
        total_weight, ruled_out = total_weight - weight, ruled_out | 1 << place
        if row < _MOVE_COUNT:
            outcome = _attempt(w, row, target)
            if outcome != _DOES_NOT_APPLY:
                return row, outcome == _MADE
        else:
            nearer = _follow(w, row, target)
            if nearer.situation != Situation.NOTHING:
                target, total_weight, ruled_out = nearer, parameters.total_weight[nearer.situation], 0
    return NONE, False
