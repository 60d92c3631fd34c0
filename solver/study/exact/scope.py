"""What the exact model leaves out. With any of it, the model's optimum might not be a lower bound."""

from itertools import pairwise

from solver.model.crew.member import CrewMember, Fixed
from solver.model.crew.regulation import Scheme
from solver.model.problem import GroundTask, Phase, Problem
from solver.study.extras import StudyError
from solver.study.mip.prices import block_minutes


def check_scope(problem: Problem) -> None:
    found = _of_options(problem) | _of_flying(problem) | _of_crew(problem)
    if beyond := [name for name, is_there in found.items() if is_there]:
        raise StudyError(f"the exact model does not cover {'; '.join(beyond)}")


def _of_options(problem: Problem) -> dict[str, bool]:
    options, costs, levers = problem.options, problem.costs, set(problem.options.levers)
    return {
        "the deadhead and ferry levers": bool(levers & {"deadhead", "ferry"}),
        "switching off the swap_crew or standby lever": not levers >= {"swap_crew", "standby"},
        "swap_notice_minutes above 0": problem.swap_ready > problem.now,
        "the punctuality objective": options.objective != "cost",
        "extensions and concessions": options.allow_extension or options.allow_concessions,
        "prices for thin connections or days off away": bool(costs.thin_connection_per_minute or costs.days_off_away),
    }


def _of_flying(problem: Problem) -> dict[str, bool]:
    flights, fleet, rules = problem.flights, problem.aircraft, problem.rules
    too_short = rules.crew_transfer_minutes - 2 * rules.crew_turn_minutes
    return {
        "flights beyond the window": any(x.phase == Phase.BEYOND for x in flights),
        "flights that fit within a crew transfer": any(block_minutes(x) < too_short for x in flights),
        "maintenance that can move or is lost": not all(_is_fixed(task) for x in fleet for task in x.maintenance),
        "complements that are empty or differ": any(x.complement is not None for x in flights)
        or any(not x.complement or x.complement != fleet[0].complement for x in fleet),
        "rostered deadheads or extra crew": any(x.standing.deadheads or x.extra_crew for x in flights),
        "in-flight rest": any(x.rest_class is not None for x in fleet) or any(x.is_augmented for x in flights),
        "split duty": any(x.crew_accommodation for x in problem.airports),
        "airports over two hours apart": problem.spans_time_zones,
    }


def _is_fixed(task: GroundTask) -> bool:
    return task.is_binding and task.latest_start == task.start and task.due is None and not task.other_aircraft


def _of_crew(problem: Problem) -> dict[str, bool]:
    crew, rules, regulation = problem.crew, problem.rules, problem.regulation
    notice = max(rules.crew_notice_minutes, rules.report_notice_minutes or 0)
    return {
        "crew rules other than EASA's in full": regulation.scheme != Scheme.EASA
        or bool(rules.duty_table or rules.checks_off),
        "a duty gap under the notice or over a rest": not notice <= rules.duty_gap_minutes <= regulation.rest_away,
        "crew who fill other ranks' seats": any(x.other_ranks or x.assumed_rank is not None for x in crew),
        "inexperienced pilots": any(x.is_inexperienced for x in crew),
        "history and training": any(duty.kind != Fixed.REPORT for x in crew for duty in x.fixed_duties),
        "reports already put back": any(y.original != y.planned for x in crew for y in x.rostered_reports),
        "standby at the airport, beside rostered duties or without a rest": not all(map(_has_plain_standbys, crew)),
    }


def _has_plain_standbys(member: CrewMember) -> bool:
    standbys, rest = member.standbys, member.regulation.rest_at_base
    if any(x.at_airport for x in standbys) or (standbys and member.rostered_reports):
        return False
    return all(second.start - first.end >= rest for first, second in pairwise(standbys))
