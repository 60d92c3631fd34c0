"""The lists in which moves look for partners, deadheads and ferry times."""

from collections import defaultdict
from collections.abc import Hashable

from solver.model.problem import Problem
from solver.search.arrays.allocation import Contents
from solver.search.arrays.shape import Shape
from solver.search.kernel.data.constants import NONE, TIME_BITS
from solver.search.kernel.data.records import Entry


def flight_lists(problem: Problem, shape: Shape, earliest: list[int]) -> Contents:
    airports = len(problem.airports)
    departures, arrivals, routes = [], [], []
    for leg in shape.open:
        x, time = problem.flights[leg], earliest[leg]
        departures.append(Entry(x.origin << TIME_BITS | time, leg))
        arrivals.append(Entry(x.destination << TIME_BITS | time + x.standing.arrival - x.standing.departure, leg))
        routes.append(Entry(x.origin * airports + x.destination << TIME_BITS | time, leg))
    ferries = [Entry(origin * airports + to, minutes) for (origin, to), minutes in problem.ferry_minutes.items()]
    return {
        "departures": sorted(departures),
        "arrivals": sorted(arrivals),
        "routes": sorted(routes),
        "ferry_minutes": sorted(ferries),
    }


def resource_lists(problem: Problem, shape: Shape) -> Contents:
    kinds, places = 1 + len(problem.ranks), shape.places
    visitors: list[list[int]] = [[] for _ in range(len(problem.airports) * kinds)]
    of_kind: list[list[int]] = [[] for _ in range(kinds)]
    spares: list[list[int]] = [[] for _ in range(kinds)]
    on_call = [bool(x.reserves) for x in problem.aircraft] + [bool(x.standbys) for x in problem.crew]
    for index, (resource, kind) in enumerate(zip(shape.resources, shape.kinds, strict=True)):
        ahead = resource.flights[len(shape.departed[index]) :]
        for airport in {places[index], *(problem.flights[leg].destination for leg in ahead)}:
            visitors[airport * kinds + kind].append(index)
        of_kind[kind].append(index)
        if on_call[index] or not ahead:
            spares[kind].append(index)
    return {"visitors": visitors, "of_kind": of_kind, "spares": spares, "colleague": _colleagues(problem, shape)}


def _colleagues(problem: Problem, shape: Shape) -> list[int]:
    """People of different ranks with the same last flight and the same standbys, paired off in order."""
    kinds = 1 + len(problem.ranks)
    alike: defaultdict[Hashable, list[list[int]]] = defaultdict(lambda: [[] for _ in range(kinds)])
    for index, x in enumerate(problem.crew, shape.aircraft):
        standbys = tuple((standby.start, standby.end) for standby in x.standbys)
        last_flight = shape.departed[index][-1] if shape.departed[index] else NONE
        alike[x.location, x.qualifications, standbys, last_flight][1 + x.rank].append(index)
    colleagues = [NONE] * (len(shape.resources) * kinds)
    for by_kind in alike.values():
        for own in by_kind:
            for position, index in enumerate(own):
                colleagues[index * kinds : (index + 1) * kinds] = [x[position % len(x)] if x else NONE for x in by_kind]
    return colleagues
