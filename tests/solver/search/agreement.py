"""Compares the kernel's view of its current plan with the judge's verdict: the cost, and the faults rule by rule."""

from itertools import pairwise

from solver.model.prepare_flights import operating_cost
from solver.search.kernel.data.constants import DEPARTED

# The kernel lays these on a line, and the other rules on a leg or an airport.
OF_A_LINE = {
    "cumulative_limit",
    "end_location",
    "maintenance",
    "max_duty",
    "max_flight_time",
    "min_rest",
    "unavailable",
}
OF_A_LINK = {"crew_connection", "location", "turnaround"}


def assert_agreement(annealer, standing):
    """`standing` is any assessment of the problem. Returns the verdict."""
    assessment = standing.of(annealer.plan())
    verdict, disordered = assessment.verdict, lines_out_of_order(annealer)
    # Between legs that overlap there is no telling where an aircraft stands, for maintenance or a reserve.
    overlapping = {
        aircraft.id
        for aircraft, legs in zip(annealer.problem.aircraft, assessment.tails, strict=True)
        if any(first.arrival > second.departure and second.phase != DEPARTED for first, second in pairwise(legs))
    }
    # No move can lengthen the rest before a flight that has left, so the kernel does not look at it.
    departed = {x.id for x in annealer.problem.flights if x.phase == DEPARTED}
    counted = [
        x for x in verdict.violations if not (x.needs_commander or (x.rule == "min_rest" and x.flight in departed))
    ]
    faults = {fault for fault in annealer.faults() if fault.rule != "lever"}
    for rule, subject in faults ^ {(x.rule, subject_of(x)) for x in counted}:
        is_excused = subject in disordered and rule in OF_A_LINE | OF_A_LINK
        assert is_excused or (subject in overlapping and rule == "maintenance"), (
            rule,
            subject,
            (rule, subject) in faults,
        )
    assert bool(annealer.score.fault) == bool(annealer.faults())
    if disordered or overlapping:
        assert annealer.score.fault and verdict.legality == "illegal"
    has_unclear_reserve = any(x.reserves for x in annealer.problem.aircraft if x.id in overlapping)
    if not (disordered or has_unclear_reserve):
        assert annealer.score.cost == verdict.objective + savings_not_credited(annealer, assessment)
    return verdict


def subject_of(violation):
    if violation.rule in OF_A_LINE:
        return violation.crew or violation.aircraft
    if violation.rule == "airport_capacity":
        return violation.airport
    return "ferry" if violation.flight.startswith("ferry ") else violation.flight


def lines_out_of_order(annealer):
    """The resources whose legs do not leave in the order that they are linked in, and those legs.

    The judge orders legs by departure, so on such a line it finds other breaches. Both call the plan illegal.
    """
    problem, plan, bits = annealer.problem, annealer.work.plan, annealer.work.problem.seat_bits
    first_head, subjects = annealer.work.problem.leg_count, set()
    following, departures = plan.next.array.tolist(), plan.departure.array.tolist()
    for index, resource in enumerate([*problem.aircraft, *problem.crew]):
        node, legs = following[first_head + index << bits], []
        while node >> bits < first_head:
            legs.append(node >> bits)
            node = following[node]
        times = [departures[leg] for leg in legs]
        if times != sorted(set(times)):
            subjects |= {resource.id, *(problem.flights[x].id if x < len(problem.flights) else "ferry" for x in legs)}
    return subjects


def savings_not_credited(annealer, assessment):
    """The default search sees no gain in a cheaper aircraft, and puts a cancellation at 1 or more."""
    problem, total = annealer.problem, 0
    for index, state in assessment.plan.changes.items() if problem.options.strategy == "default" else ():
        flight, block = problem.flights[index], state.arrival - state.departure
        was = operating_cost(problem, flight, flight.standing.aircraft, block)
        if state.cancelled:
            total += max(0, 1 - (flight.cancel_cost - was))
        else:
            total += max(0, was - operating_cost(problem, flight, state.aircraft, block))
    return total
