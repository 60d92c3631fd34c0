import pytest

from solver.model.errors import InputError
from solver.model.events import apply_events
from solver.model.plan import Plan
from solver.model.prepare import prepare
from solver.model.problem import Phase
from solver.model.reading import read_schedule
from solver.rules.judge import judge
from tests.tiny import Tiny, at, broken, delay, event, minute, time, two_lines


def applied(tiny, *events, now="08:00"):
    return apply_events(tiny.schedule(), tiny.disruption(*events).events, time(now))


def times(problem, index=0):
    return problem.flights[index].standing[:2]


def arrives_late(minutes, **fields):
    return event("flight_delay", flight="F1", arrival_delay_minutes=minutes, **fields)


@pytest.mark.parametrize(
    ("events", "departure", "arrival"),
    [
        ([delay("F1", 40)], "09:40", "10:40"),
        ([delay("F1", 40), delay("F1", 10)], "09:10", "10:10"),
        ([delay("F1", -10)], "09:00", "10:00"),
        ([arrives_late(55, departure_delay_minutes=40)], "09:40", "10:55"),
        ([delay("F1", 40), arrives_late(30)], "09:40", "10:40"),
        ([delay("F1", 40), arrives_late(50)], "09:40", "10:50"),
        ([arrives_late(30, departure_delay_minutes=40)], "09:40", "10:30"),
        ([arrives_late(-5)], "09:00", "09:55"),
        ([arrives_late(55, departure_delay_minutes=40), delay("F1", 60)], "10:00", "11:15"),
        ([arrives_late(55, departure_delay_minutes=40), delay("F1", 10)], "09:10", "10:10"),
        (
            [
                event("flight_slot", flight="F1", start="09:45", end="10:00"),
                arrives_late(20, departure_delay_minutes=20),
            ],
            "09:45",
            "10:45",
        ),
        ([event("flight_slot", flight="F1", start="09:20", end="09:35")], "09:20", "10:20"),
        (
            [event("flight_slot", flight="F1", start="09:20", end="09:35"), event("flight_slot", flight="F1")],
            "09:00",
            "10:00",
        ),
    ],
)
def test_news_counts_from_the_timetable_and_replaces_earlier_news(events, departure, arrival):
    assert times(two_lines().problem(*events)) == (minute(departure), minute(arrival))


@pytest.mark.parametrize(
    ("news", "now", "arrival"),
    [
        (arrives_late(30, departure_delay_minutes=30), "08:00", "12:30"),
        (arrives_late(30), "08:00", "12:30"),
        (arrives_late(30), "10:45", "12:30"),  # half the block time is not believable
        (arrives_late(80), "10:45", "12:20"),
    ],
)
def test_news_of_less_delay_than_is_planned_keeps_the_block_time(news, now, arrival):
    tiny = Tiny().aircraft("A").flight("F1", "HUB", "OUT", "09:00", "11:00", "A", planned_departure="10:30")
    assert times(tiny.problem(news, now=now)) == (minute("10:30"), minute(arrival))


def test_untouched_rows_are_shared_and_the_original_is_left_alone():
    tiny = two_lines()
    schedule = tiny.schedule()
    after = apply_events(schedule, tiny.disruption(delay("F1", 5)).events, time("08:00"))
    assert schedule == tiny.schedule()
    assert after.flights[1] is schedule.flights[1]


def test_a_lasting_event_told_twice_is_one_and_an_id_replaces():
    broken_down = event("aircraft_unavailable", aircraft="A", start="08:00", end="12:00")
    assert len(applied(two_lines(), broken_down, broken_down).active_events) == 1
    longer = event("aircraft_unavailable", aircraft="A", start="08:00", end="15:00", id="aog")
    (kept,) = applied(two_lines(), broken_down | {"id": "aog"}, longer).active_events
    assert kept.end == time("15:00")


EVERY_KIND = [
    delay("F3", 20),
    event("flight_cancelled", flight="F3"),
    event("flight_departed", flight="F1", departure="09:05", arrival="10:15"),
    event("flight_arrived", flight="F1", arrival="09:30"),
    event("flight_diverted", flight="F1", airport="FAR", arrival="10:10", onward_minutes=25),
    event("flight_returned", flight="F1", earliest_departure="10:00"),
    event("flight_slot", flight="F3", start="10:20", end="10:35"),
    event("flight_locked", flight="F3", locks=["time"]),
    event("aircraft_unavailable", aircraft="A", start="08:00", end="12:00"),
    event("crew_unavailable", crew="P", start="08:00", end="12:00"),
    event("airport_closed", airport="OUT", start="08:00", end="12:00"),
    event("airport_capacity", airport="HUB", start="08:00", end="12:00", arrivals_per_hour=0),
    event("aircraft_restricted", aircraft="A", airports=["OUT"]),
]


@pytest.mark.parametrize("news", EVERY_KIND, ids=lambda news: news["type"])
def test_a_stored_event_gives_the_same_problem_and_telling_it_again_changes_nothing(news):
    tiny = two_lines()
    stored = read_schedule(applied(tiny, news, now="09:30").to_json())
    problem = tiny.problem(news, now="09:30")
    assert problem != tiny.problem(now="09:30")
    assert prepare(stored, tiny.disruption(now="09:30")) == problem
    assert prepare(stored, tiny.disruption(news, now="09:30")) == problem


def test_an_actual_departure_outranks_the_plan_and_later_estimates():
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="09:30")
    left = event("flight_departed", flight="F1", departure="08:55")
    problem = two_lines().problem(grounded, left, delay("F1", 60), now="09:10")
    assert (problem.flights[0].phase, *times(problem)) == (Phase.DEPARTED, minute("08:55"), minute("09:55"))


def test_an_actual_arrival_holds_up_the_next_flight():
    landed = event("flight_arrived", flight="F1", arrival="10:20")
    assert broken(two_lines().problem(landed, arrives_late(5), now="10:20")) == ["turnaround"]


def test_in_a_replay_an_actual_time_after_now_is_an_estimate():
    tiny = Tiny().aircraft("A")
    tiny.flight("F1", "HUB", "OUT", "09:00", "10:00", "A", actual_departure="09:20", actual_arrival="10:30")
    assert (tiny.problem().flights[0].phase, *times(tiny.problem())) == (Phase.OPEN, minute("09:20"), minute("10:30"))
    assert tiny.problem(now="09:20").flights[0].phase == Phase.DEPARTED


def test_a_flight_that_returns_to_stand_is_open_again():
    left = event("flight_departed", flight="F1", departure="09:00")
    flight = (
        two_lines()
        .problem(left, event("flight_returned", flight="F1", earliest_departure="09:10"), now="09:15")
        .flights[0]
    )
    assert (flight.phase, flight.earliest) == (Phase.OPEN, minute("09:15"))


def test_a_diversion_adds_an_onward_flight_that_carries_the_delay_and_the_connections():
    diverted = event("flight_diverted", flight="F1", airport="STN", arrival="10:10", onward_minutes=25)
    tiny = two_lines().connection("F1", "F2")
    schedule, problem = applied(tiny, diverted, now="09:50"), tiny.problem(diverted, now="09:50")
    onward = schedule.flights[-1]
    assert (schedule.flights[0].destination, schedule.airports[-1].timezone) == ("STN", "Europe/London")
    assert (onward.id, onward.origin, onward.destination, onward.passengers) == ("F1-onward", "STN", "OUT", 80)
    assert schedule.connections[0].inbound == onward.id
    assert problem.aircraft[0].flights == (0, 4, 1)
    assert broken(problem, **{"F1-onward": {"departure": "10:40"}, "F2": {"departure": "11:35"}}) == []
    assert judge(problem, Plan()).cost.delay == 500


def test_later_news_of_a_diversion_replaces_the_onward_flight():
    first = event("flight_diverted", flight="F1", airport="STN", arrival="10:10", onward_minutes=25)
    home = event("flight_diverted", flight="F1", airport="HUB", arrival="10:30")
    schedule = applied(two_lines(), first, home, now="09:50")
    assert [(x.id, x.origin, x.destination) for x in schedule.flights[4:]] == [("F1-onward", "HUB", "OUT")]
    assert schedule.flights[4].standing_arrival == time("11:30")


@pytest.mark.parametrize(
    ("events", "field", "words"),
    [
        ([delay("F1", 5), delay("f2", 5)], "events[1].flight", 'did you mean "F2"'),
        ([event("crew_unavailable", crew="X", start="08:00", end="09:00")], "events[0].crew", "no crew member"),
        ([arrives_late(-60)], "events[0].arrival_delay_minutes", "not after its departure"),
        ([event("flight_departed", flight="F3", departure="10:00")], "events[0].departure", "send an estimate"),
        ([event("flight_arrived", flight="F3", arrival="09:30")], "events[0].arrival", "report the departure first"),
        ([EVERY_KIND[2], event("flight_cancelled", flight="F1")], "events[1].flight", "flight_returned"),
        ([event("flight_cancelled", flight="F1"), EVERY_KIND[2]], "events[1].flight", "is cancelled"),
        ([EVERY_KIND[4] | {"airport": "OUT"}], "events[0].airport", "destination"),
        ([EVERY_KIND[4] | {"airport": "Nowhere"}], "events[0].airport", "IATA"),
        ([EVERY_KIND[4] | {"onward_minutes": None}], "events[0].onward_minutes", "no block time"),
        ([EVERY_KIND[4] | {"flight": "F4"}], "events[0].flight", "flight_departed"),
    ],
)
def test_an_event_that_does_not_fit_is_refused_by_field(events, field, words):
    with pytest.raises(InputError) as refusal:
        applied(two_lines(), *events, now="09:30")
    (problem,) = refusal.value.problems
    assert problem.field == field
    assert words in problem.message


def test_a_retimed_flight_may_leave_early_and_its_delays_count_from_the_new_time():
    earlier = event("flight_retimed", flight="F1", departure="08:30", arrival="09:40")
    problem = two_lines().problem(earlier)
    assert times(problem) == (minute("08:30"), minute("09:40")) and broken(problem) == []
    flight = applied(two_lines(), earlier, delay("F1", 10)).flights[0]
    assert (flight.standing_departure, flight.original_departure) == (time("08:40"), time("09:00"))


def test_retiming_a_flight_that_has_left_does_not_move_it():
    events = event("flight_departed", flight="F1", departure="09:05")
    later = event("flight_retimed", flight="F1", departure="09:30", arrival="11:00")
    assert times(two_lines().problem(events, later, now="09:20")) == (minute("09:05"), minute("10:05"))


def test_a_reassigned_leg_breaks_both_lines_until_a_plan_mends_them():
    assert "location" in broken(two_lines().problem(event("flight_reassigned", flight="F1", aircraft="B")))
    with pytest.raises(InputError, match="no aircraft"):
        applied(two_lines(), event("flight_reassigned", flight="F1", aircraft="Z"))


def test_an_added_flight_needs_its_own_id_and_a_crew():
    route = {"origin": "HUB", "destination": "OUT", "departure": "13:00", "arrival": "14:00"}
    extra = event("flight_added", flight="F9", number="F9", aircraft="A", passengers=50, **route)
    assert broken(two_lines().problem(extra, extra)) == ["crew_complement"]
    with pytest.raises(InputError, match="another flight's id"):
        applied(two_lines(), extra | {"flight": "F1"})


def test_news_does_not_replace_news_that_was_sent_later():
    newer, older = (delay("F1", late) | {"sent_at": at(sent)} for late, sent in ((90, "07:50"), (20, "07:30")))
    assert applied(two_lines(), newer, older).flights[0].earliest_departure == time("10:30")
    assert applied(two_lines(), newer, delay("F1", 20)).flights[0].earliest_departure == time("09:20")


def test_an_aircraft_grounded_until_further_notice_is_unavailable_without_end():
    problem = two_lines().problem(event("aircraft_grounded", aircraft="A", start="08:00", id="aog"))
    (stored,) = problem.schedule.active_events
    assert (stored.type, stored.id, stored.end.year) == ("aircraft_unavailable", "aog", 2199)
    assert "from 08:00Z until further notice" in judge(problem, Plan()).violations[0].message


def test_maintenance_moves_at_its_length_and_the_event_can_be_sent_twice():
    tiny = two_lines().add("maintenance", aircraft="A", airport="HUB", start="12:00", end="14:00", latest_start="12:30")
    moved = event("maintenance_rescheduled", aircraft="A", previous_start=at("12:00"), start="18:00", airport="OUT")
    (task,) = tiny.problem(moved, moved).schedule.maintenance
    assert (task.airport, task.end, task.latest_start) == ("OUT", time("20:00"), time("18:30"))
    with pytest.raises(InputError, match=r"events\[0\].previous_start: .* its slots start at 2026-03-02T12:00"):
        tiny.problem(moved | {"previous_start": at("13:00")})
