"""A reason in a controller's words for each change and ferry."""

from collections.abc import Iterator

from solver.model.clock import to_minute
from solver.proposals.advances import why_sooner
from solver.proposals.causes import Causes
from solver.proposals.detours import Detours, Resource, resources_of
from solver.proposals.levers import called_out
from solver.proposals.waits import Wait
from solver.rules.airports import hours_used
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg
from solver.rules.words import at, listed, span

_KEPT = "kept as asked"


class Reasons:
    def __init__(self, standing: Assessment, planned: Assessment, detours: Detours, waits: dict[int, Wait]) -> None:
        self._standing, self._planned, self._problem = standing, planned, planned.problem
        self._causes, self._waits, self._called = Causes(standing, planned, detours), waits, called_out(planned)
        self._breaches = {x.flight: x for x in reversed(standing.verdict.violations) if not (x.aircraft or x.crew)}

    def of_change(self, index: int) -> str:
        before, after = self._standing.legs[index], self._planned.legs[index]
        is_kept = index in self._problem.steering.kept.changes
        if after.cancelled:
            return f"cancelled: {self._direct_cause(before) or _KEPT if is_kept else self._cancellation(before)}"
        parts = [*self._aircraft(before, after), *self._crew(before, after), *self._deadheads(before, after)]
        return "; ".join([*parts, *self._time(before, after), *[_KEPT] * is_kept]) or "reinstated"

    def of_ferry(self, index: int) -> str:
        leg = self._planned.legs[index]
        aircraft, place = self._problem.aircraft[leg.aircraft], self._problem.airports[leg.destination].code
        purpose = f"brings {aircraft.id} to {place} {self._purpose(Resource(False, leg.aircraft), leg)}"
        return "; ".join([purpose, *(self._positions(who, leg) for who in leg.deadheads)])

    def _time(self, before: Leg, after: Leg) -> Iterator[str]:
        if wait := self._waits.get(after.index):
            yield f"waits {span(after.departure - before.departure)} {wait.words}".rstrip()
        elif after.departure < before.departure:
            why = why_sooner(self._planned, before, after)
            yield f"leaves {span(before.departure - after.departure)} sooner than planned, {why}"
        elif after.arrival != before.arrival:
            yield f"arrives at {at(self._problem, after.arrival)}"

    def _aircraft(self, before: Leg, after: Leg) -> Iterator[str]:
        if before.aircraft != after.aircraft:
            was, taker = (self._problem.aircraft[leg.aircraft] for leg in (before, after))
            old, new = (x.id + f" ({self._problem.types[x.type]})" * (was.type != taker.type) for x in (was, taker))
            if why := self._causes.why_not(Resource(False, before.aircraft), before.index):
                yield f"{old} is {why}, swapped with {new}"
            else:
                yield f"{new} takes over from {old}, {self._going(Resource(False, after.aircraft), after)}"

    def _crew(self, before: Leg, after: Leg) -> Iterator[str]:
        crew = self._problem.crew
        arriving = [who for who in after.crew if who not in before.crew]
        by_cause: dict[str | None, tuple[list[str], list[int]]] = {}
        for who in (who for who in before.crew if who not in after.crew):
            leaving, reliefs = by_cause.setdefault(self._causes.why_not(Resource(True, who), before.index), ([], []))
            leaving.append(crew[who].id)
            same_rank = [other for other in arriving if crew[other].rank == crew[who].rank]
            for relief in (same_rank or [other for other in arriving if crew[who].rank in crew[other].other_ranks])[:1]:
                arriving.remove(relief)
                reliefs.append(relief)
        for why, (leaving, reliefs) in by_cause.items():
            subject = f"{listed(leaving)} {'is' if len(leaving) == 1 else 'are'}"
            if not reliefs:
                yield f"{subject} {why}, and taken off" if why else f"{subject} taken off"
            elif why:
                yield f"{subject} {why}, replaced by {self._names(reliefs)}"
            else:
                yield f"{subject} replaced by {self._names(reliefs)}, {self._going(Resource(True, reliefs[0]), after)}"
        if arriving:
            yield f"{self._names(arriving)} {'joins' if len(arriving) == 1 else 'join'} the crew"

    def _names(self, people: list[int]) -> str:
        names = [self._problem.crew[who].id for who in people]
        if all(name in self._called for name in names):
            return f"{listed(names)} from standby"
        return listed([f"{name} (standby)" if name in self._called else name for name in names])

    def _deadheads(self, before: Leg, after: Leg) -> Iterator[str]:
        yield from (self._positions(who, after) for who in after.deadheads if who not in before.deadheads)
        for who in before.deadheads:
            if who not in after.deadheads + after.crew:
                why = self._causes.why_not(Resource(True, who), before.index)
                yield f"{self._problem.crew[who].id} {f'is {why}, and ' if why else ''}no longer deadheads"

    def _positions(self, who: int, leg: Leg) -> str:
        place = self._problem.airports[leg.destination].code
        return f"{self._problem.crew[who].id} deadheads to {place} {self._purpose(Resource(True, who), leg)}"

    def _going(self, resource: Resource, leg: Leg) -> str:
        return f"going to {self._problem.airports[leg.destination].code} {self._purpose(resource, leg)}"

    def _purpose(self, resource: Resource, leg: Leg) -> str:
        """What the resource is wanted for after this leg."""
        line = resource.line(self._planned)
        following = next(iter(line[line.index(leg) + 1 :]), None)
        for task in () if resource.is_crew else self._problem.aircraft[resource.number].maintenance:
            due = leg.arrival <= task.latest_start and (following is None or task.start < following.departure)
            if (due and task.airport == leg.destination) or self._is_moved_there(resource, leg, following):
                return "for maintenance"
        return f"for {following.number}" if following else "to end there"

    def _is_moved_there(self, resource: Resource, leg: Leg, following: Leg | None) -> bool:
        moves = (x for x in self._planned.verdict.activities if x.type == "maintenance_moved")
        starts = [to_minute(x.start) for x in moves if x.aircraft == resource.details(self._planned).id]
        return any(leg.arrival <= start and (following is None or start < following.departure) for start in starts)

    def _cancellation(self, leg: Leg) -> str:
        if why := self._direct_cause(leg):
            return why
        line = self._standing.tails[leg.aircraft]
        position = line.index(leg) if leg in line else 0
        for step in (-1, 1):  # the legs cancelled with it, backwards and then forwards
            for other in line[position + step :: step] if position + step >= 0 else ():
                if not self._planned.legs[other.index].cancelled:
                    break
                if why := self._direct_cause(other):
                    return f"it shares a rotation with {other.number}, which is cancelled because {why}"
        for resource in resources_of(leg):
            if why := self._causes.why_not(resource, leg.index):
                return f"{resource.details(self._planned).id} is {why}"
        return f"frees {self._problem.aircraft[leg.aircraft].id} for the rest of the plan"

    def _direct_cause(self, leg: Leg) -> str | None:
        for resource in resources_of(leg):
            if why := self._causes.obstacle(resource, leg.index):
                return f"{resource.details(self._planned).id} is {why}"
        for place, time in ((leg.origin, leg.departure), (leg.destination, leg.arrival)):
            airport = self._problem.airports[place]
            if any(limit.start <= time < limit.end and limit.cause == "cut" for limit in airport.capacities):
                return f"capacity at {airport.code} is cut"
        if breach := self._breaches.get(leg.id):
            return breach.message
        full = (x for x in hours_used(self._problem, leg) if len(self._standing.busy[x]) > x.most)
        return next((f"{self._problem.airports[hour.airport].code} has no room for it" for hour in full), None)
