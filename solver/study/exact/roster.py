"""One team's flow through time and space: from rest into a duty, along its sectors, and back to rest.

As for aircraft, each flight is timed at whichever end of its range is the more lenient.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import inf
from typing import NamedTuple

from solver.model.problem import Flight, Problem
from solver.rules.aircraft import turn_minutes
from solver.study.exact.teams import DutyStart, Team
from solver.study.mip.flow import Visit, conserve_flow
from solver.study.mip.prices import block_minutes
from solver.study.mip.program import Program
from solver.study.mip.ranges import DepartureRange, DepartureRanges


class Sector(NamedTuple):
    """One flight, operated in one of its ranges as part of one duty."""

    variable: int
    flight: int
    place: int  # of the range, among the flight's
    leaves: DepartureRange  # the part of it in which the team is available
    start: DutyStart | None  # if it is the duty's first open flight


@dataclass
class Duty:
    """The duty that starts in one period, which is too short for two to start in."""

    opens: int
    sectors: list[Sector] = field(default_factory=list)
    visits: dict[int, list[Visit]] = field(default_factory=lambda: defaultdict(list))  # by airport
    finishes: dict[tuple[int, int], int] = field(default_factory=dict)  # variables, by airport and last landing
    first_landings: dict[int, int] = field(default_factory=dict)  # by airport
    ends_by: float = -inf

    @property
    def starts(self) -> list[tuple[int, DutyStart]]:
        return [(sector.variable, sector.start) for sector in self.sectors if sector.start]


def shortest_connection(problem: Problem, flight: Flight) -> int:
    """Before this flight, for crew. Whoever stays on board also waits for the aircraft's turn."""
    turn = min(turn_minutes(aircraft, flight) for aircraft in problem.aircraft)
    return min(problem.rules.crew_transfer_minutes, max(problem.rules.crew_turn_minutes, turn))


def sector_penalties(problem: Problem) -> list[int]:
    """The least by which a second sector shortens a duty's limit, then a third, up to as many as could fit in one."""
    limits = [band.max_duty for band in problem.regulation.bands]
    pace = min((block_minutes(x) + shortest_connection(problem, x) for x in problem.flights), default=0)
    spare = problem.rules.crew_transfer_minutes  # the first sector follows no connection
    return [
        min(limit[sectors - 2] - limit[sectors - 1] for limit in limits)
        for sectors in range(2, len(limits[0]) + 1)
        if sectors * pace - spare <= max(limit[sectors - 1] for limit in limits)
    ]


class RosterNetwork:
    def __init__(self, program: Program, team: Team, ranges: DepartureRanges) -> None:
        self.team, self._program, self._problem = team, program, team.problem
        self._penalties = sector_penalties(team.problem)
        self.duties: list[Duty] = []
        self._resting: dict[int, list[Visit]] = defaultdict(list)  # by airport
        self._resting[team.origin].append(Visit(-inf, False, None))
        self._resting[team.member.end_location].append(Visit(inf, True, None))
        self._first_rested = {team.origin: -inf}  # by airport
        # In this order, whatever can come before a sector is already there, so that one out of reach is left out.
        for index, place, leaves in sorted(self._choices(ranges), key=lambda choice: choice[2].last):
            self._offer(index, place, leaves)
        conserve_flow(program, self._resting.values())
        for duty in self.duties:
            conserve_flow(program, duty.visits.values())
            self._limit_length(duty)
        for duty, later in combinations(self.duties, 2):
            self._rest_as_long_as(duty, later)

    @property
    def sectors(self) -> list[Sector]:
        return [sector for duty in self.duties for sector in duty.sectors]

    def chosen(self, values: list[float]) -> list[list[Sector]]:
        """The sectors of each duty that a solution has, in the order flown."""
        duties = ([sector for sector in duty.sectors if values[sector.variable] > 0.5] for duty in self.duties)
        return [*filter(None, duties)]

    def _choices(self, ranges: DepartureRanges) -> Iterator[tuple[int, int, DepartureRange]]:
        team = self.team
        for index, own in ranges.items():
            flight = self._problem.flights[index]
            if team.is_rostered(flight) or not flight.crew_locked:
                ready = team.landed + shortest_connection(self._problem, flight)
                for place, whole in enumerate(own):
                    if (leaves := team.available(flight, whole)) and leaves.last >= ready:
                        yield index, place, leaves

    def _offer(self, index: int, place: int, leaves: DepartureRange) -> None:
        """As a further sector of each duty, and as the start of one."""
        team, flight = self.team, self._problem.flights[index]
        lands = leaves.first + block_minutes(flight)
        needed_by = leaves.last - shortest_connection(self._problem, flight)
        for duty in self.duties:
            if duty.first_landings.get(flight.origin, inf) <= needed_by and lands <= duty.ends_by:
                variable = self._add(duty, index, place, leaves, None)
                duty.visits[flight.origin].append(Visit(needed_by, True, variable))
        is_rested = self._first_rested.get(flight.origin, inf) <= leaves.last
        if is_rested and (start := team.best_start(index, leaves)) and lands <= start.ends_by:
            period = team.member.regulation.rest_away + team.member.report_minutes + self._problem.rules.release_minutes
            if not self.duties or leaves.last >= self.duties[-1].opens + period:
                self.duties.append(Duty(leaves.last))
            duty = self.duties[-1]
            duty.ends_by = max(duty.ends_by, start.ends_by)
            variable = self._add(duty, index, place, leaves, start)
            self._resting[flight.origin].append(Visit(start.rested_by, True, variable))

    def _add(self, duty: Duty, index: int, place: int, leaves: DepartureRange, start: DutyStart | None) -> int:
        team, flight = self.team, self._problem.flights[index]
        changes = 0 if team.is_rostered(flight) else len(team.people) * self._problem.costs.crew_change
        variable = self._program.choice(changes + (start.price if start else 0))
        duty.sectors.append(Sector(variable, index, place, leaves, start))
        airport, lands = flight.destination, leaves.first + block_minutes(flight)
        duty.visits[airport].append(Visit(lands, False, variable))
        duty.first_landings[airport] = min(lands, duty.first_landings.get(airport, lands))
        if (airport, lands) not in duty.finishes:
            duty.finishes[airport, lands] = finish = self._program.variable()
            rested = lands + self._problem.rules.release_minutes + team.rest_at(airport)
            duty.visits[airport].append(Visit(lands, True, finish))
            self._resting[airport].append(Visit(rested, False, finish))
            self._first_rested[airport] = min(rested, self._first_rested.get(airport, inf))
        return variable

    def _limit_length(self, duty: Duty) -> None:
        """The last landing, put back by a penalty for each sector, comes no later than the start allows."""
        program, penalties = self._program, self._penalties
        is_worked = program.choice()
        program.equal([*((variable, 1) for variable, _ in duty.starts), (is_worked, -1)], 0)
        further = [program.choice() for _ in penalties]  # there is a second sector, a third, and so on
        for one, following in pairwise([is_worked, *further]):
            program.row([(one, 1), (following, -1)], least=0)
        counted = [(x.variable, x.start.sectors - 1 if x.start else 1) for x in duty.sectors]
        program.row([*counted, *((variable, -1) for variable in further)], most=0)
        landing = [(variable, lands - duty.opens) for (_, lands), variable in duty.finishes.items()]
        allowed = [(variable, duty.opens - x.ends_by - sum(penalties[: x.sectors - 1])) for variable, x in duty.starts]
        program.row([*landing, *zip(further, penalties, strict=True), *allowed], most=0)

    def _rest_as_long_as(self, duty: Duty, later: Duty) -> None:
        """Twice the release less the report is when a rest as long as the duty ends."""
        release = self._problem.rules.release_minutes
        latest = 2 * (max(lands for _, lands in duty.finishes) + release) - min(x.report for _, x in duty.starts)
        too_soon = [(variable, latest - x.rested_by) for variable, x in later.starts if x.rested_by < latest]
        if too_soon:
            # Counted from here, a duty that is not worked bars no start.
            since = min(x.rested_by for _, x in later.starts)
            terms = [(variable, 2 * (lands + release - since)) for (_, lands), variable in duty.finishes.items()]
            terms += [(variable, since - x.report) for variable, x in duty.starts]
            self._program.row([*terms, *too_soon], most=latest - since)
