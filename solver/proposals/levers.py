"""Which levers a plan uses."""

from solver.model.disruption import Lever
from solver.rules.assessment import Assessment


def called_out(assessment: Assessment) -> set[str]:
    return {x.crew for x in assessment.verdict.activities if x.type == "standby_called" and x.crew}


def levers_used(standing: Assessment, planned: Assessment) -> set[Lever]:
    problem, plan = planned.problem, planned.plan
    used: set[Lever] = {"ferry"} if plan.ferries else set()
    operators: set[int] = set()  # people new to operating a flight
    deadheading = {who for ferry in plan.ferries for who in ferry.deadheads}
    for index, state in plan.changes.items():
        flight = problem.flights[index]
        was = flight.standing
        if state.cancelled:
            used.add("cancel")
            continue
        if state.departure > max(was.departure, flight.earliest):
            used.add("delay")
        if state.aircraft != was.aircraft:
            same_type = problem.aircraft[state.aircraft].type == problem.aircraft[was.aircraft].type
            used.add("swap_aircraft" if same_type else "swap_type")
        operators.update(who for who in state.crew if who not in was.crew)
        deadheading.update(who for who in state.deadheads if who not in was.deadheads)
    called = called_out(planned) - called_out(standing)
    given_work = operators | deadheading | {who for ferry in plan.ferries for who in ferry.crew}
    if deadheading:
        used.add("deadhead")
    if any(problem.crew[who].id in called for who in given_work):
        used.add("standby")
    if any(problem.crew[who].id not in called for who in operators):
        used.add("swap_crew")
    return used
