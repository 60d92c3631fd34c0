"""Passengers who change flights at the hub, most of them within one bank."""

from bisect import bisect_left
from collections import Counter
from random import Random

from solver.study.generator.flights import DatedFlight, Row
from solver.study.generator.network import HUB

MIN_CONNECTION, LONGEST_CONNECTION = 40, 220
USUAL_CONNECTION = 55
ONWARD_FLIGHTS = 18  # tried for each arrival
GROUP_SIZES = (1, 1, 1, 2, 2, 2, 3, 4, 6)
TRANSFER_SHARE = 0.6  # of a flight's passengers, at most


def plan_connections(random: Random, flights: list[DatedFlight]) -> list[Row]:
    """`flights` are in order of departure."""
    outbound = [flight for flight in flights if flight.origin == HUB]
    times = [flight.departure for flight in outbound]
    booked: Counter[str] = Counter()
    connections = []
    for inbound in (flight for flight in flights if flight.destination == HUB):
        first, end = (bisect_left(times, inbound.arrival + gap) for gap in (MIN_CONNECTION, LONGEST_CONNECTION))
        if first == end:
            continue
        usual = min(end, bisect_left(times, inbound.arrival + USUAL_CONNECTION))
        places = {min(end - 1, int(random.triangular(first, end, usual))) for _ in range(ONWARD_FLIGHTS)}
        for onward in (outbound[place] for place in sorted(places)):
            group = random.choice(GROUP_SIZES)
            fits = all(booked[leg.id] + group <= TRANSFER_SHARE * leg.passengers for leg in (inbound, onward))
            if fits and onward.destination != inbound.origin:
                booked[inbound.id] += group
                booked[onward.id] += group
                connections.append(
                    {"inbound": inbound.id, "outbound": onward.id, "passengers": group, "min_minutes": MIN_CONNECTION}
                )
    return connections
