"""One aircraft's or person's legs in order, and what the judge says of adding the next one."""

from abc import ABC, abstractmethod
from collections import Counter
from typing import NamedTuple

from solver.model.crew.member import CrewMember
from solver.model.problem import Aircraft, Problem
from solver.rules.aircraft import check_aircraft
from solver.rules.crew.checked_rosters import CheckedRosters
from solver.rules.crew.duties import rested_at
from solver.rules.findings import Findings
from solver.rules.legs import Leg


class Timings(NamedTuple):
    """What all lines share. The lists are by leg."""

    problem: Problem
    legs: list[Leg]  # as now timed
    intended: list[int]  # when it was meant to leave
    checked_rosters: CheckedRosters


class Ruling(NamedTuple):
    """On a leg that is proposed for some time."""

    legal: bool
    wait: int = 0  # minutes after which to ask again; 0 if it is legal, or if waiting would not help


LEGAL = Ruling(True)


def has_fixed_time(leg: Leg) -> bool:
    return not leg.is_open or bool(leg.flight and leg.flight.time_locked)


def last_departure(problem: Problem, leg: Leg) -> int:
    if leg.flight is None:
        return problem.window_end - 1
    return leg.departure if has_fixed_time(leg) or "delay" not in problem.options.levers else leg.flight.latest


class Line(ABC):
    def __init__(self, timings: Timings, owner: int, flights: list[int], known_legal: bool) -> None:
        """`owner` is the index of the aircraft or the person."""
        self._problem, self._legs, self._intended, self._checked_rosters = timings
        self.owner, self.flights = owner, flights
        self._legal: bool | None = known_legal or None  # of the whole line as now timed; None if unknown

    @property
    @abstractmethod
    def resource(self) -> Aircraft | CrewMember: ...

    @property
    def is_known_legal(self) -> bool:
        return bool(self._legal)

    def note_change(self) -> None:
        self._legal = None

    def leg_before(self, index: int) -> Leg | None:
        position = self.flights.index(index)
        return self._legs[self.flights[position - 1]] if position else None

    def airport_before(self, index: int) -> int:
        before = self.leg_before(index)
        return before.destination if before else self.resource.location

    def rule_on(self, leg: Leg, may_concede: bool) -> Ruling:
        """Judge the line as far as this leg. Later legs are left out, since they are timed in their turn."""
        unmoved = leg.departure == self._legs[leg.index].departure
        if unmoved and self._legal:
            return LEGAL
        earlier = [self._legs[index] for index in self.flights[: self.flights.index(leg.index)]]
        found = self._check([*earlier, leg])
        if not found.violations:
            if unmoved and self._legal is None:
                # The delay has run out here. One look at the whole line may spare a check for each later leg.
                self._legal = not self._check([self._legs[index] for index in self.flights]).violations
            return LEGAL
        for_maintenance = 0 if may_concede else found.work_ends.get(leg.index, 0) - leg.departure
        if wait := max(found.wait_for(leg), for_maintenance):
            return Ruling(False, wait)
        if not _is_worse(found, self._check(earlier), may_concede):
            return LEGAL  # A leg does not answer for what the line had already broken.
        return Ruling(False, self._last_resort(earlier, leg, found, may_concede))

    @abstractmethod
    def _check(self, legs: list[Leg]) -> Findings:
        """`legs` are the whole line, or its first few."""

    def _last_resort(self, earlier: list[Leg], leg: Leg, found: Findings, may_concede: bool) -> int:
        """A wait that helps although the judge names none, or 0."""
        return 0


class AircraftLine(Line):
    @property
    def resource(self) -> Aircraft:
        return self._problem.aircraft[self.owner]

    def _check(self, legs: list[Leg]) -> Findings:
        next_landing = None
        if len(legs) < len(self.flights):
            following = self._legs[self.flights[len(legs)]]
            next_landing = self._intended[following.index] + following.arrival - following.departure
        return check_aircraft(self._problem, self.resource, legs, next_landing=next_landing)


class CrewLine(Line):
    @property
    def resource(self) -> CrewMember:
        return self._problem.crew[self.owner]

    def _check(self, legs: list[Leg]) -> Findings:
        return self._checked_rosters.check(self.owner, legs, complete=len(legs) == len(self.flights))

    def _last_resort(self, earlier: list[Leg], leg: Leg, found: Findings, may_concede: bool) -> int:
        """Whichever rule is broken, a new duty after a full rest may keep it, if the flight can wait so long."""
        problem = self._problem
        departure = rested_at(problem, self.owner, earlier, leg)
        if departure is None or not leg.departure < departure <= last_departure(problem, leg):
            return 0
        helps = _is_worse(found, self._check([*earlier, leg.leaving_at(departure)]), may_concede)
        return departure - leg.departure if helps else 0


def _is_worse(found: Findings, other: Findings, may_concede: bool) -> bool:
    """Whether some rule is broken more often, or by more minutes."""
    return bool(_sizes(found, may_concede) - _sizes(other, may_concede))


def _sizes(found: Findings, may_concede: bool) -> Counter[str]:
    sizes: Counter[str] = Counter()
    for violation in found.serious() if may_concede else found.violations:
        sizes[violation.check] += 1 + (violation.minutes or 0)
    return sizes
