"""The naive baseline: take the earliest issue, delay if that cures it, else cancel the rotation.

It never reassigns anything. Where neither cure works, the flight goes once its aircraft and crew are ready,
and the judge names the rule that this breaks.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from solver.baseline.airports import Airports
from solver.baseline.duties import Duties, Duty
from solver.baseline.lines import Lines
from solver.model.plan import Plan
from solver.model.problem import Aircraft, Flight, Phase, Problem


def naive_plan(problem: Problem, plan: Plan | None = None, *, aircraft: bool = True, crew: bool = True) -> Plan:
    """Repair the schedule as it stands, or `plan`, with delays and cancellations, as far as the levers allow.

    `aircraft` and `crew` say whose rules are honoured.
    """
    if plan and plan.ferries:
        raise ValueError("the naive method cannot repair a plan with ferries; make the plan without the ferry lever")
    return _Sweep(problem, plan or Plan(), aircraft, crew).run()


class _Attempt(NamedTuple):
    departure: int
    duties: dict[int, Duty]  # by crew member, after the flight
    legal: bool


class _Sweep:
    """Times every flight once, in order, and again only if a cancellation changes what comes before it."""

    def __init__(self, problem: Problem, plan: Plan, aircraft: bool, crew: bool) -> None:
        self.problem, self.flights, self.with_aircraft, self.with_crew = problem, problem.flights, aircraft, crew
        self.may_delay, self.may_cancel = "delay" in problem.options.levers, "cancel" in problem.options.levers
        self.lines = Lines(problem, plan, aircraft=aircraft, crew=crew)
        self.states = self.lines.states
        self.not_before = [state.departure for state in self.states]
        self.rank = {index: rank for rank, index in enumerate(self.lines.order)}
        self.airports, self.duties = Airports(problem), Duties(problem)
        self.duties_after: dict[int, dict[int, Duty]] = {}
        self.revisit: list[int] = []  # a heap of ranks

    def run(self) -> Plan:
        order = self.lines.order
        for index in order:
            flight, state = self.flights[index], self.states[index]
            if flight.phase != Phase.OPEN or flight.time_locked:
                self.airports.book(index, flight, state.departure, state.arrival)
        for rank, index in enumerate(order):
            self._settle(index)
            while self.revisit:
                earlier = heappop(self.revisit)
                if earlier <= rank and self._settle(order[earlier]):
                    self._revisit_successors(order[earlier])
        return Plan({i: state for i, state in enumerate(self.states) if state != self.flights[i].standing})

    def _settle(self, index: int) -> bool:
        """Time or cancel one flight, and say whether later flights must be timed again."""
        flight, state = self.flights[index], self.states[index]
        if flight.phase == Phase.DEPARTED or state.cancelled:
            return False
        if flight.phase == Phase.BEYOND and not self._open_predecessors(index):
            return False
        self.airports.release(index)
        departure, duties, legal = self._attempt(index)
        if flight.phase == Phase.BEYOND or flight.time_locked or not self.may_delay:
            fixed = self.not_before[index] if flight.phase == Phase.BEYOND else self._first_chance(index)
            legal, departure = legal and departure == fixed, fixed
        if not legal and self.may_cancel and self._cancel_for(index):
            return False
        arrival = departure + state.arrival - state.departure
        self.airports.book(index, flight, departure, arrival)
        changed = departure != state.departure or duties != self.duties_after.get(index)
        self.duties_after[index] = duties
        if departure != state.departure:
            self.states[index] = state._replace(departure=departure, arrival=arrival)
        return changed

    def _cancel_for(self, index: int) -> bool:
        """Cancel the flight's rotation or, if it cannot move, the late rotation that feeds it."""
        flight, suspects = self.flights[index], [index]
        if flight.phase == Phase.BEYOND or flight.time_locked:
            feeders = self._open_predecessors(index)
            suspects = [i for i in feeders if self.states[i].arrival > self.flights[i].timetabled_arrival]
            suspects.sort(key=lambda i: -self.states[i].arrival)
        for suspect in suspects:
            if legs := self.lines.rotation(suspect):
                for leg in legs:
                    self._revisit_successors(leg)
                    self.airports.release(leg)
                self.lines.cancel(legs)
                return True
        return False

    def _revisit_successors(self, index: int) -> None:
        for line in self.lines.lines_of(index):
            if index != line[-1]:
                heappush(self.revisit, self.rank[line[line.index(index) + 1]])

    def _open_predecessors(self, index: int) -> list[int]:
        before = [line[line.index(index) - 1] for line in self.lines.lines_of(index) if line[0] != index]
        return [other for other in before if self.flights[other].phase == Phase.OPEN]

    def _first_chance(self, index: int) -> int:
        return max(self.not_before[index], self.flights[index].earliest)

    def _attempt(self, index: int) -> _Attempt:
        """Wait for one obstacle after another until none is left."""
        flight, state = self.flights[index], self.states[index]
        block = state.arrival - state.departure
        departure = self._first_chance(index)
        if flight.slot:
            departure = max(departure, flight.slot.start)
        while True:
            ready, duties, legal = self._crew_ready(index, departure, block)
            if self.with_aircraft:
                aircraft_ready, aircraft_legal = self._aircraft_ready(index, departure, block)
                ready, legal = max(ready, aircraft_ready), legal and aircraft_legal
            if ready == departure:
                ready += self.airports.wait(flight, departure, departure + block)
            if ready == departure:
                in_slot = flight.slot is None or departure < flight.slot.end
                return _Attempt(departure, duties, legal and in_slot and departure <= flight.latest)
            if departure > self.problem.window_end + self.problem.rules.max_delay_minutes:
                return _Attempt(departure, duties, False)  # Curfews can leave no minute at all.
            departure = ready

    def _aircraft_ready(self, index: int, departure: int, block: int) -> tuple[int, bool]:
        flight, which = self.flights[index], self.states[index].aircraft
        aircraft, line = self.problem.aircraft[which], self.lines.tails[which]
        at, ready, here = line.index(index), departure, aircraft.location
        previous = line[at - 1] if at else None
        if previous is not None:
            turn = aircraft.min_turn_minutes if flight.min_turn_minutes is None else flight.min_turn_minutes
            ready, here = max(ready, self.states[previous].arrival + turn), self.flights[previous].destination
        for start, end in aircraft.unavailable:
            if departure < end and departure + block > start:
                ready = max(ready, end)
        legal = here == flight.origin and _authorized(aircraft, flight)
        if index == line[-1]:
            legal = legal and flight.destination == aircraft.end_location
        for task, due in self.lines.maintenance[which]:
            if previous is not None and self.lines.intended[previous] >= due:
                continue
            if self.lines.intended[index] >= due:
                landed = self.states[previous].arrival if previous is not None else task.start
                slid = landed - task.start if task.start < landed <= task.latest_start else 0
                ready = max(ready, task.end + slid)
            elif departure + block > task.latest_start and task.end > self.problem.now:
                if flight.origin == task.airport and task.end <= flight.latest:
                    ready = max(ready, task.end)
                else:
                    legal = False
        return ready, legal

    def _crew_ready(self, index: int, departure: int, block: int) -> _Attempt:
        problem, rules, states = self.problem, self.problem.rules, self.states
        flight, state = self.flights[index], states[index]
        ready, arrival, legal, duties = departure, departure + block, True, {}
        report, release = departure - rules.report_minutes, arrival + rules.release_minutes
        for who in state.crew + state.deadheads if self.with_crew else ():
            member, line = problem.crew[who], self.lines.rosters[who]
            at, here, free = line.index(index), member.location, member.ready
            if at:
                previous = states[line[at - 1]]
                gap = rules.crew_turn_minutes if previous.aircraft == state.aircraft else rules.crew_transfer_minutes
                here, free = self.flights[line[at - 1]].destination, max(free, previous.arrival + gap)
            for start, end in member.unavailable:
                if report < end and release > start:
                    free = max(free, end + rules.report_minutes)
            known = self.duties_after.get(line[at - 1]) if at else None
            before = known[who] if known else self._duty_so_far(who, line[:at])
            operated = who in state.crew
            duties[who] = duty = self.duties.after_leg(member, before, departure, arrival, operated)
            too_long = operated and not duty.allows(arrival)
            if before and (too_long or duty.report != before.report):
                rested = self.duties.rested_at(member, before, flight.origin)
                if duty.report != before.report or rested <= flight.latest:
                    free = max(free, rested)
            legal = legal and not too_long and here == flight.origin
            if index == line[-1]:
                legal = legal and flight.destination == member.end_location
            if free > ready:
                ready = free
        return _Attempt(ready, duties, legal)

    def _duty_so_far(self, who: int, legs: list[int]) -> Duty | None:
        flown = [(self.states[i].departure, self.states[i].arrival, who in self.states[i].crew) for i in legs]
        return self.duties.so_far(self.problem.crew[who], flown)


def _authorized(aircraft: Aircraft, flight: Flight) -> bool:
    return flight.origin not in aircraft.forbidden_airports and flight.destination not in aircraft.forbidden_airports
