"""Tells a long action in parts that can each be read at a glance."""

from solver.proposals.detours import Resource, resources_of
from solver.rules.assessment import Assessment

LONGEST_STEP = 12  # legs


def split_into_steps(standing: Assessment, planned: Assessment, legs: list[int]) -> list[list[int]]:
    """None for a short action. No step has a leg whose aircraft or crew have an earlier change in a later step.

    Legs are taken as they fall due, and each follows the last change to its aircraft or crew while that step has room.
    """
    if len(legs) <= LONGEST_STEP:
        return []
    versions = {index: [planned.legs[index], *standing.legs[index : index + 1]] for index in legs}
    steps: list[list[int]] = []
    last_step: dict[Resource, int] = {}
    for index in sorted(legs, key=lambda index: (min(leg.departure for leg in versions[index]), index)):
        involved = {resource for leg in versions[index] for resource in resources_of(leg)}
        place = max((last_step[x] for x in involved if x in last_step), default=len(steps))
        if place == len(steps) or len(steps[place]) == LONGEST_STEP:
            place = len(steps)
            steps.append([])
        steps[place].append(index)
        last_step.update(dict.fromkeys(involved, place))
    return [sorted(step, key=lambda index: (planned.legs[index].departure, index)) for step in _joined(steps)]


def _joined(steps: list[list[int]]) -> list[list[int]]:
    """Short steps that follow each other become one."""
    joined: list[list[int]] = []
    for step in steps:
        if joined and len(joined[-1]) + len(step) <= LONGEST_STEP:
            joined[-1] += step
        else:
            joined.append(step)
    return joined
