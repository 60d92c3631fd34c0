"""From a schedule and a disruption to the problem that the judge and the search read."""

from solver.model.block_times import shortest_block_minutes
from solver.model.clock import current_time, to_minute
from solver.model.collector import collector_paused
from solver.model.disruption import Disruption
from solver.model.events import apply_events
from solver.model.indices import Indices
from solver.model.phases import mark_phases, set_reports_and_ready
from solver.model.prepare_flights import prepare_flights
from solver.model.prepare_resources import prepare_aircraft, prepare_airports, prepare_crew
from solver.model.problem import Connection, Flight, Phase, Problem
from solver.model.regulations import regulation_of
from solver.model.schedule import Schedule


@collector_paused()
def prepare(schedule: Schedule, disruption: Disruption) -> Problem:
    """`schedule` comes from `read_schedule`. Raises InputError if an event does not fit it."""
    clock, options = disruption.now or current_time(), disruption.options
    schedule = apply_events(schedule, disruption.events, clock)
    indices, now = Indices(schedule), to_minute(clock)
    airports = indices.airports
    problem = Problem(
        now=now,
        window_end=now + 60 * options.window_hours,
        options=options,
        rules=schedule.rules,
        costs=options.costs.applied_to(schedule.costs) if options.costs else schedule.costs,
        regulation=regulation_of(schedule.rules),
        ranks=tuple(indices.ranks),
        types=tuple(indices.types),
        airports=prepare_airports(schedule),
        aircraft=prepare_aircraft(schedule, indices),
        crew=prepare_crew(schedule, indices),
        flights=(),
        connections=(),
        ferry_minutes={(airports[a], airports[b]): time for (a, b), time in shortest_block_minutes(schedule).items()},
    )
    problem.flights = flights = prepare_flights(schedule, problem, indices)
    order = sorted(range(len(flights)), key=[flight.planned_departure for flight in flights].__getitem__)
    known_departed = {
        i for i, x in enumerate(schedule.flights) if (x.actual_departure or x.actual_arrival) and x.has_left(clock)
    }
    mark_phases(problem, order, known_departed)
    _assign_lines(schedule, problem, order)
    _freeze(problem)
    problem.connections = _connections(schedule, problem, indices)
    return problem


def _assign_lines(schedule: Schedule, problem: Problem, order: list[int]) -> None:
    tails: list[list[int]] = [[] for _ in problem.aircraft]
    lines: list[list[int]] = [[] for _ in problem.crew]
    rosters: list[list[Flight]] = [[] for _ in problem.crew]
    for index in order:
        flight = problem.flights[index]
        state = flight.standing
        if not state.cancelled:
            tails[state.aircraft].append(index)
        elif not _counts_for_report(schedule, problem, index):
            continue
        for who in state.crew + state.deadheads:
            rosters[who].append(flight)
            if not state.cancelled:
                lines[who].append(index)
    for aircraft, line in zip(problem.aircraft, tails, strict=True):
        aircraft.flights = tuple(line)
    for member, stated, line, roster in zip(problem.crew, schedule.crew, lines, rosters, strict=True):
        member.flights = tuple(line)
        reported = [to_minute(time) for time in (*(stated.earlier_reports or ()), stated.reported_at) if time]
        set_reports_and_ready(problem, member, roster, reported)


def _counts_for_report(schedule: Schedule, problem: Problem, index: int) -> bool:
    """Whether a cancelled flight still counts for its crew's report: it was cancelled just now, or after that time."""
    cancelled_at = schedule.flights[index].cancelled_at
    report = problem.flights[index].planned_departure - problem.rules.report_minutes
    return cancelled_at is not None and to_minute(cancelled_at) >= min(problem.now, report)


def _freeze(problem: Problem) -> None:
    if minutes := problem.options.freeze_minutes:
        for flight in problem.flights:
            if flight.phase == Phase.OPEN and flight.standing.departure < problem.now + minutes:
                flight.aircraft_locked = flight.crew_locked = True


def _connections(schedule: Schedule, problem: Problem, indices: Indices) -> tuple[Connection, ...]:
    flights, price, found = problem.flights, problem.costs.missed_connection_per_passenger, []
    for x in schedule.connections:
        inbound, outbound = indices.flights[x.inbound], indices.flights[x.outbound]
        if flights[inbound].in_scope or flights[outbound].in_scope:
            cost = x.passengers * price if x.cost is None else x.cost
            found.append(Connection(inbound, outbound, x.passengers, x.min_minutes, cost))
    return tuple(found)
