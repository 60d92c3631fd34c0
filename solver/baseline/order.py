"""The order in which the baseline takes the flights, which is also their order in each line."""

from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from solver.model.problem import Phase
from solver.rules.assessment import Assessment

Lines = list[list[int]]  # flight indices, by aircraft or by person


def intended_departures(start: Assessment) -> list[int]:
    """When each flight was meant to leave: by the plan under repair, else as planned before any news."""
    intended = [flight.planned_departure for flight in start.problem.flights]
    intended += [ferry.departure for ferry in start.plan.ferries]
    for index, state in start.plan.changes.items():
        intended[index] = state.departure
    return intended


def flying_order(start: Assessment, intended: list[int], keep_rosters: bool) -> list[int]:
    """`keep_rosters` is for a plan that was made without crews."""
    legs = start.legs
    order = sorted([leg.index for leg in legs if not leg.cancelled], key=intended.__getitem__)
    if keep_rosters and start.plan.changes:
        order = _with_rosters_kept(start, order)
    # Departed legs come first, as they do for the judge, even if they overtook a leg that is still waiting.
    return sorted(order, key=lambda index: legs[index].phase != Phase.DEPARTED)


def split_into_lines(start: Assessment, order: list[int]) -> tuple[Lines, Lines]:
    """Each aircraft's flights, and each person's."""
    tails: Lines = [[] for _ in start.problem.aircraft]
    rosters: Lines = [[] for _ in start.problem.crew]
    for index in order:
        leg = start.legs[index]
        tails[leg.aircraft].append(index)
        for who in leg.crew + leg.deadheads:
            rosters[who].append(index)
    return tails, rosters


def _with_rosters_kept(start: Assessment, order: list[int]) -> list[int]:
    """A plan made without crews may delay a leg past the next one of its crew, who must still fly them in turn."""
    legs, flights = start.legs, start.problem.flights
    tails, rosters = split_into_lines(start, order)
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
