"""Tries each relaxation with a short search, so that a blocker advises only what has been seen to work."""

import time
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from solver.model.clock import to_time
from solver.model.disruption import Disruption, Lever
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.problem import Problem
from solver.model.proposal import Rule
from solver.model.steering import has_kept_changes
from solver.proposals.levers import levers_used
from solver.proposals.relaxations import Relaxation, relaxations, relaxed
from solver.rules.assessment import Assessment
from solver.rules.verdict import Verdict
from solver.rules.words import listed

# `solver.search.mending.mend`. It is passed in, so that judging a plan does not load the search.
Mend = Callable[[Problem, Plan, bool], Plan]

_OWN_LIMITS = ("flights.locks", "options.freeze_minutes", "options.forbid", "options.keep")
_FIRST_GUESS_SECONDS_PER_FLIGHT = 0.0002


class Hint(NamedTuple):
    words: str
    levers: list[Lever]
    limits: list[str]


def confirm_hints(planned: Assessment, mend: Mend, deadline: float) -> dict[Rule, list[Hint]]:
    """For each broken rule: the relaxations that mend it alone or, failing that, the controller's own together."""
    candidates = list(relaxations(planned.problem, planned.verdict.violations))
    own = [x for x in candidates if x.lever or x.limit in _OWN_LIMITS]
    hints: dict[Rule, list[Hint]] = {x.rule: [] for x in planned.verdict.violations if not x.needs_commander}
    longest = _FIRST_GUESS_SECONDS_PER_FLIGHT * len(planned.problem.flights)  # of one trial
    for tried in [[x] for x in candidates] + [own] * (len(own) > 1):
        began, wanted = time.time(), [rule for rule in hints if len(tried) == 1 or not hints[rule]]
        if began + longest >= deadline or not wanted:
            break
        standing = Assessment(_relaxed_problem(planned.problem, tried))
        trial = standing.of(mend(standing.problem, planned.plan, not planned.verdict.flyable))
        mended = [rule for rule in wanted if _is_mended(rule, planned.verdict, trial.verdict)]
        if mended and (hint := _hint(planned, standing, trial, tried)):
            for rule in mended:
                hints[rule].append(hint)
        longest = max(longest, time.time() - began)
    return hints


def _relaxed_problem(problem: Problem, tried: Sequence[Relaxation]) -> Problem:
    schedule, options = problem.schedule, problem.options
    for relaxation in tried:
        schedule, options = relaxed(schedule, options, relaxation)
    return prepare(schedule, Disruption(now=to_time(problem.now), events=[], options=options))


def _is_mended(rule: Rule, before: Verdict, after: Verdict) -> bool:
    """Nothing else may be broken in its place, except that a plan that could not be flown may make concessions."""
    conceded = set() if before.flyable else {x.check for x in after.concessions}
    left = Counter(x.rule for x in after.violations if not x.needs_commander and x.check not in conceded)
    is_kept = all(x.rule != rule or x.needs_commander for x in after.violations)
    return is_kept and left <= Counter(x.rule for x in before.violations)


def _hint(planned: Assessment, standing: Assessment, trial: Assessment, tried: Sequence[Relaxation]) -> Hint | None:
    """Of the relaxations that the trial made use of."""
    levers, as_it_is = levers_used(standing, trial), planned.of(trial.plan).verdict.violations
    locked = {x.flight for x in as_it_is if x.rule == "locked"}
    needs_limits = len(as_it_is) > sum(not x.needs_commander for x in trial.verdict.violations)
    needs_limits |= not has_kept_changes(planned.problem, trial.plan)
    used = [x for x in tried if (x.lever in levers if x.lever else needs_limits)]
    flights = listed([x.number for x in planned.problem.flights if x.id in locked])
    words = " and ".join(f"{x.words} on {flights}" if flights and x.limit else x.words for x in used)
    return Hint(words, [x.lever for x in used if x.lever], [x.limit for x in used if x.limit]) if used else None
