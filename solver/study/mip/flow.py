"""The rows that take one aircraft or person through a time-space network."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.study.mip.program import Program


class Visit(NamedTuple):
    """Reaching a place, or the last moment to be there for leaving it."""

    time: float
    leaving: bool
    variable: int | None  # None where the line starts or ends


def conserve_flow(program: Program, places: Iterable[list[Visit]]) -> None:
    """At each place, a node for each run of arrivals and the departures that follow it, joined by waits."""
    for here in places:
        terms: list[tuple[int, float]] = []
        needed, was_leaving = 0, False
        for _, leaving, variable in sorted(here, key=lambda visit: (visit.time, visit.leaving)):
            if was_leaving and not leaving:
                wait = program.variable()
                program.equal([*terms, (wait, -1)], needed)
                terms, needed = [(wait, 1)], 0
            if variable is None:
                needed += 1 if leaving else -1
            else:
                terms.append((variable, -1 if leaving else 1))
            was_leaving = leaving
        program.equal(terms, needed)
