"""Why a plan is not legal, and what might get round it."""

from solver.model.disruption import Lever
from solver.model.problem import Phase, Problem
from solver.model.proposal import Blocker, Rule, Violation
from solver.rules.words import listed

_AIRCRAFT: tuple[Lever, ...] = ("swap_aircraft", "swap_type", "ferry", "cancel")
_CREW: tuple[Lever, ...] = ("swap_crew", "standby", "deadhead", "cancel")

# The levers that can clear a breach of each rule. For _OF_EITHER, those of the aircraft or the person are added.
_LEVERS: dict[Rule, tuple[Lever, ...]] = {
    "too_early": ("delay", "cancel"),
    "max_delay": (*_AIRCRAFT, *_CREW),
    "turnaround": ("delay", *_AIRCRAFT),
    "crew_connection": ("delay", *_CREW),
    "max_duty": _CREW,
    "max_flight_time": _CREW,
    "cumulative_limit": _CREW,
    "min_rest": ("delay", *_CREW),
    "qualification": (*_CREW, "swap_type"),
    "airport_authorization": _AIRCRAFT,
    "maintenance": ("delay", *_AIRCRAFT),
    "crew_complement": _CREW,
    "unavailable": ("delay",),
    "notice": ("delay", *_CREW),
    "airport_closed": ("delay", "cancel"),
    "airport_capacity": ("delay", "cancel"),
    "slot": ("delay", *_AIRCRAFT),
}
_OF_EITHER = ("location", "end_location", "unavailable")
_CLEARED_BY_WAITING = (
    "max_delay",
    "turnaround",
    "crew_connection",
    "min_rest",
    "unavailable",
    "notice",
    "airport_closed",
    "airport_capacity",
)


def find_blockers(problem: Problem, violations: list[Violation]) -> list[Blocker]:
    """One for each broken rule, the commonest first."""
    by_rule: dict[Rule, list[Violation]] = {}
    for violation in violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    blockers = []
    for rule in sorted(by_rule, key=lambda rule: -len(by_rule[rule])):
        breaches = by_rule[rule]
        helpful = [lever for breach in breaches for lever in _levers(breach)]
        levers = [lever for lever in dict.fromkeys(helpful) if lever not in problem.options.levers]
        limits = list(dict.fromkeys(limit for breach in breaches for limit in _limits(problem, breach)))
        limits += _restrictions(problem, breaches)
        message = f"{breaches[0].message}. {_advice(breaches, levers, limits)}"
        blockers.append(Blocker(rule=rule, count=len(breaches), message=message, levers=levers, limits=limits))
    return blockers


def _levers(breach: Violation) -> tuple[Lever, ...]:
    either: tuple[Lever, ...] = (*_CREW, "ferry") if breach.crew else _AIRCRAFT
    return (*_LEVERS.get(breach.rule, ()), *(either if breach.rule in _OF_EITHER else ()))


def _limits(problem: Problem, breach: Violation) -> list[str]:
    options, rule = problem.options, breach.rule
    extendable = rule == "max_duty" and (breach.minutes or 0) <= problem.regulation.extension_minutes
    worth_trying = {
        "options.allow_extension": extendable and not options.allow_extension,
        "rules.max_delay_minutes": rule in _CLEARED_BY_WAITING,
        "rules.crew_notice_minutes": rule == "notice",
        "maintenance.latest_start": rule == "maintenance",
        "crew.end_location" if breach.crew else "aircraft.end_location": rule == "end_location",
        "block_times": rule == "block_time",
        "flights.slot": rule == "slot",
    }
    return [limit for limit, worth in worth_trying.items() if worth]


def _restrictions(problem: Problem, breaches: list[Violation]) -> list[str]:
    """The locks, freeze and window that keep the flights concerned from changing, whichever rule they break."""
    named = {breach.flight for breach in breaches}
    flights = [flight for flight in problem.flights if flight.id in named]
    held = [x for x in flights if x.time_locked or x.aircraft_locked or x.crew_locked]
    frozen = [x for x in held if x.standing.departure < problem.now + problem.options.freeze_minutes]
    # A breach that names no flight, such as a wrong end location, concerns a whole line, so
    # any flight past the window may matter.
    beyond = any(x.phase == Phase.BEYOND for x in (problem.flights if None in named else flights))
    worth_trying = {
        "options.freeze_minutes": bool(problem.options.freeze_minutes and frozen),
        "flights.locks": len(held) > (len(frozen) if problem.options.freeze_minutes else 0),
        "options.window_hours": beyond and breaches[0].rule != "airport_capacity",
    }
    return [limit for limit, worth in worth_trying.items() if worth]


def _advice(breaches: list[Violation], levers: list[Lever], limits: list[str]) -> str:
    if all(breach.needs_commander for breach in breaches):
        return "The plan cannot be flown without that decision."
    tries = [f"switching on {listed(levers, 8)}"] * bool(levers) + [f"changing {listed(limits, 8)}"] * bool(limits)
    return f"Try {', or '.join(tries)}." if tries else "Every lever that could help is on; a longer search might."
