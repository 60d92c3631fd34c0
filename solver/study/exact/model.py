"""The aircraft's time-space network, with a roster network for each team on the same ranges."""

from collections import defaultdict
from itertools import product

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.study.exact.roster import RosterNetwork, shortest_connection
from solver.study.exact.teams import Team, complement
from solver.study.exact.timing import crew_waits
from solver.study.mip.prices import block_minutes
from solver.study.mip.ranges import DepartureRanges
from solver.study.mip.time_space import TimeSpaceNetwork

Variables = dict[int, list[int]]  # by flight


class AircraftAndCrew(TimeSpaceNetwork):
    """Every legal plan is a solution that costs no more than the plan does, so the optimum is a lower bound."""

    def __init__(self, problem: Problem, ranges: DepartureRanges, teams: list[Team]) -> None:
        super().__init__(problem, ranges)
        self.rosters = [RosterNetwork(self.program, team, ranges) for team in teams]
        self._flown_by: list[Variables] = [defaultdict(list) for _ in problem.aircraft]
        for arc in self.arcs:
            self._flown_by[arc.aircraft][arc.flight].append(arc.variable)
        self._operated_by: list[Variables] = [defaultdict(list) for _ in teams]
        for roster, operated in zip(self.rosters, self._operated_by, strict=True):
            for sector in roster.sectors:
                operated[sector.flight].append(sector.variable)
            self._require_qualification(roster.team, operated)
            self._transfer_from_last_flown(roster)
        self._fill_seats()
        for inbound, outbound in product(ranges, repeat=2):
            if problem.flights[inbound].destination == problem.flights[outbound].origin:
                self._transfer(inbound, outbound)

    def timed(self, values: list[float]) -> dict[int, tuple[int, int]]:
        """Flights wait for their crews too, and those waits delay others in turn."""
        rosters, held_until = [(x.team, x.chosen(values)) for x in self.rosters], dict[int, int]()
        while True:
            flown = self.timed_after(values, held_until)
            waits = [wait for team, duties in rosters for wait in crew_waits(team, duties, flown)]
            longer = sorted((index, minute) for index, minute in waits if minute > flown[index][1])
            if not longer:
                return flown
            held_until.update(longer)

    def plan(self, values: list[float]) -> Plan:
        crews: dict[int, tuple[int, ...]] = defaultdict(tuple)
        for roster in self.rosters:
            for sector in (sector for duty in roster.chosen(values) for sector in duty):
                crews[sector.flight] += roster.team.people
        uncrewed, changes = super().plan(values).changes, {}
        for index in self.ranges:
            standing = self.problem.flights[index].standing
            state = uncrewed.get(index, standing)
            is_same = state.cancelled or set(crews[index]) == set(standing.crew)
            if (crewed := state._replace(crew=standing.crew if is_same else crews[index])) != standing:
                changes[index] = crewed
        return Plan(changes)

    def _fill_seats(self) -> None:
        sectors = defaultdict(list)
        for roster in self.rosters:
            for sector in roster.sectors:
                sectors[roster.team.member.rank, sector.flight, sector.place].append((sector.variable, 1))
        seats = complement(self.problem)
        # A team's first member stands for the others.
        others = {self.problem.crew[who].rank for roster in self.rosters for who in roster.team.people[1:]}
        for rank, (index, variables) in product(seats.keys() - others, self.leaves_in.items()):
            for place, variable in enumerate(variables):
                self.program.equal([*sectors[rank, index, place], (variable, -seats[rank])], 0)

    def _require_qualification(self, team: Team, operated: Variables) -> None:
        fleet = zip(self.problem.aircraft, self._flown_by, strict=True)
        barred = [flown for aircraft, flown in fleet if aircraft.type not in team.member.qualifications]
        for index, variables in operated.items():
            if others := [variable for flown in barred for variable in flown[index]]:
                self.program.row([(variable, 1) for variable in variables + others], most=1)

    def _transfer_from_last_flown(self, roster: RosterNetwork) -> None:
        """With no time for a transfer, a team can only fly on in the aircraft that it landed with."""
        team = roster.team
        for sector in roster.sectors:
            if sector.leaves.last < team.landed + self.problem.rules.crew_transfer_minutes:
                same = self._flown_by[team.flown[-1].aircraft][sector.flight]
                self.program.row([(sector.variable, 1), *((variable, -1) for variable in same)], most=0)

    def _transfer(self, inbound: int, outbound: int) -> None:
        """Two open flights with no time for a transfer between them share no crew, unless they share an aircraft."""
        program, too_close = self.program, self._too_close(inbound, outbound)
        teams = [x[inbound] + x[outbound] for x in self._operated_by if inbound in x and outbound in x]
        if not (too_close and teams):
            return
        is_close, shares_crew = program.variable(), program.variable()
        for variables in too_close:
            program.row([*((variable, 1) for variable in variables), (is_close, -1)], most=1)
        for variables in teams:
            program.row([*((variable, 1) for variable in variables), (shares_crew, -1)], most=1)
        for flown in self._flown_by:
            parts = [*((variable, 1) for variable in flown[inbound]), *((variable, -1) for variable in flown[outbound])]
            program.row([(is_close, 1), (shares_crew, 1), *parts], most=2)

    def _too_close(self, inbound: int, outbound: int) -> list[list[int]]:
        """Each inbound range's variable, with those of the outbound ranges that allow a turn but no transfer."""
        problem, found = self.problem, []
        first, second = problem.flights[inbound], problem.flights[outbound]
        turn, transfer = shortest_connection(problem, second), problem.rules.crew_transfer_minutes
        for leaves, variable in zip(self.ranges[inbound], self.leaves_in[inbound], strict=True):
            lands = leaves.first + block_minutes(first)
            onward = zip(self.ranges[outbound], self.leaves_in[outbound], strict=True)
            # Flights that could be flown the other way round need no transfer.
            close = [
                other
                for x, other in onward
                if lands + turn <= x.last < lands + transfer and x.first + block_minutes(second) > leaves.last
            ]
            if close:
                found.append([variable, *close])
        return found
