"""Remembers what checking a roster found. A job's plans, and what would happen without their actions, share most."""

from collections.abc import Hashable

from solver.model.problem import Problem
from solver.rules.crew.roster import check_crew_member
from solver.rules.findings import Findings
from solver.rules.legs import Leg

_MOST_KEPT = 20_000


class CheckedRosters:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._known = problem, dict[Hashable, Findings]()

    def check(self, who: int, legs: list[Leg], *, complete: bool = True) -> Findings:
        """As `check_crew_member`. The findings are shared, so do not alter them."""
        # A ferry's index does not settle its route.
        key = (
            who,
            complete,
            *[(x.index, x.origin, x.destination, x.departure, x.arrival, x.aircraft, x.crew) for x in legs],
        )
        if (found := self._known.get(key)) is None:
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            found = self._known[key] = check_crew_member(self._problem, who, legs, complete=complete)
        return found
