"""What has to happen if some of a plan's changes are not made."""

from collections.abc import Collection

from solver.baseline.naive import naive_repair
from solver.proposals.candidate import Candidate, normalised
from solver.proposals.groups import without
from solver.rules.assessment import Assessment


def fall_back(planned: Assessment, legs: Collection[int], baseline: Candidate) -> Candidate:
    """The plan without its changes to these legs, and with the baseline's handling of whatever that breaks."""
    rest, first_ferry = without(planned, legs), len(planned.problem.flights)
    if not (rest.changes or rest.ferries):
        return baseline
    undone = planned.of(rest)
    around = [planned.legs[index] for index in legs] + [undone.legs[index] for index in legs if index < first_ferry]
    repaired = naive_repair(undone, around=around)
    return Candidate(repaired.of(normalised(planned.problem, repaired.plan)))
