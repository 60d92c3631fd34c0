"""Writes an accepted plan into its schedule."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from solver.model.changes import write_ferry, write_state
from solver.model.clock import to_time
from solver.model.phases import HELD_MINUTES
from solver.model.plan import Ferry, FlightState, Plan
from solver.model.problem import Phase, Problem
from solver.model.proposal import Activity, Concession
from solver.model.reading import with_end_locations
from solver.model.schedule import Aircraft, CrewMember, Flight, Maintenance, Schedule
from solver.rules.assessment import Assessment
from solver.rules.crew.accept import with_reports
from solver.rules.flights import needs_swap_notice
from solver.rules.legs import Leg

Placed = TypeVar("Placed", Aircraft, CrewMember)


def allowing_passed_times(problem: Problem, plan: Plan) -> Problem:
    """A short delay can run out while its plan is being read. The flight is then taken to have left as planned."""
    flights = list(problem.flights)
    for index, state in plan.changes.items():
        flight, was = flights[index], flights[index].standing
        is_delay = state.departure > was.departure and state.aircraft == was.aircraft and state.same_people(was)
        if is_delay and problem.now - HELD_MINUTES <= state.departure < problem.now:
            flights[index] = replace(flight, earliest=state.departure)
    return replace(problem, flights=tuple(flights))


def apply_plan(schedule: Schedule, assessment: Assessment, agreed: Sequence[Concession] = ()) -> Schedule:
    """`schedule` is the one that the assessment's problem was prepared from, with the disruption's events applied.

    The plan is written whether or not it is legal: read the verdict first. The concessions that are `agreed` are
    written too, so that they are asked for only once.
    """
    problem, plan = assessment.problem, assessment.plan
    if [flight.id for flight in schedule.flights] != [flight.id for flight in problem.flights]:
        raise ValueError("the schedule is not the problem's; apply the disruption's events to it first")
    schedule = with_end_locations(schedule)
    flights = [_with_state(problem, i, flight, plan.changes.get(i)) for i, flight in enumerate(schedule.flights)]
    for leg in map(assessment.legs.__getitem__, plan.changes):
        # Once written, a swap is no longer seen as one, and a later plan could bring the flight forward.
        ready = min(problem.swap_ready, leg.departure)
        if needs_swap_notice(leg) and ready > problem.flights[leg.index].earliest:
            flights[leg.index] = flights[leg.index].but(earliest_departure=to_time(ready))
    taken = {flight.id for flight in flights}
    flights += [_as_flight(problem, ferry, taken) for ferry in plan.ferries]
    crew = [with_reports(assessment, who, member) for who, member in enumerate(schedule.crew)]
    schedule = _with_activities(schedule.but(flights=flights, crew=crew), assessment.verdict.activities)
    return _with_concessions(schedule, assessment, agreed) if agreed else schedule


def _with_state(problem: Problem, index: int, flight: Flight, change: FlightState | None) -> Flight:
    state = change or problem.flights[index].standing
    if state.cancelled:
        # `cancelled_at` told whether the crew had reported for the flight. From now on `reported_at` does.
        done = flight.cancelled and not flight.cancelled_at
        return flight if done else flight.as_estimated().but(cancelled=True, cancelled_at=None)
    prepared = problem.flights[index]
    if change is None and (prepared.phase == Phase.DEPARTED or state.departure == prepared.planned_departure):
        return flight
    if not flight.has_left(to_time(problem.now)):
        flight = flight.as_estimated()
    written, block = write_state(problem, state), state.arrival - state.departure
    return flight.but(
        planned_departure=None if written.departure == flight.departure else written.departure,
        block_minutes=None if block == prepared.timetabled_arrival - prepared.timetabled_departure else block,
        aircraft=written.aircraft,
        crew=written.crew,
        deadheads=written.deadheads,
        cancelled=False,
        cancelled_at=None,
    )


def _as_flight(problem: Problem, ferry: Ferry, taken: set[str]) -> Flight:
    written = write_ferry(problem, ferry)
    names = (f"FERRY{number}-{written.departure:%m%d}" for number in count(1))
    name = next(name for name in names if name not in taken)
    taken.add(name)
    route = written.model_dump(exclude={"reason", "action"})
    return Flight(id=name, number=name.partition("-")[0], passengers=0, cancel_cost=0, ferry=True, **route)


def _with_activities(schedule: Schedule, activities: list[Activity]) -> Schedule:
    moved = {
        (x.previous_aircraft or x.aircraft, x.previous_airport or x.airport, x.previous_start, x.end - x.start): x
        for x in activities
        if x.type == "maintenance_moved"
    }
    given_up = {(x.aircraft, x.airport, x.start, x.end) for x in activities if x.type == "reserve_given_up"}
    called = [x for x in activities if x.type == "standby_called"]  # one may span several that adjoin
    maintenance = []
    for task in schedule.maintenance:
        move = moved.get((task.aircraft, task.airport, task.start, task.end - task.start))
        maintenance.append(_moved(task, move) if move else task)
    reserves = [x for x in schedule.aircraft_reserves if (x.aircraft, x.airport, x.start, x.end) not in given_up]
    standbys = [
        x.but(called_out=True) if any(y.crew == x.crew and y.start <= x.start < y.end for y in called) else x
        for x in schedule.crew_standbys
    ]
    return schedule.but(maintenance=maintenance, aircraft_reserves=reserves, crew_standbys=standbys)


def _moved(task: Maintenance, move: Activity) -> Maintenance:
    """The station or the aircraft that it leaves joins the others, so that it can move back."""
    has_slid = not move.previous_airport and task.start <= move.start <= (task.latest_start or task.start)
    return task.but(
        aircraft=move.aircraft,
        airport=move.airport,
        start=move.start,
        end=move.end,
        latest_start=task.latest_start if has_slid else None,
        airports=task.airports and [task.airport if x == move.airport else x for x in task.airports],
        other_aircraft=task.other_aircraft
        and [task.aircraft if x == move.aircraft else x for x in task.other_aircraft],
        slot_released=None,
    )


def _with_concessions(schedule: Schedule, assessment: Assessment, agreed: Sequence[Concession]) -> Schedule:
    slots = {(x.aircraft, x.airport, x.start) for x in agreed if x.check == "maintenance"}
    misplaced = [x for x in agreed if x.check == "end_location"]

    def with_ends(rows: list[Placed], lines: list[list[Leg]], names: set[str | None]) -> list[Placed]:
        airports = assessment.problem.airports
        return [
            row.but(end_location=airports[legs[-1].destination].code if legs else row.location)
            if row.id in names
            else row
            for row, legs in zip(rows, lines, strict=True)
        ]

    return schedule.but(
        maintenance=[
            x.but(slot_released=True) if (x.aircraft, x.airport, x.start) in slots else x for x in schedule.maintenance
        ],
        aircraft=with_ends(schedule.aircraft, assessment.tails, {x.aircraft for x in misplaced}),
        crew=with_ends(schedule.crew, assessment.rosters, {x.crew for x in misplaced}),
    )
