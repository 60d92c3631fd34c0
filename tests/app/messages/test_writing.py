"""The ASM of a plan, read into the schedule from before the plan, gives the same flights."""

import random
from datetime import timedelta

import pytest

from app.messages.asm.writing import write_asm
from solver import generate_airline
from solver.model.changes import read_plan
from solver.model.hand_changes import FerryFlight, ManualChange
from solver.model.prepare import prepare
from solver.model.reading import read_disruption
from solver.rules.accept import apply_plan
from solver.rules.judge import assess
from tests.app.messages.helpers import TO_HEL, TO_LHR, TO_LIS, at, day, understood
from tests.tiny import Tiny


def accepted(schedule, now, changes, ferries=()):
    problem = prepare(schedule, read_disruption({"now": now, "events": []}))
    changes = [ManualChange(flight=flight, after=after) for flight, after in changes.items()]
    return apply_plan(schedule, assess(problem, read_plan(problem, changes, [FerryFlight(**x) for x in ferries])))


def flown(schedule):
    flights = (x for x in schedule.flights if not x.cancelled)
    return {x.id: (x.origin, x.destination, x.standing_departure, x.standing_arrival, x.aircraft) for x in flights}


def test_the_text_of_a_small_plan():
    ferry = {"origin": "LIS", "destination": "AMS", "departure": at("12:00"), "arrival": at("15:00")}
    changes = {
        TO_HEL: {"cancelled": True},
        TO_LIS: {"crew": ["P3"]},
        TO_LHR: {"aircraft": "PH-ZZD", "departure": at("23:10")},
    }
    after = accepted(day(), at("06:00"), changes, [ferry | {"aircraft": "PH-ZZD"}])
    assert write_asm(day(), after, at("06:00"), 7).split("\n//\n") == [
        "ASM\nUTC\n10JUN00007E001\nCNL OPER\nZZ030/10JUN26 CPH/HEL",
        "NEW POSI\nZZ9001P/10JUN26\nP 321 .Y210 PHZZD\nLIS101200 AMS101500",
        "EQT OPER\nZZ090/10JUN26\nJ 321 .Y210 PHZZD",
        "TIM OPER\nZZ090/10JUN26\nAMS102310 LHR110030\n",
    ]
    assert write_asm(day(), day(), at("06:00"), 7) == ""


def awkward():
    """Ids that no message has a field for, and one number for a shuttle that flies day and night."""
    tiny = Tiny().aircraft("a").aircraft("A").aircraft("Le Grand Bleu #1")
    for n in range(12):
        times = (f"{hour % 24:02}:00+{hour // 24}" for hour in (9 + 3 * n, 10 + 3 * n))
        tiny.flight(f"leg {n}/é", *(("HUB", "OUT"), ("OUT", "HUB"))[n % 2], *times, "a", number="77")
    return tiny.flight("F1", "HUB", "FAR", "09:00", "10:00", "A").schedule()


@pytest.mark.parametrize("make", [day, awkward, lambda: generate_airline(seed=3, flights_per_day=40, days=2)])
def test_random_plans_read_back_one_after_another(make):
    dice, before = random.Random(16), make()
    now = min(flight.departure for flight in before.flights) - timedelta(hours=1)
    for serial in range(4):
        changes, ferries = {}, []
        for flight in dice.sample(before.flights, 2 * len(before.flights) // 3):
            departure = flight.standing_departure + timedelta(minutes=dice.choice([0, 5, 200, 900]))
            aircraft = dice.choice(before.aircraft).id
            changes[flight.id] = {"cancelled": dice.random() < 0.2, "departure": departure, "aircraft": aircraft}
            if dice.random() < 0.3:
                route = {"origin": flight.destination, "destination": flight.origin, "aircraft": aircraft}
                ferries.append(route | {"departure": departure, "arrival": departure + timedelta(hours=2)})
        after = accepted(before, now, changes, ferries)
        text = write_asm(before, after, now, serial)
        assert all(len(message) < 3600 for message in text.split("ASM\n"))
        assert flown(understood(text, now.isoformat(), before).schedule) == flown(after) != flown(before)
        assert understood(text, now.isoformat(), after).kinds == []  # its own message, come back
        before = after
