"""Takes out of a plan the actions that save too little to be worth anyone's trouble."""

from collections.abc import Callable

from solver.model.steering import has_kept_changes
from solver.proposals.candidate import Candidate
from solver.proposals.explanation import Explanation
from solver.proposals.fallback import Baseline, fall_back
from solver.proposals.groups import Group, without

_MOST_PASSES = 6  # leaving one action out can change what the others save


def without_fiddling(
    best: Explanation, explain: Callable[[Candidate], Explanation], has_time: Callable[[], bool]
) -> Candidate:
    """Those that are optional go, and those in whose place something simpler would do."""
    current = best
    for _ in range(_MOST_PASSES):
        if not has_time():
            break
        fiddles, own = _fiddles_in(current), current.candidate
        optional = [group for group in fiddles if not group.violations_without]
        # Actions that can each be spared cannot always be spared together.
        tries = (_without(own, groups, best.baseline) for groups in (fiddles, optional, optional[:1]) if groups)
        simpler = next((x for x in tries if x.is_as_sound_as(own) and x.changes < own.changes), None)
        if simpler is None:
            break
        current = explain(simpler)
    return current.candidate


def _fiddles_in(explained: Explanation) -> list[Group]:
    planned = explained.candidate.assessment
    problem = planned.problem
    return [
        group
        for group, amount, is_avoidable, _ in (*explained.parts, *explained.actions)
        if is_avoidable and amount < problem.options.min_saving
        if not problem.options.keep or has_kept_changes(problem, without(planned, group.legs))
    ]


def _without(plan: Candidate, groups: list[Group], baseline: Baseline) -> Candidate:
    legs, planned = {index for group in groups for index in group.legs}, plan.assessment
    if not any(group.violations_without for group in groups):
        return Candidate(planned.of(without(planned, legs)))
    other = fall_back(planned, legs, baseline)
    return other if has_kept_changes(planned.problem, other.plan) else plan
