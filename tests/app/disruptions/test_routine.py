import pytest

from app.disruptions.expiry import without_ended
from app.disruptions.routine import as_routine
from solver.model.disruption import Options
from solver.model.events import apply_events
from tests.tiny import Tiny, delay, event, time, two_lines


def after(tiny, *events, now):
    return apply_events(tiny.schedule(), tiny.disruption(*events).events, time(now))


def routine(tiny, *events, now="09:20"):
    before = tiny.schedule()
    return as_routine(before, apply_events(before, tiny.disruption(*events).events, time(now)), time(now), Options())


def left(at, **fields):
    return event("flight_departed", flight="F1", departure=at, **fields)


def test_a_departure_on_time_is_routine_for_any_plan_that_leaves_that_flight_alone():
    assert routine(two_lines(), left("09:00")) == ({"F1"}, set())


def test_a_delay_that_the_turn_absorbs_is_routine_for_plans_that_leave_its_lines_alone():
    assert routine(two_lines().connection("F1", "F4"), left("09:10")).around_shifted == {"F1", "F4", "A", "P"}


@pytest.mark.parametrize(
    ("tiny", "news"),
    [
        (two_lines(), left("09:11")),  # the turn
        (two_lines().connection("F1", "F2", min_minutes=40), left("09:01")),
        (two_lines().airport("OUT", arrivals_per_hour=9), left("09:01")),
        (two_lines().add("crew_absences", crew="P", start="12:00", end="23:00"), delay("F2", 1)),
        (
            two_lines().add(
                "maintenance", aircraft="A", airport="OUT", start="10:00", end="10:40", latest_start="10:10"
            ),
            left("09:05"),
        ),
        (two_lines(), delay("F3", 5)),  # it has yet to leave, and costs more
        (two_lines(), event("flight_cancelled", flight="F3")),
        (two_lines(), event("flight_reassigned", flight="F3", aircraft="A")),
        (two_lines(), event("flight_slot", flight="F3", start="10:00", end="10:15")),
    ],
)
def test_news_that_a_plan_must_allow_for(tiny, news):
    assert routine(tiny, news) is None


def in_force(schedule, now, most=100):
    return [x.id for x in without_ended(schedule, time(now), (), most).active_events]


def test_an_event_expires_a_day_after_its_end_or_sooner_when_room_is_needed():
    tiny = two_lines().flight("F5", "HUB", "OUT", "09:00+2", "10:00+2", "A", ["P"])
    schedule = after(tiny, event("crew_unavailable", id="sick", crew="Q", start="14:00", end="15:00"), now="08:00")
    assert (in_force(schedule, "14:59+1"), in_force(schedule, "15:00+1")) == (["sick"], [])
    assert (in_force(schedule, "14:59", most=0), in_force(schedule, "15:00", most=0)) == (["sick"], [])
    assert in_force(schedule, "15:00+9") == ["sick"]  # the whole schedule is past, and may be replayed


def test_an_event_stays_while_it_is_all_that_says_a_flight_never_left():
    tiny = Tiny().aircraft("A").flight("F1", "HUB", "OUT", "09:00", "10:00", "A")
    tiny.flight("F2", "OUT", "HUB", "09:00+3", "10:00+3", "A")
    grounded = event("aircraft_unavailable", id="aog", aircraft="A", start="08:00", end="12:00")
    assert in_force(after(tiny, grounded, now="08:00"), "09:00+2") == ["aog"]
    assert in_force(after(tiny, grounded, event("flight_cancelled", flight="F1"), now="08:00"), "09:00+2") == []
