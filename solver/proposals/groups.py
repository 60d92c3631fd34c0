"""Sorts a plan's changes and ferries into groups that stand or fall together."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from heapq import heappop, heappush
from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.proposal import Violation
from solver.proposals.detours import Detours, resources_of
from solver.proposals.waits import Wait
from solver.rules.assessment import Assessment
from solver.rules.verdict import Verdict


class Group(NamedTuple):
    legs: list[int]  # in order of departure; ferries are numbered after the flights
    objective_without: int  # of the plan without this group
    violations_without: list[Violation]  # the new violations of the plan without this group


def without(planned: Assessment, legs: Collection[int]) -> Plan:
    """The plan with its changes to these legs undone."""
    return planned.plan.without(legs, len(planned.problem.flights))


def find_groups(standing: Assessment, planned: Assessment, detours: Detours, waits: dict[int, Wait]) -> list[Group]:
    """First join the changes of each detour, and each delay to the leg that it waits for.

    Then leave each group out in turn. If that breaks a rule that the schedule kept, another group depends on this
    one, and the two are joined.
    """
    parts = Partition([*planned.plan.changes, *range(len(standing.legs), len(planned.legs))])
    for own in detours.values():
        for detour in own:
            parts.join(leg.index for leg in detour.left + detour.taken)
    for index, wait in waits.items():
        if wait.behind and wait.behind.index in parts.of:
            parts.join([index, wait.behind.index])
    changes = _ChangeIndex(standing, planned, parts.of)
    already_broken = set(map(_identity, standing.verdict.violations))
    groups: dict[frozenset[int], Group] = {}
    # The smallest go first, so that they have joined a large group before that is judged, which takes long.
    pending = sorted((len(legs), min(legs)) for legs in set(parts.of.values()))
    while pending:
        size, index = heappop(pending)
        legs = parts.of[index]
        if legs in groups or len(legs) > size:
            continue
        group = group_of(planned, legs)
        new = [x for x in group.violations_without if _identity(x) not in already_broken]
        partners = [other for x in new for other in changes.nearest(x, legs)]
        if partners:
            parts.join([index, *partners])
            heappush(pending, (len(parts.of[index]), index))
        else:
            groups[legs] = group
    return [groups[legs] for legs in sorted(set(parts.of.values()), key=min)]


def group_of(planned: Assessment, legs: Collection[int]) -> Group:
    kept, undone = planned.compare_with(without(planned, legs), planned.plan.changes.keys() & legs)
    objective = planned.verdict.objective + undone.objective - kept.objective
    return Group(sorted(legs, key=lambda i: (planned.legs[i].departure, i)), objective, new_violations(undone, kept))


def _identity(breach: Violation) -> tuple[str | None, ...]:
    return breach.rule, breach.flight, breach.aircraft, breach.crew, breach.airport


def new_violations(verdict: Verdict, known: Verdict) -> list[Violation]:
    seen, new = Counter(map(_identity, known.violations)), []
    for breach in verdict.violations:
        seen[_identity(breach)] -= 1
        if seen[_identity(breach)] < 0:
            new.append(breach)
    return new


class Partition:
    def __init__(self, members: list[int]) -> None:
        self.of = {member: frozenset([member]) for member in members}

    def join(self, members: Iterable[int]) -> None:
        parts = {self.of[member] for member in members}
        if len(parts) > 1:
            joined = frozenset[int]().union(*parts)
            self.of.update(dict.fromkeys(joined, joined))


class _ChangeIndex:
    """The changes that involve each aircraft, person and airport."""

    def __init__(self, standing: Assessment, planned: Assessment, changed: Iterable[int]) -> None:
        self._legs, airports = planned.legs, planned.problem.airports
        self._involving: dict[tuple[str, str | None], set[int]] = defaultdict(set)
        self._departures = {}
        for index in changed:
            for leg in (planned.legs[index], *standing.legs[index : index + 1]):
                self._departures[leg.id] = planned.legs[index].departure
                for resource in resources_of(leg):
                    self._involving["crew" if resource.is_crew else "aircraft", resource.details(planned).id].add(index)
                for place in (leg.origin, leg.destination):
                    self._involving["airport", airports[place].code].add(index)

    def nearest(self, breach: Violation, left_out: frozenset[int]) -> list[int]:
        """The change outside `left_out` that is likeliest to have caused the breach, if there is one."""
        kind, name = ("crew", breach.crew) if breach.crew else ("aircraft", breach.aircraft)
        others = self._involving.get((kind, name) if name else ("airport", breach.airport), set()) - left_out
        own = self._involving.get((kind, name), set()) & left_out or left_out
        time = self._departures.get(breach.flight or "", min(self._legs[index].departure for index in own))
        return sorted(others, key=lambda index: (abs(self._legs[index].departure - time), index))[:1]
