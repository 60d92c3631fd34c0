"""The order in which the baseline takes the flights, which is also their order in each line."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from solver.model.problem import Phase
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg

Turn = tuple[bool, int, int]  # a leg's place in the order; the last is its index


class Order:
    def __init__(self, start: Assessment, keep_rosters: bool) -> None:
        """`keep_rosters` is for a plan that was made without crews."""
        self._legs = start.legs
        # When each leg was meant to leave: by the plan under repair, else as planned before any news.
        self.intended = [flight.planned_departure for flight in start.problem.flights]
        self.intended += [ferry.departure for ferry in start.plan.ferries]
        for index, state in start.plan.changes.items():
            self.intended[index] = state.departure
        self._places = self.intended
        if keep_rosters and start.plan.changes:
            order = _with_rosters_kept(start, self.intended)
            self._places = [0] * len(start.legs)
            for place, index in enumerate(order):
                self._places[index] = place
        self.is_by_time = self._places is self.intended

    def turn_of(self, index: int) -> Turn:
        """Departed legs come first, as they do for the judge, even if they overtook a leg that is still waiting."""
        return self._legs[index].phase != Phase.DEPARTED, self._places[index], index

    def sorted(self, legs: Iterable[Leg]) -> list[int]:
        return sorted([leg.index for leg in legs if not leg.cancelled], key=self.turn_of)


def _with_rosters_kept(start: Assessment, intended: list[int]) -> list[int]:
    """A plan made without crews may delay a leg past the next one of its crew, who must still fly them in turn."""
    legs, flights = start.legs, start.problem.flights

    def in_order(line: list[Leg]) -> list[int]:
        return sorted([leg.index for leg in line if not leg.cancelled], key=lambda index: (intended[index], index))

    order, tails, rosters = in_order(legs), [*map(in_order, start.tails)], [*map(in_order, start.rosters)]
    for line in rosters:
        if any(legs[first].destination != legs[second].origin for first, second in pairwise(line)):
            line.sort(
                key=lambda index: flights[index].planned_departure if legs[index].flight else legs[index].departure
            )
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(order, ()))
    for line in tails + rosters:
        for first, second in pairwise(line):
            sorter.add(second, first)
    try:
        return list(sorter.static_order())
    except CycleError:
        return order  # No order suits both the aircraft and the crews; the judge will say so.
