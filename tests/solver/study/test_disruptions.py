from datetime import UTC, datetime, timedelta
from statistics import fmean

import pytest

from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.rules.judge import judge
from solver.study.airline import generate_airline
from solver.study.disruptions import (
    fleet_grounded,
    flight_delays,
    hub_closed,
    hub_in_snow,
    sick_out,
    unavailable_resources,
)

MORNING = datetime(2026, 5, 4, 6, tzinfo=UTC)


@pytest.fixture(scope="module")
def airline():
    return generate_airline(flights_per_day=200, days=2)


def test_a_quarter_of_the_airborne_flights_land_30_minutes_late_on_average(airline):
    airborne = {flight.id for flight in airline.flights if flight.departure < MORNING < flight.arrival}
    draws = [flight_delays(airline, MORNING, seed).events for seed in range(60)]
    assert {len(events) for events in draws} == {round(len(airborne) / 4)}
    assert {event.flight for events in draws for event in events} <= airborne
    assert 27 < fmean(event.arrival_delay_minutes for events in draws for event in events) < 33


def test_at_night_the_first_departures_are_held_instead(airline):
    events = flight_delays(airline, MORNING - timedelta(hours=5), 1).events
    assert events and all(event.departure_delay_minutes for event in events)


def test_aircraft_crews_or_both_are_blocked_for_6_to_12_hours(airline):
    kinds = set()
    for seed in range(12):
        disruption = unavailable_resources(airline, MORNING, seed)
        kinds.add(frozenset(event.type for event in disruption.events))
        assert all(timedelta(hours=6) <= x.end - x.start <= timedelta(hours=12) for x in disruption.events)
        assert {x.rule for x in judge(prepare(airline, disruption), Plan()).violations} == {"unavailable"}
    assert len(kinds) == 3


@pytest.mark.parametrize(
    ("draw", "rule"),
    [
        (hub_closed, "airport_closed"),
        (hub_in_snow, "airport_capacity"),
        (sick_out, "unavailable"),
        (fleet_grounded, "unavailable"),
    ],
)
def test_a_storm_breaks_the_schedule_in_many_places(airline, draw, rule):
    violations = judge(prepare(airline, draw(airline, MORNING, 1)), Plan()).violations
    assert {x.rule for x in violations} == {rule} and len(violations) > 3


@pytest.mark.parametrize(
    "draw", [flight_delays, unavailable_resources, hub_closed, hub_in_snow, sick_out, fleet_grounded]
)
def test_the_seed_decides_the_disruption(airline, draw):
    assert draw(airline, MORNING, 1) == draw(airline, MORNING, 1)
    assert any(draw(airline, MORNING, 1) != draw(airline, MORNING, seed) for seed in (2, 3, 4))


@pytest.mark.parametrize("draw", [flight_delays, unavailable_resources])
def test_after_the_last_flight_there_is_nothing_to_disrupt(airline, draw):
    assert draw(airline, MORNING + timedelta(days=9), 1).events == []
