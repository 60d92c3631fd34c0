"""Changes that every plan has: those that the controller keeps, and forced cancellations.

The kernel is given a problem in which they already stand and are locked, so every move leaves them alone.
"""

from dataclasses import replace
from typing import TypeVar

from solver.model.crew.member import CrewMember
from solver.model.plan import Ferry, FlightState, Plan
from solver.model.problem import Aircraft, Flight, Phase, Problem
from solver.search.arrays.forced import forced_cancellations

Owner = TypeVar("Owner", Aircraft, CrewMember)


class Settled:
    def __init__(self, problem: Problem) -> None:
        kept = problem.steering.kept
        self._flights, self._ferries = len(problem.flights), kept.ferries  # which the kernel has as further flights
        forced = forced_cancellations(problem) if problem.options.strategy == "default" else {}
        self.changes = forced | kept.changes
        self.problem = _with_standing(problem, Plan(self.changes, kept.ferries))

    def into_kernel(self, plan: Plan) -> Plan:
        ferries = {x.movement: index for index, x in enumerate(self._ferries, self._flights)}
        changes = plan.changes | {ferries[x.movement]: _state_of(x) for x in plan.ferries if x.movement in ferries}
        for index in changes.keys() & {*self.changes, *ferries.values()}:
            changes[index] = _within_locks(self.problem.flights[index], changes[index])
        return Plan(changes, tuple(x for x in plan.ferries if x.movement not in ferries))

    def out_of_kernel(self, plan: Plan) -> Plan:
        changes, ferries = self.changes | plan.changes, list(plan.ferries)
        for index, ferry in enumerate(self._ferries, self._flights):
            ferries.append(ferry._replace(deadheads=changes.pop(index, _state_of(ferry)).deadheads))
        return Plan(changes, tuple(sorted(ferries, key=lambda ferry: (ferry.departure, ferry.aircraft))))


def _state_of(ferry: Ferry) -> FlightState:
    return FlightState(ferry.departure, ferry.arrival, ferry.aircraft, ferry.crew, ferry.deadheads)


def _within_locks(flight: Flight, state: FlightState) -> FlightState:
    was = flight.standing
    is_swapped = flight.aircraft_locked and state.aircraft != was.aircraft
    return was if state.cancelled or is_swapped or (flight.crew_locked and set(state.crew) != set(was.crew)) else state


def _with_standing(problem: Problem, plan: Plan) -> Problem:
    if plan == Plan():
        return problem
    flights = [_kept(problem, i, plan.changes[i]) if i in plan.changes else x for i, x in enumerate(problem.flights)]
    flights += map(_as_flight, plan.ferries)
    settled = {*plan.changes, *range(len(problem.flights), len(flights))}
    tails: dict[int, list[int]] = {}
    rosters: dict[int, list[int]] = {}
    for index in sorted(settled):
        if not (state := flights[index].standing).cancelled:
            tails.setdefault(state.aircraft, []).append(index)
            for who in state.crew + state.deadheads:
                rosters.setdefault(who, []).append(index)

    def with_line(resource: Owner, gained: list[int]) -> Owner:
        line = [index for index in resource.flights if index not in settled] + gained
        if gained:
            line.sort(key=lambda index: (flights[index].phase != Phase.DEPARTED, flights[index].planned_departure))
        return replace(resource, flights=tuple(line))

    return replace(
        problem,
        flights=tuple(flights),
        aircraft=tuple(with_line(x, tails.get(tail, [])) for tail, x in enumerate(problem.aircraft)),
        crew=tuple(with_line(x, rosters.get(who, [])) for who, x in enumerate(problem.crew)),
    )


def _kept(problem: Problem, index: int, state: FlightState) -> Flight:
    flight = problem.flights[index]
    if state.cancelled:
        return replace(flight, standing=state)
    stated = problem.steering.kept_fields[index]
    return replace(
        flight,
        standing=state,
        planned_departure=state.departure,
        earliest=max(flight.earliest, problem.swap_ready if state.is_swap_of(flight.standing) else 0),
        time_locked=flight.time_locked or "departure" in stated,
        aircraft_locked=flight.aircraft_locked or "aircraft" in stated,
        crew_locked=flight.crew_locked or "crew" in stated,
        must_fly=True,
    )


def _as_flight(ferry: Ferry) -> Flight:
    return Flight(
        id="ferry",
        number="ferry",
        origin=ferry.origin,
        destination=ferry.destination,
        timetabled_departure=ferry.departure,
        timetabled_arrival=ferry.arrival,
        planned_departure=ferry.departure,
        earliest=ferry.departure,
        latest=ferry.departure,
        standing=_state_of(ferry),
        phase=Phase.OPEN,
        in_scope=False,
        passengers=0,
        min_turn_minutes=None,
        operating_by_aircraft={},
        cancel_cost=0,
        delay_steps=(),
        time_locked=True,
        aircraft_locked=True,
        crew_locked=True,
    )
