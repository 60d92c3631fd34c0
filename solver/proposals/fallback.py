"""What has to happen if some of a plan's changes are not made."""

from collections.abc import Collection
from typing import NamedTuple

from solver.baseline.naive import naive_repair
from solver.model.plan import Plan
from solver.proposals.candidate import Candidate, normalised
from solver.proposals.detours import resources_of
from solver.proposals.groups import Group, without
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg


class Baseline(NamedTuple):
    candidate: Candidate
    groups: list[Group]


def fall_back(planned: Assessment, legs: Collection[int], baseline: Baseline) -> Candidate:
    """The plan without its changes to these legs, and with whatever that breaks handled as the baseline would."""
    rest, first_ferry = without(planned, legs), len(planned.problem.flights)
    if not (rest.changes or rest.ferries):
        return baseline.candidate
    undone = planned.of(rest)
    around = [planned.legs[index] for index in legs] + [undone.legs[index] for index in legs if index < first_ferry]
    repaired = _repaired(undone, around)
    if repaired.sort_key <= baseline.candidate.sort_key:
        return repaired
    # Where delays and cancellations fail, the baseline has had a short search. Its result may serve here too.
    borrowed = _baseline_legs_for(around, rest, baseline)
    if not borrowed:
        return repaired
    naive = baseline.candidate.plan
    changes = {x.index: naive.changes[x.index] for x in borrowed if x.flight}
    ferries = tuple(naive.ferries[x.index - first_ferry] for x in borrowed if not x.flight)
    other = _repaired(undone.of(Plan(rest.changes | changes, rest.ferries + ferries)), around + borrowed)
    return min(repaired, other, key=lambda x: x.sort_key)


def _repaired(start: Assessment, around: list[Leg]) -> Candidate:
    repaired = naive_repair(start, around=around)
    return Candidate(repaired.of(normalised(start.problem, repaired.plan)))


def _baseline_legs_for(around: list[Leg], rest: Plan, baseline: Baseline) -> list[Leg]:
    """Those of its actions that concern the same aircraft or people, less the flights that the rest changes."""
    concerned, legs = {x for leg in around for x in resources_of(leg)}, baseline.candidate.assessment.legs
    groups = ([legs[index] for index in group.legs] for group in baseline.groups)
    related = [group for group in groups if any(concerned.intersection(resources_of(leg)) for leg in group)]
    return [leg for group in related for leg in group if leg.index not in rest.changes]
