"""Limits on the work in a rolling period."""

from solver.model.clock import DAY
from solver.model.duties import Duty
from solver.model.problem import PastDuty, Problem
from solver.rules.findings import Findings
from solver.rules.legs import Leg
from solver.rules.words import counted, span

Work = dict[str, int]  # minutes, by the measure of a CumulativeLimit


def check_cumulative(problem: Problem, who: int, duties: list[Duty], legs: list[Leg], found: Findings) -> None:
    member = problem.crew[who]
    worked = [(past.release, _past_work(past)) for past in member.history or ()]
    worked += [(duty.release, _work(who, duty, legs[duty.first : duty.stop])) for duty in duties]
    for duty in duties:
        if not any(leg.is_open for leg in legs[duty.first : duty.stop]):
            continue
        last = legs[duty.stop - 1]
        for measure, window, most in problem.regulation.cumulative:
            total = sum(work[measure] for release, work in worked if duty.release - window < release <= duty.release)
            if total > most:
                message = (
                    f"{member.id} has {span(total)} of {measure.replace('_', ' ')} in the "
                    f"{counted(window // DAY, 'day')} to the end of {last.number}, and the limit is {span(most)}"
                )
                found.breach("cumulative_limit", message, last, minutes=total - most)


def _past_work(past: PastDuty) -> Work:
    """History does not say when the last sector landed, so the whole duty counts as flight duty."""
    length = past.release - past.report
    return {"duty": length, "flight_duty": length, "flight_time": past.flight_minutes}


def _work(who: int, duty: Duty, legs: list[Leg]) -> Work:
    sectors = [leg for leg in legs if who in leg.crew]
    return {
        "duty": duty.release - duty.report,
        "flight_duty": sectors[-1].arrival - duty.report if sectors else 0,
        "flight_time": sum(leg.arrival - leg.departure for leg in sectors),
    }
