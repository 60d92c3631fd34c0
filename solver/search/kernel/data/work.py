"""Everything that the kernel knows, in one array of 64-bit integers.

A *leg* is a flight, or a spare entry for a ferry. A *resource* is an aircraft or a crew member.
A *node* is one resource's place on one leg, `leg << seat_bits | seat`; seat 0 is the aircraft's.
A resource's nodes, in the order flown, are its *line*. The line is a ring through its *head*: an extra leg that
stands both for all that has departed and for where the line must end.
An *item* is anything with a price: a leg, a head (for its whole line) or an hour of an airport's limited capacity.
*Fault* measures how illegal an item is, roughly in minutes.
"""

from solver.search.kernel.data.columns import Integers
from solver.search.kernel.data.fields import Part
from solver.search.kernel.data.parameters import Parameters
from solver.search.kernel.data.plan import PlanArrays
from solver.search.kernel.data.problem import ProblemArrays
from solver.search.kernel.data.scratch import Scratch

# In the order in which they are laid out. The plan is last, as its other copies follow it.
PARTS: dict[str, type[Part]] = {
    "problem": ProblemArrays,
    "parameters": Parameters,
    "scratch": Scratch,
    "plan": PlanArrays,
}


class Work:
    def __init__(self, words: Integers) -> None:
        self.words = words
        self.problem, self.parameters = ProblemArrays(words), Parameters(words)
        self.scratch, self.plan = Scratch(words), PlanArrays(words)


def _lay_out_header() -> int:
    words = 0
    for part in PARTS.values():
        for field in part.fields().values():
            field.position, words = words, words + field.header_words
    return words


HEADER_WORDS = _lay_out_header()
