"""The search's weights and probabilities by name, and what its moves have achieved. None of it needs compiling."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import NamedTuple

from solver.search.kernel.annealing.counters import COUNTED
from solver.search.kernel.data.fields import Scalar
from solver.search.kernel.data.parameters import Parameters
from solver.search.kernel.data.records import Choice
from solver.search.kernel.data.scratch import Scratch
from solver.search.kernel.moves.table import ROWS, WEIGHTS, Row
from solver.search.kernel.moves.targets import Situation

Tuning = Mapping[str, int]  # values to use in place of the defaults

_LARGEST = 10**6


class MoveCount(NamedTuple):
    name: str
    tries: int
    successes: int  # tries that were kept, and lowered the objective
    cost_gain: int  # the sum of what the successes saved
    fault_gain: int


def weight_name(situation: Situation, row: Row) -> str:
    return f"{situation.name.lower()}.{row.__name__}"


def default_tuning() -> dict[str, int]:
    """Every weight of the table of moves, and every parameter that has a default."""
    weights = {weight_name(where, row): weight for where, rows in WEIGHTS.items() for row, weight in rows.items()}
    return weights | {name: x.default for name, x in Parameters.fields().items() if isinstance(x, Scalar) and x.default}


def write_tuning(parameters: Parameters, tuning: Tuning) -> None:
    values = default_tuning()
    for name, value in tuning.items():
        if name not in values:
            raise ValueError(f"nothing to tune is named {name!r}; the nearest are {get_close_matches(name, values)}")
        # Many probabilities are those of going on with a loop.
        most = 99 if name.endswith("_percent") else _LARGEST
        if not 0 <= value <= most:
            raise ValueError(f"{name} is {value}; give 0 to {most}")
    values |= tuning
    choices: list[Choice] = []
    for situation, rows in WEIGHTS.items():
        own = [Choice(ROWS.index(row), values.pop(weight_name(situation, row))) for row in rows]
        parameters.first_choice[situation] = len(choices)
        parameters.total_weight[situation] = sum(choice.weight for choice in own)
        choices += own
    for place, choice in enumerate(choices):
        parameters.choices[place] = choice
    for name, value in values.items():
        setattr(parameters, name, value)


def read_move_counts(scratch: Scratch) -> list[MoveCount]:
    return [
        MoveCount(name, scratch.tries[i], scratch.successes[i], scratch.cost_gain[i], scratch.fault_gain[i])
        for i, name in enumerate(COUNTED)
    ]
