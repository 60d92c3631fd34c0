"""Faulty data and missing messages, from the problem to the answer."""

from collections import Counter

import pytest

from solver import solve
from solver.model.problem import Phase
from solver.model.rules import RuleOverrides, Rules
from solver.rules.accept import apply_plan
from solver.rules.judge import assess
from solver.solving import search
from tests.tiny import Tiny, at, broken, delay, event, plan, time, two_lines


def answer(tiny, *events, **options):
    return solve(tiny.schedule(), tiny.disruption(*events, **{"seed": 1, "iterations": 5000} | options))


def best(tiny, *events, **options):
    return answer(tiny, *events, **options).proposals[0]


def after(proposal):
    return {
        x.flight: None if x.after.cancelled else (f"{x.after.departure:%H:%M}", x.after.aircraft, *x.after.crew)
        for x in proposal.changes
    }


def still_open(problem):
    return [x.id for x in problem.flights if x.phase == Phase.OPEN]


CLOSED = event("airport_closed", airport="OUT", start="09:45", end="11:00")


@pytest.mark.parametrize("now", ["09:30", "10:50"])
def test_a_flight_that_would_land_in_a_closure_is_expected_at_its_end(now):
    result = answer(two_lines(), CLOSED, now=now)
    (alert,) = result.alerts
    assert (alert.check, alert.flight, alert.airport) == ("hold_or_divert", "F1", "OUT")
    assert alert.message.startswith("F1 must hold or divert") and "expected at 11:00Z" in alert.message
    assert all(x.warnings[0] == alert for x in (result.baseline, *result.proposals))
    assert after(result.proposals[0]) == {"F2": ("11:30", "A", "P")}


@pytest.mark.parametrize(
    "news",
    [
        event("flight_arrived", flight="F1", arrival="09:50"),
        event("flight_diverted", flight="F1", airport="HUB", arrival="10:20"),
        event("flight_delay", flight="F1", arrival_delay_minutes=70),
        CLOSED | {"movements": "departures"},
    ],
)
def test_until_news_says_otherwise(news):
    assert (
        two_lines()
        .problem(CLOSED | {"id": "fog"}, news | ({"id": "fog"} if "movements" in news else {}), now="09:55")
        .alerts
        == ()
    )


def test_an_accept_does_not_fix_the_expected_arrival():
    problem = two_lines().problem(CLOSED, now="09:30")
    accepted = apply_plan(problem.schedule, assess(problem, plan(problem, F2={"departure": "11:30"})))
    assert accepted.flights[0].standing_arrival == time("10:00")


def test_a_landing_in_a_curfew_is_an_alert():
    tiny = two_lines().airport("OUT", curfews=[{"start": "09:50", "end": "10:20"}])
    assert [x.check for x in answer(tiny, now="09:30").alerts] == ["lands_in_curfew"]


def out_from(start, **who):
    return event(f"{next(iter(who))}_unavailable", start=start, end="23:00", **who)


def test_a_swap_takes_time():
    tiny = two_lines().aircraft("C")
    swapped = best(tiny, out_from("09:00", aircraft="A"), now="09:00")
    assert after(swapped)["F1"] == ("09:30", "C", "P")
    assert "waits 30 min for the swap" in swapped.changes[0].reason
    assert (
        after(best(tiny, out_from("09:00", aircraft="A"), now="09:00", rules={"swap_notice_minutes": 0}))["F1"][0]
        == "09:00"
    )
    problem = tiny.problem(now="08:45")
    assert broken(problem, F1={"aircraft": "C"}, F2={"aircraft": "C"}) == ["too_early"]


def test_an_accepted_swap_cannot_be_brought_forward_by_the_next_plan():
    problem = two_lines().aircraft("C").problem(now="09:00")
    swap = plan(problem, F1={"aircraft": "C", "departure": "09:30"}, F2={"aircraft": "C", "departure": "11:00"})
    accepted = apply_plan(problem.schedule, assess(problem, swap))
    again = solve(accepted, {"now": at("09:01"), "events": [], "options": {"iterations": 2000}})
    assert again.proposals[0].changes == []


def test_a_ferry_takes_time():
    tiny = (
        Tiny().aircraft("A", "OUT", end_location="OUT").aircraft("B").flight("F1", "OUT", "HUB", "09:00", "10:00", "A")
    )
    rescued = best(tiny, out_from("08:00", aircraft="A"))
    assert [x.departure for x in rescued.ferries] == [time("09:00")] and after(rescued) == {"F1": ("10:30", "B")}


def test_nobody_flies_without_a_briefing():
    tiny = Tiny({"swap_notice_minutes": 0}).aircraft("A").crew("P").crew("Q", reported_at="07:50")
    tiny.flight("F1", "HUB", "OUT", "08:00", "09:00", "A", "P").flight("F2", "OUT", "HUB", "10:00", "11:00", "A", "P")
    tiny.aircraft("B").flight("F3", "HUB", "OUT", "13:00", "14:00", "B", "Q")
    replaced = best(tiny, out_from("06:00", crew="P"))
    assert after(replaced)["F1"] == ("08:20", "A", "Q") and "for Q to be briefed" in replaced.changes[0].reason


def test_a_briefing_is_never_longer_than_the_airlines_own_report_time():
    assert broken(two_lines(rules={"report_minutes": 20}).problem(now="08:45")) == []


def test_any_rule_can_be_overridden_for_one_disruption():
    assert RuleOverrides.model_fields.keys() == Rules.model_fields.keys()
    grounded = event("aircraft_unavailable", aircraft="A", start="10:10", end="15:00")
    options = {"now": "10:05", "levers": ["delay", "cancel"]}
    assert after(best(two_lines(), grounded, rules={"max_delay_minutes": 300}, **options)) == {
        "F2": ("15:00", "A", "P")
    }
    assert after(best(two_lines(), grounded, **options)) == {"F2": None}


@pytest.mark.parametrize(("who", "taker"), [({"aircraft": "A"}, ("C", "P")), ({"crew": "P"}, ("A", "S"))])
def test_whoever_is_reported_out_just_after_a_departure_time_has_not_left(who, taker):
    tiny = two_lines().aircraft("C").crew("S", reported_at="09:05")
    result = answer(tiny, out_from("09:05", **who), now="09:05")
    assert [(x.check, x.flight) for x in result.alerts] == [("assumed_not_departed", "F1")]
    assert "assumed not to have left" in result.alerts[0].message
    assert after(result.proposals[0])["F1"] == ("09:35", *taker)
    assert "F1" in still_open(tiny.problem(out_from("09:05", **who), now="09:50"))


def test_but_has_if_a_message_says_so_or_it_is_much_later():
    left = event("flight_departed", flight="F1", departure="09:01")
    problem = two_lines().problem(left, out_from("09:05", aircraft="A"), now="09:05")
    assert "F1" not in still_open(problem) and not problem.alerts
    problem = two_lines().problem(out_from("09:40", aircraft="A"), now="09:40")
    assert "F1" not in still_open(problem) and [x.check for x in problem.alerts] == ["assumed_departed"]


def with_yesterday(second_origin="OUT", second_departure="10:40-1", **first):
    tiny = two_lines().flight("Y1", "HUB", "OUT", "09:00-1", "10:00-1", "A", "P", **first)
    return tiny.flight("Y2", second_origin, "HUB", second_departure, "11:40-1", "A", "P")


@pytest.mark.parametrize(
    "tiny",
    [
        with_yesterday(second_origin="FAR"),
        with_yesterday(second_departure="09:30-1"),
        with_yesterday(cancelled=True),
        with_yesterday(actual_departure="10:00-1", actual_arrival="11:00-1"),
        with_yesterday().add("crew_absences", crew="P", start="08:00-1", end="12:00-1"),
    ],
)
def test_a_fault_in_yesterdays_rows_is_only_a_warning(tiny):
    proposal = best(tiny)
    assert (proposal.feasible, proposal.changes, proposal.cost.recovery) == (True, [], 0) and proposal.warnings


def test_this_mornings_fault_is_too_but_news_reopens_a_flight():
    tiny = Tiny().aircraft("A").flight("F1", "HUB", "OUT", "06:00", "07:00", "A")
    assert still_open(tiny.flight("F2", "OUT", "HUB", "06:50", "07:50", "A").problem()) == []
    assert still_open(tiny.problem(event("flight_delay", flight="F1", arrival_delay_minutes=90))) == ["F2"]
    assert "F2" in still_open(two_lines().problem(event("flight_cancelled", flight="F1"), now="10:45"))


def test_a_delay_that_was_accepted_without_its_knock_on_still_holds_the_next_flight_back():
    tiny = Tiny().aircraft("A").flight("F1", "HUB", "OUT", "06:00", "07:00", "A", planned_departure="07:20")
    assert still_open(tiny.flight("F2", "OUT", "HUB", "07:40", "08:40", "A").problem()) == ["F2"]


def test_a_gap_in_the_future_is_mended_and_the_reason_says_whose_it_is():
    tiny = two_lines().flight("F5", "FAR", "HUB", "17:00", "18:00", "A", "P")
    mended = best(tiny, delay("F3", 20))
    assert mended.feasible
    reasons = {getattr(x, "flight", "ferry"): x.reason for x in (*mended.changes, *mended.ferries)}
    assert "mends a gap that the schedule came with: A is at HUB, and F5 leaves from FAR" in reasons["ferry"]
    assert "came with" not in reasons["F4"]
    caused = best(two_lines(), event("flight_cancelled", flight="F1"))
    assert not [x for x in (*caused.changes, *caused.ferries) if "came with" in x.reason]


def a_wave(flights, **arguments):
    tiny = Tiny(**arguments)
    for number in range(flights):
        tiny.aircraft(f"A{number}").flight(f"F{number}", "HUB", "OUT", "09:00", "10:00", f"A{number}")
    return tiny


def departures(proposal, flights):
    return sorted([x[0] for x in after(proposal).values()] + ["09:00"] * (flights - len(proposal.changes)))


def test_an_airports_everyday_limit_counts_in_its_own_hours():
    tiny = a_wave(5).airport("HUB", timezone="Asia/Kolkata", departures_per_hour=3)
    assert Counter(departures(best(tiny), 5)) == {"09:00": 3, "09:30": 2}


def test_an_airport_reopens_at_an_even_pace():
    closed = event("airport_closed", airport="HUB", start="08:30", end="09:30", reopening_departures_per_hour=12)
    result = answer(a_wave(19), closed, iterations=30_000)
    every_five_minutes = [f"{(570 + 5 * x) // 60:02}:{(570 + 5 * x) % 60:02}" for x in range(19)]
    assert departures(result.baseline, 19) == departures(result.proposals[0], 19) == every_five_minutes
    assert any("which is reopening" in x.reason for x in result.proposals[0].changes)


def test_a_plan_can_have_a_ferry_for_every_aircraft():
    tiny, events = a_wave(40), [event("flight_cancelled", flight=f"F{x}") for x in range(40)]
    for number in range(40):
        tiny.flight(f"G{number}", "OUT", "HUB", "15:00", "16:00", f"A{number}")
    (found, *_) = search(tiny.problem(*events, seed=1, iterations=20_000, proposals=1))
    assert (found.fault, len(found.plan.ferries)) == (0, 40)


def test_a_deadhead_is_found_on_a_flight_that_is_many_hours_late():
    tiny = Tiny({"max_delay_minutes": 720}).aircraft("A").aircraft("B").aircraft("C", "FAR").aircraft("D", "OUT")
    tiny.crew("P").crew("Q", "FAR").flight("F1", "HUB", "OUT", "09:00", "10:00", "A", "P")
    tiny.flight("F2", "FAR", "HUB", "12:30", "13:30", "C", "Q").flight("F3", "HUB", "OUT", "15:00", "16:00", "B", "Q")
    tiny.flight("F4", "OUT", "FAR", "18:00", "19:00", "D", "Q").aircraft("E", end_location="HUB")
    schedule = tiny.json()
    schedule["aircraft"][1]["end_location"] = "HUB"
    events = [event("airport_closed", airport="HUB", start="08:30", end="14:30", movements="departures")]
    events.append(event("flight_cancelled", flight="F3"))
    proposal = solve(schedule, tiny.disruption(*events, seed=1, iterations=5000)).proposals[0]
    assert proposal.feasible and not proposal.ferries and proposal.changes[0].after.deadheads == ["Q"]
