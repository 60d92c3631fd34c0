"""What a plan does within the rules, and a controller must not overlook."""

from collections.abc import Iterator

from solver.model.proposal import Caution
from solver.rules.assessment import Assessment
from solver.rules.pricing import spilled_by
from solver.rules.words import counted


def find_cautions(standing: Assessment, planned: Assessment) -> list[Caution]:
    """Lost seats come first."""
    return sorted([*_of_aircraft(planned), *_of_duties(standing, planned)], key=lambda x: x.topic != "spill")


def _of_aircraft(planned: Assessment) -> Iterator[Caution]:
    problem = planned.problem
    for index, state in planned.plan.changes.items():
        flight = problem.flights[index]
        old, new = problem.aircraft[flight.standing.aircraft], problem.aircraft[state.aircraft]
        if old.type != new.type:
            types = " to the ".join(f"{problem.types[x.type]} ({x.seats} seats)" for x in (old, new))
            yield Caution(topic="type_change", message=f"{flight.number} goes from the {types}", flight=flight.id)
        if spilled := spilled_by(problem, flight, state.aircraft):
            message = f"{flight.number} has no seat for {counted(spilled, 'passenger')} on {new.id}"
            yield Caution(topic="spill", message=message, flight=flight.id)


def _of_duties(standing: Assessment, planned: Assessment) -> Iterator[Caution]:
    """Those that are no tighter than before the plan are left to the KPI."""
    before = {(x.who, x.sectors[-1]): x.minutes_left for x in standing.verdict.tight_duties}
    for who, sectors, left in sorted(planned.verdict.tight_duties, key=lambda x: planned.legs[x.sectors[-1]].arrival):
        if left < before.get((who, sectors[-1]), left + 1):
            name, legs = planned.problem.crew[who].id, [planned.legs[index] for index in sectors]
            message = f"{name} ends {legs[-1].number} {f'{left} min from' if left else 'exactly at'} the duty's limit"
            changed = [x for x in legs if x.flight is None or x.index in planned.plan.changes] or legs
            yield Caution(topic="tight_duty", message=message, flight=changed[-1].id, crew=name)
