"""The ways in which one aircraft or person can take a flight from another, with both lines still joined up."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from math import inf
from typing import NamedTuple

from solver.proposals.detours import Resource
from solver.rules.aircraft import check_aircraft
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg

_MOST_LEGS = 12  # that either gives up
_MOST_TRIES = 2  # for one pair
_MOST_WAIT = 90  # minutes by which one may be late for the other's leg
_MENDED_BY_WAITING = ("turnaround", "crew_connection", "notice")


class Exchange(NamedTuple):
    """Legs as they are afterwards."""

    taker: Resource
    taken: list[Leg]
    given_back: list[Leg]
    uncovered: list[Leg]  # that the giver is left with, and cannot fly

    @property
    def legs(self) -> list[Leg]:
        return self.taken + self.given_back


def shortest_exchange(planned: Assessment, leg: Leg, giver: Resource, taker: Resource) -> Exchange | None:
    """One that leaves both lines with no new fault that waiting would not mend.

    If it can, it takes all the legs that the giver cannot fly. If not, a giver that is unavailable may be left with
    later legs than before, which wins time.
    """
    own, theirs = giver.line(planned), taker.line(planned)
    first, their_first = own.index(leg), _stop_for(leg, taker.details(planned).location, theirs)
    meetings = [] if their_first is None else sorted(_meetings(own, first, theirs, their_first), key=sum)
    if their_first is None or not meetings:
        return None
    known = {giver: _faults(planned, giver, own), taker: _faults(planned, taker, theirs)}
    troubled = {flight for _, flight in known[giver]}
    whole = [x for x in meetings if troubled.isdisjoint(left.id for left in own[x[0] : first + _MOST_LEGS])]
    for stop, their_stop in dict.fromkeys(whole[:_MOST_TRIES] + meetings[:_MOST_TRIES]):
        taken = [_handed_over(x, giver, taker) for x in own[first:stop]]
        given_back = [_handed_over(x, taker, giver) for x in theirs[their_first:their_stop]]
        if any(len({*x.crew, *x.deadheads}) < len(x.crew + x.deadheads) for x in taken + given_back):
            continue  # they are on board together
        lines = {
            taker: [*theirs[:their_first], *taken, *theirs[their_stop:]],
            giver: [*own[:first], *given_back, *own[stop:]],
        }
        if _faults(planned, taker, lines[taker]) <= known[taker]:
            left = _faults(planned, giver, lines[giver])
            uncovered = [x for x in lines[giver] if any(flight == x.id for _, flight in left)]
            is_put_off = leg.id in troubled and all(check == "unavailable" for check, _ in left - known[giver])
            if left <= known[giver] or (is_put_off and uncovered[0].departure > leg.departure):
                return Exchange(taker, taken, given_back, uncovered)
    return None


def _stop_for(leg: Leg, location: int, line: list[Leg]) -> int | None:
    """The position in a line of the stop at the leg's origin that lasts until about its departure."""
    for position in reversed(range(len(line) + 1)):
        here, since = (line[position - 1].destination, line[position - 1].arrival) if position else (location, 0)
        if position < len(line) and line[position].departure < leg.departure - _MOST_WAIT:
            return None
        if here == leg.origin and since <= leg.departure + _MOST_WAIT:
            return position
    return None


def _meetings(own: list[Leg], first: int, theirs: list[Leg], their_first: int) -> Iterator[tuple[int, int]]:
    """The positions at which both are again at one airport, in time to go on with their own legs."""

    def stops(line: list[Leg], start: int) -> Iterator[tuple[int, int, int, float]]:
        """Each position, with the airport and the times of the stop before it."""
        movable = [*takewhile(lambda x: x.is_open and x.flight, line[start : start + _MOST_LEGS])]
        for stop, (here, since) in enumerate(
            [(own[first].origin, 0), *((x.destination, x.arrival) for x in movable)], start
        ):
            yield stop, here, since, line[stop].departure if stop < len(line) else inf

    for stop, here, since, until in stops(own, first):
        for their_stop, there, their_since, their_until in stops(theirs, their_first):
            if stop > first and here == there and max(since - their_until, their_since - until) <= _MOST_WAIT:
                yield stop, their_stop


def _handed_over(leg: Leg, giver: Resource, taker: Resource) -> Leg:
    def changed(people: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(taker.number if who == giver.number else who for who in people)

    if giver.is_crew:
        return replace(leg, crew=changed(leg.crew), deadheads=changed(leg.deadheads))
    return replace(leg, aircraft=taker.number)


def _faults(planned: Assessment, resource: Resource, line: list[Leg]) -> set[tuple[str, str | None]]:
    problem = planned.problem
    if resource.is_crew:
        found = planned.checked_rosters.check(resource.number, line)
    else:
        found = check_aircraft(problem, problem.aircraft[resource.number], line, tails=planned.tails)
    return {(x.check, x.flight) for x in found.violations if x.rule not in _MENDED_BY_WAITING}
