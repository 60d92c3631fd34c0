"""What a controller could change to let a plan keep a rule. `hints.py` finds out whether it would."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from solver.model.clock import DAY
from solver.model.disruption import LEVERS, LONGEST_WINDOW_HOURS, Lever, Options
from solver.model.flight import MINUTE
from solver.model.problem import Phase, Problem
from solver.model.proposal import COMMITMENTS, Violation
from solver.model.rules import RuleOverrides
from solver.model.schedule import Schedule
from solver.rules.findings import WINDOW_END

_LONGEST_DELAY = 7 * DAY  # that a document may state
_SLIDE_HOURS = 12


class Relaxation(NamedTuple):
    words: str  # such as "with `ferry` switched on"
    lever: Lever | None = None
    limit: str | None = None  # the field that it changes
    options: dict[str, Any] | None = None
    rules: dict[str, int] | None = None
    lists: dict[str, list[Any]] | None = None  # of the schedule


def relaxations(problem: Problem, violations: list[Violation]) -> Iterator[Relaxation]:
    """The controller's own restrictions come first."""
    options, rules, schedule = problem.options, problem.rules, problem.schedule
    broken = {violation.rule for violation in violations}
    if any(x.locks for x in schedule.flights):
        unlocked = [x.but(locks=None) if x.locks else x for x in schedule.flights]
        yield Relaxation("without the locks", limit="flights.locks", lists={"flights": unlocked})
    if options.forbid:
        yield Relaxation("without what is forbidden", limit="options.forbid", options={"forbid": None})
    if options.keep:
        yield Relaxation("without the kept changes", limit="options.keep", options={"keep": None})
    if options.freeze_minutes:
        yield Relaxation("without the freeze", limit="options.freeze_minutes", options={"freeze_minutes": 0})
    for lever in LEVERS:
        if lever not in options.levers:
            yield Relaxation(f"with the lever {lever}", lever=lever)
    is_at_the_edge = any(x.rule not in COMMITMENTS or x.check == WINDOW_END for x in violations)
    if is_at_the_edge and any(x.phase == Phase.BEYOND for x in problem.flights):
        hours = min(LONGEST_WINDOW_HOURS, options.window_hours + max(24, options.window_hours))
        yield Relaxation(
            f"with a window of {hours} hours", limit="options.window_hours", options={"window_hours": hours}
        )
    if problem.crew and not options.allow_extension:
        words = "with a commander's extension"
        yield Relaxation(words, limit="options.allow_extension", options={"allow_extension": True})
    longer = min(_LONGEST_DELAY, max(2 * rules.max_delay_minutes, 720))
    yield Relaxation(
        f"with delays of up to {longer} min", limit="rules.max_delay_minutes", rules={"max_delay_minutes": longer}
    )
    if late := {x.aircraft for x in violations if x.check == "maintenance"}:
        slide = 60 * _SLIDE_HOURS * MINUTE
        tasks = [
            x.but(latest_start=(x.latest_start or x.start) + slide) if x.aircraft in late else x
            for x in schedule.maintenance
        ]
        words = f"with the maintenance up to {_SLIDE_HOURS} hours later"
        yield Relaxation(words, limit="maintenance.latest_start", lists={"maintenance": tasks})
    if "notice" in broken:
        yield Relaxation("with no notice for crew", limit="rules.crew_notice_minutes", rules={"crew_notice_minutes": 0})
    if slotted := {x.flight for x in violations if x.rule == "slot"}:
        flights = [x.but(slot=None) if x.id in slotted else x for x in schedule.flights]
        yield Relaxation("without the slot", limit="flights.slot", lists={"flights": flights})


def relaxed(schedule: Schedule, options: Options, relaxation: Relaxation) -> tuple[Schedule, Options]:
    options = options.but(**relaxation.options or {})
    if relaxation.lever:
        options = options.but(levers=[*options.levers, relaxation.lever])
    if relaxation.rules:
        options = options.but(rules=(options.rules or RuleOverrides()).but(**relaxation.rules))
    return schedule.but(**relaxation.lists or {}), options
