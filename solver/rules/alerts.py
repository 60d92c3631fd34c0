"""What a controller must read before any plan: flights that cannot land, and what had to be assumed."""

from solver.model.problem import Alert, Problem
from solver.model.proposal import Violation
from solver.rules.words import at


def write_alerts(problem: Problem) -> list[Violation]:
    return [_written(problem, alert) for alert in problem.alerts]


def _written(problem: Problem, alert: Alert) -> Violation:
    flight, time = problem.flights[alert.flight], at(problem, alert.time)
    tail, place = problem.aircraft[flight.standing.aircraft].id, problem.airports[flight.destination].code
    crew = None if alert.crew is None else problem.crew[alert.crew].id
    unreported = (
        f"{crew or tail} is out from {time}, and {flight.number}, due to leave at "
        f"{at(problem, flight.standing.departure)}, has no departure message"
    )
    message = {
        "hold_or_divert": f"{flight.number} must hold or divert: it is in the air and due at {place} at {time}, in a "
        f"closure. It is expected at {at(problem, flight.standing.arrival)} until it diverts or arrives",
        "lands_in_curfew": f"{flight.number} is in the air and due at {place} at {time}, in the curfew. It is assumed "
        "to land; get an exemption, or divert it",
        "assumed_not_departed": f"{unreported}. It is assumed not to have left; if it has, report its departure",
        "assumed_departed": f"{unreported}. It is assumed to have left; if it has not, report it as returned",
    }[alert.check]
    is_landing = alert.check in ("hold_or_divert", "lands_in_curfew")
    return Violation(
        rule="airport_closed" if is_landing else "unavailable",
        check=alert.check,
        message=message,
        flight=flight.id,
        aircraft=None if crew else tail,
        crew=crew,
        airport=place if is_landing else None,
    )
