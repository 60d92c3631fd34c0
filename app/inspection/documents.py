"""Violations and duties, as answers."""

from datetime import datetime
from typing import Annotated

from app.schedules.documents import EXAMPLE_TIME, Timestamp, VersionNumber
from solver.model.clock import to_time
from solver.model.fields import about
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.model.proposal import Legality, Result, Violation
from solver.rules.duty_list import list_duties
from solver.rules.judge import judge


class Violations(Result):
    version: VersionNumber
    now: Timestamp
    feasible: Annotated[bool, about("The schedule breaks no rule as it stands.", True)]
    flyable: Annotated[bool, about("As for a proposal.", True)]
    legality: Annotated[Legality, about("As for a proposal.", "legal")]
    violations: Annotated[list[Violation], about("Breaches that a plan could repair.", [])]
    warnings: Annotated[list[Violation], about("Breaches that no plan can affect.", [])]


class Duty(Result):
    """One person's work between two rests."""

    crew: Annotated[str, about("The crew member's id.", "CP001")]
    report: Annotated[datetime, about("When it begins.", EXAMPLE_TIME)]
    release: Annotated[datetime, about("When it ends.", "2026-03-02T16:20:00Z")]
    flights: Annotated[list[str], about("Operated or deadheaded; a new ferry is `ferry N`.", ["XX101-0302"])]
    sectors: Annotated[int, about("The legs operated.", 4)]
    duty_minutes: Annotated[int, about("From report to the last operated arrival.", 480)]
    max_duty_minutes: Annotated[int | None, about("Its limit; null if nothing is operated.", 720)]
    flight_minutes: Annotated[int, about("Operated block time.", 300)]
    max_flight_minutes: Annotated[int | None, about("Its limit, if the regulation has one.", 540)]


class Duties(Result):
    duties: Annotated[list[Duty], about("Every duty of every crew member.", [])]


def violations_in(problem: Problem, version: int) -> Violations:
    verdict = judge(problem, Plan())
    return Violations(
        version=version,
        now=to_time(problem.now),
        feasible=verdict.feasible,
        flyable=verdict.flyable,
        legality=verdict.legality,
        violations=verdict.violations,
        warnings=verdict.warnings,
    )


def duties_under(problem: Problem, plan: Plan) -> Duties:
    duties = [
        Duty(
            crew=duty.crew,
            report=duty.report,
            release=duty.release,
            flights=duty.legs,
            sectors=duty.sectors,
            duty_minutes=duty.duty_minutes,
            max_duty_minutes=duty.limit_minutes,
            flight_minutes=duty.flight_minutes,
            max_flight_minutes=duty.flight_limit_minutes,
        )
        for duty in list_duties(problem, plan)
    ]
    return Duties(duties=duties)
