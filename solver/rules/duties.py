"""The limits on each duty, the rest between duties, and call-outs from standby."""

from bisect import bisect_right
from operator import attrgetter
from typing import NamedTuple

from solver.model.clock import local_minute, to_time
from solver.model.duties import Duty, split_into_duties
from solver.model.problem import CrewMember, Phase, Problem, Standby
from solver.model.proposal import Activity
from solver.rules.cumulative import check_cumulative
from solver.rules.findings import Findings
from solver.rules.legs import Leg
from solver.rules.words import at, counted, span


class DutyLimits(NamedTuple):
    duty_minutes: int  # of the flight duty period; negative after a very long standby
    flight_minutes: int | None


def duties_of(problem: Problem, who: int, legs: list[Leg]) -> list[Duty]:
    return split_into_duties([(leg.departure, leg.arrival) for leg in legs], problem.crew[who].reports, problem.rules)


def check_duties(problem: Problem, who: int, legs: list[Leg], found: Findings) -> None:
    member, duties = problem.crew[who], duties_of(problem, who, legs)
    called: dict[tuple[int, int, int], Activity] = {}  # a standby that is listed twice is paid once
    previous = None
    for duty in duties:
        own = legs[duty.first : duty.stop]
        has_open_leg = any(leg.is_open for leg in own)
        standbys = standbys_before(problem, member, duty) if member.standbys and has_open_leg else []
        for standby in standbys:
            if not standby.called_out:
                called.setdefault((standby.start, standby.end, standby.cost), _call_out(problem, member, standby, duty))
        if previous and not duty.begun:
            _check_rest(problem, member, previous, duty, legs, found)
        if sectors := [leg for leg in own if who in leg.crew]:
            counts = has_open_leg and sectors[-1].phase != Phase.DEPARTED
            _check_limits(problem, member, duty, sectors, standbys, counts, found)
        previous = duty
    found.activities += called.values()
    if member.history is not None:
        check_cumulative(problem, who, duties, legs, found)


def standbys_before(problem: Problem, member: CrewMember, duty: Duty) -> list[Standby]:
    """The standbys from which this duty is a call-out."""
    return [x for x in member.standbys if x.start <= duty.report < x.end + problem.rules.duty_gap_minutes]


def _call_out(problem: Problem, member: CrewMember, standby: Standby, duty: Duty) -> Activity:
    return Activity(
        type="standby_called",
        message=f"{member.id} is called out to report at {at(problem, duty.report)}",
        crew=member.id,
        start=to_time(standby.start),
        end=to_time(standby.end),
        cost=standby.cost,
    )


def rest_owed(problem: Problem, member: CrewMember, previous: Duty, airport: int) -> int:
    regulation = problem.regulation
    owed = regulation.rest_at_base if airport == member.base else regulation.rest_away
    return max(owed, previous.release - previous.report) if regulation.rest_covers_previous_duty else owed


def rested_at(problem: Problem, member: CrewMember, previous: Duty, airport: int) -> int:
    """The first report at `airport` that starts a new duty after a full rest."""
    return previous.release + max(rest_owed(problem, member, previous, airport), problem.rules.duty_gap_minutes)


def _check_rest(
    problem: Problem, member: CrewMember, previous: Duty, duty: Duty, legs: list[Leg], found: Findings
) -> None:
    first = legs[duty.first]
    rest, owed = duty.report - previous.release, rest_owed(problem, member, previous, first.origin)
    if (short := owed - rest) > 0:
        both = legs[previous.first : duty.stop]
        counts = previous.first == previous.stop or any(leg.phase != Phase.BEYOND for leg in both)
        counts = counts and first.phase != Phase.DEPARTED
        message = f"{member.id} rests {span(rest)} before {first.number}, and needs {span(owed)}"
        found.breach("min_rest", message, first, counts=counts, minutes=short, wait_until=first.departure + short)


def limits_of(problem: Problem, member: CrewMember, duty: Duty, sectors: int, standbys: list[Standby]) -> DutyLimits:
    regulation, clock = problem.regulation, local_minute(duty.report, problem.airports[member.base].timezone)
    band = regulation.bands[bisect_right(regulation.bands, clock, key=attrgetter("start")) - 1]
    waited = max(0, duty.report - standbys[-1].start - regulation.standby_allowance) if standbys else 0
    return DutyLimits(band.max_duty[min(sectors, len(band.max_duty)) - 1] - waited, band.max_flight_time)


def _check_limits(
    problem: Problem,
    member: CrewMember,
    duty: Duty,
    sectors: list[Leg],
    standbys: list[Standby],
    counts: bool,
    found: Findings,
) -> None:
    last, regulation = sectors[-1], problem.regulation
    limit, most = limits_of(problem, member, duty, len(sectors), standbys)
    length = last.arrival - duty.report
    if length > limit:
        extendable = (
            counts
            and problem.options.allow_extension
            and length - limit <= regulation.extension_minutes
            and (duty.begun or not regulation.extension_needs_begun_duty)
        )
        message = (
            f"{member.id} is on duty {span(length)} by the end of {last.number}, and the limit for "
            f"{counted(len(sectors), 'sector')} from {at(problem, duty.report)} is {span(max(0, limit))}"
            f"{' after standby' if standbys else ''}{'; the commander must decide whether to extend' * extendable}"
        )
        found.breach("max_duty", message, last, counts=counts, minutes=length - limit, needs_commander=extendable)
    if most is not None and (flown := sum([leg.arrival - leg.departure for leg in sectors])) > most:
        message = f"{member.id} flies {span(flown)} by the end of {last.number}, and the limit is {span(most)}"
        found.breach("max_flight_time", message, last, counts=counts, minutes=flown - most)
