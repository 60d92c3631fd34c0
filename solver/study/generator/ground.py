"""What keeps aircraft on the ground: night maintenance at the hub, and spares held in reserve."""

from datetime import date
from itertools import pairwise
from random import Random

from solver.study.generator.flights import Row, Tail, at_hub, period
from solver.study.generator.network import HUB

MAINTENANCE_SHARE = 0.3  # of the nights spent at the hub
TOW_MINUTES = 60  # to and from the hangar
SHORTEST_CHECK, LONGEST_CHECK = 240, 360
RESERVE_HOURS = (6 * 60, 22 * 60)
RESERVE_COST = 3000


def plan_maintenance(random: Random, fleet: list[Tail]) -> list[Row]:
    tasks = []
    for tail in fleet:
        for last, first in pairwise(tail.flights):
            end = first.departure - TOW_MINUTES
            start = max(last.arrival + TOW_MINUTES, end - LONGEST_CHECK)
            if last.destination == HUB and end - start >= SHORTEST_CHECK and random.random() < MAINTENANCE_SHARE:
                tasks.append({"aircraft": tail.id, "airport": HUB} | period(start, end))
    return tasks


def plan_reserves(fleet: list[Tail], dates: list[date]) -> list[Row]:
    return [
        {"aircraft": tail.id, "airport": HUB, "cost": RESERVE_COST} | period(*(at_hub(day, x) for x in RESERVE_HOURS))
        for tail in fleet
        if not tail.flights
        for day in dates
    ]
