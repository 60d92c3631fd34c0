"""Brings a stranded aircraft or person to their next flight, so that one cancellation does not bring on hundreds."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from solver.baseline.draft import Draft
from solver.baseline.lines import Line, last_departure
from solver.baseline.timing import Timer
from solver.model.flight import MOST_PEOPLE
from solver.model.plan import Ferry
from solver.rules.legs import Leg

_MOST_TRIPS, _MOST_CREWS = 6, 3  # that are tried for one deadhead, and for one ferry


class Positioner:
    def __init__(self, draft: Draft, timer: Timer) -> None:
        self._problem, self._draft, self._timer = draft.problem, draft, timer
        self._undo: list[Callable[[], None]] = []
        self._routes: list[defaultdict[int, list[int]]] = [
            defaultdict(list) for _ in draft.problem.airports
        ]  # of open legs
        self._flown_by: defaultdict[int, list[int]] = defaultdict(list)  # by aircraft, cancelled ones too
        for leg in map(draft.legs.__getitem__, draft.order.sorted(draft.start.legs)):
            self._flown_by[leg.aircraft].append(leg.index)
            if leg.is_open:
                self._routes[leg.origin][leg.destination].append(leg.index)

    def fly(self, index: int) -> Leg | None:
        """The leg at a time when all are there for it, giving up commitments. None, and no change, if there is none."""
        draft, leg = self._draft, self._draft.legs[index]
        self._undo.clear()
        for who in leg.deadheads if leg.is_open else ():
            if not self._timer.time(index, may_concede=True, lines=[draft.rosters[who]]).is_allowed:
                draft.drop_deadhead(index, who)  # the flight can do without them
        in_place = (line for line in draft.lines_of(index) if line.airport_before(index) == leg.origin)
        if leg.is_open and not (self._timer.is_possible(index) and all(self._suits(line, index) for line in in_place)):
            return None
        if self._bring_aircraft(index) and self._bring_people(index):
            timed, is_allowed = self._timer.time(index, may_concede=True)
            if is_allowed:
                return timed
        if leg.is_open:  # For one that cannot be cancelled, whoever has been brought is one breach fewer.
            self._roll_back(0)
        return None

    def _roll_back(self, point: int) -> None:
        while len(self._undo) > point:
            self._undo.pop()()

    def _suits(self, line: Line, index: int) -> bool:
        return self._timer.time(index, may_concede=True, lines=[line]).is_allowed

    def _bring_people(self, index: int) -> bool:
        brought = (self._bring_person(line, index) for line in self._draft.lines_of(index)[1:])
        return all(brought if self._draft.legs[index].is_open else list(brought))

    def _bring_person(self, line: Line, index: int) -> bool:
        draft, point = self._draft, len(self._undo)
        if line.airport_before(index) == draft.legs[index].origin:
            return True
        for trip in islice(self._trips(line, draft.legs[index]), _MOST_TRIPS):
            for leg in trip:
                draft.add_deadhead(leg.index, line.owner, index)
                self._undo.append(partial(draft.drop_deadhead, leg.index, line.owner))
            if all(line.rule_on(draft.legs[x.index], True).legal for x in trip) and self._suits(line, index):
                return True
            self._roll_back(point)
        return False

    def _trips(self, line: Line, target: Leg) -> Iterator[tuple[Leg, ...]]:
        """One or two legs that are already timed and lead to the target, the likeliest first."""
        if "deadhead" not in self._problem.options.levers:
            return
        before, turn = line.leg_before(target.index), self._problem.rules.crew_transfer_minutes
        due = last_departure(self._problem, target)

        def flights(origin: int, destination: int, ready: int) -> list[Leg]:
            timed = filter(self._draft.is_timed, self._routes[origin].get(destination, ()))
            legs = [
                x for x in map(self._draft.legs.__getitem__, sorted(timed)) if ready <= x.departure and x.arrival <= due
            ]
            return [x for x in legs if not x.cancelled and len(x.deadheads) < MOST_PEOPLE]

        here, ready = line.airport_before(target.index), before.arrival if before else 0
        yield from _likeliest_first([(x,) for x in flights(here, target.origin, ready)], target.departure - turn)
        with_a_change: list[tuple[Leg, ...]] = []
        for via in [x for x in self._routes[here] if target.origin in self._routes[x]]:
            for first in sorted(flights(here, via, ready), key=lambda x: x.arrival)[:2]:
                with_a_change += [(first, second) for second in flights(via, target.origin, first.arrival + turn)]
        yield from _likeliest_first(with_a_change, target.departure - turn)

    def _bring_aircraft(self, index: int) -> bool:
        draft, leg, point = self._draft, self._draft.legs[index], len(self._undo)
        here = draft.tails[leg.aircraft].airport_before(index)
        if here == leg.origin:
            return True
        route = self._route(here, leg.origin) if "ferry" in self._problem.options.levers else []
        for crew in self._ferry_crews(leg, here)[:_MOST_CREWS] if route else ():
            if all(self._ferry(leg, *hop, crew) for hop in route) and self._suits(draft.tails[leg.aircraft], index):
                return True
            self._roll_back(point)
        return False

    def _route(self, origin: int, destination: int) -> list[tuple[int, int]]:
        """Direct, or else with one stop. Empty if the block times are not known."""
        known = self._problem.ferry_minutes
        if (origin, destination) in known:
            return [(origin, destination)]
        airports = range(len(self._problem.airports))
        routes = [
            [(origin, x), (x, destination)] for x in airports if (origin, x) in known and (x, destination) in known
        ]
        return min(routes, key=lambda route: sum(known[hop] for hop in route), default=[])

    def _ferry_crews(self, target: Leg, here: int) -> list[tuple[int, ...]]:
        """The aircraft's earlier crews that are stranded too, and the target's. Those on the spot come first."""
        draft, flown = self._draft, self._flown_by[target.aircraft]

        def places(who: int) -> tuple[int, int | None]:
            """Where they are, and where they are next needed."""
            line, turn = draft.rosters[who].flights, draft.next_turn(draft.rosters[who])
            place = draft.legs[line[turn - 1]].destination if turn else self._problem.crew[who].location
            return place, draft.legs[line[turn]].origin if turn < len(line) else None

        earlier = dict.fromkeys(draft.legs[index].crew for index in reversed(flown[: flown.index(target.index)]))
        idle = [crew for crew in earlier if all(at != needed for at, needed in map(places, crew))]
        return sorted(dict.fromkeys([*idle, target.crew]), key=lambda crew: any(places(who)[0] != here for who in crew))

    def _ferry(self, target: Leg, origin: int, destination: int, crew: tuple[int, ...]) -> bool:
        problem, draft = self._problem, self._draft
        minutes, soonest = problem.ferry_minutes[origin, destination], problem.ferry_ready
        index = draft.add_ferry(Ferry(origin, destination, soonest, soonest + minutes, target.aircraft, crew))
        self._undo.append(partial(draft.cancel, index))
        if not self._bring_people(index):
            return False
        timed, is_allowed = self._timer.time(index, may_concede=True)
        if is_allowed:
            draft.update(timed)
            draft.bookings.book(timed)
            draft.timed_ferries.add(index)
            self._routes[origin][destination].append(index)
        return is_allowed


def _likeliest_first(trips: list[tuple[Leg, ...]], due: int) -> list[tuple[Leg, ...]]:
    """Just in time adds least to a duty, and early leaves time for a rest. Those that arrive late come last."""
    trips = sorted(trips, key=lambda trip: trip[-1].arrival)
    in_time = [trip for trip in trips if trip[-1].arrival <= due]
    from_both_ends = [trip for pair in zip(reversed(in_time), in_time, strict=True) for trip in pair]
    return [*dict.fromkeys(from_both_ends), *trips[len(in_time) :]]
