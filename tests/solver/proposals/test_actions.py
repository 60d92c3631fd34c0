"""Savings, steps, deadlines and cautions, and the plans that a controller is offered for them."""

from datetime import timedelta

import pytest

from solver import generate_airline, solve
from solver.model.changes import read_plan
from solver.model.prepare import prepare
from solver.proposals.answer import Answerer
from solver.rules.judge import judge
from solver.study.disruptions import flight_delays, hub_closed, unavailable_resources
from tests.solver.proposals.test_explanation import describe, reasons
from tests.solver.proposals.test_ranking import answer, both
from tests.tiny import Tiny, delay, event, time, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="14:00")
SICK = event("crew_unavailable", crew="P", start="05:00", end="05:00+1")


def with_holds(**options):
    """Holding F5 saves 4,500, and holding F6 300."""
    tiny = two_lines()
    for flight, tail, pilot, passengers in (("F5", "C", "R", 23), ("F6", "D", "S", 2)):
        tiny.aircraft(tail).crew(pilot).flight(flight, "HUB", "OUT", "12:20", "13:20", tail, [pilot])
        tiny.connection("F2", flight, passengers)
    hold = {"departure": "12:32"}
    return answer(tiny.problem(delay("F2", 22), **options), {"F5": hold, "F6": hold}).proposals


def test_the_recommended_plan_leaves_out_an_action_that_saves_too_little():
    best, plain = with_holds()[:2]
    assert [x.saving for x in best.actions] == [4500, 300] and not best.recommended
    assert (plain.label, plain.recommended, [x.flights for x in plain.actions]) == ("no fiddling", True, [["F5"]])


@pytest.mark.parametrize(("least", "actions"), [(0, 2), (300, 2), (301, 1), (5000, 0)])
def test_the_threshold_can_be_set(least, actions):
    assert [len(x.actions) for x in with_holds(min_saving=least) if x.recommended] == [actions]


def test_a_swap_that_saves_little_over_waiting_is_fiddling_too():
    tiny = two_lines(costs={"aircraft_change": 20}).aircraft("C")
    offered = answer(tiny.problem(GROUNDED | event("aircraft_unavailable", end="09:05")), both(aircraft="C")).proposals
    assert [(x.kpis.aircraft_changes, x.recommended) for x in offered] == [(2, False), (0, True)]


def test_the_simplest_plan_calls_the_standby_and_cancels_nothing():
    """A relay of two pilots is cheaper than the call-out."""
    tiny = two_lines().crew("S").add("crew_standbys", crew="S", start="05:00", end="12:00", cost=750)
    tiny.crew("R", end_location="OUT").crew("T", "OUT", end_location="HUB").aircraft("C").aircraft("D", "OUT")
    tiny.flight("F5", "HUB", "OUT", "16:00", "17:00", "C", ["R"]).flight(
        "F6", "OUT", "HUB", "16:00", "17:00", "D", ["T"]
    )
    forbid = [{"type": "crew", "crew": who, "flight": flight} for who, flight in (("R", "F2"), ("T", "F1"))]
    offered = solve(tiny.json(), tiny.disruption(SICK, now="05:00", seed=1, iterations=20_000, forbid=forbid)).proposals
    simplest = next(x for x in offered if x.label == "simplest")
    assert offered[0].kpis.crew_affected > simplest.kpis.crew_affected == 2
    assert simplest.kpis.cancelled_flights == 0 and [x.crew for x in simplest.activities] == ["S"]


def test_a_plan_that_cancels_more_is_not_called_the_simplest():
    problem = two_lines().aircraft("C").aircraft("D", "OUT", end_location="HUB").problem(GROUNDED)
    assert "simplest" not in [x.label for x in answer(problem, both(aircraft="C"), both(cancelled=True)).proposals]


def test_two_changes_that_are_both_needed_for_one_connection_are_one_action():
    tiny = Tiny().aircraft("A", "OUT").crew("P", "OUT")
    tiny.flight("F2", "OUT", "HUB", "10:40", "11:40", "A", ["P"], planned_departure="11:10")
    tiny.aircraft("C").crew("R").flight("F5", "HUB", "OUT", "12:20", "13:20", "C", ["R"])
    problem = tiny.connection("F2", "F5", 23).problem()
    proposal = describe(problem, F2={"departure": "11:00"}, F5={"departure": "12:30"})
    assert [(x.flights, x.saving) for x in proposal.actions] == [(["F2", "F5"], 23 * 200 + 400 - 100)]


def test_a_smaller_type_is_named_with_the_seats_that_it_loses():
    proposal = describe(
        two_lines().type("PROP", seats=70).aircraft("C", type="PROP").problem(GROUNDED), F1={"aircraft": "C"}
    )
    assert (proposal.kpis.type_changes, proposal.kpis.spilled_passengers) == (1, 10)
    assert [x.message for x in proposal.cautions] == [
        "F1 has no seat for 10 passengers on C",
        "F1 goes from the JET (100 seats) to the PROP (70 seats)",
    ]
    assert proposal.actions[0].summary == "Change type on F1" and "swapped with C (PROP)" in proposal.changes[0].reason


@pytest.mark.parametrize(
    ("departure", "cautions"), [("17:29", []), ("17:30", ["P ends F2 30 min from the duty's limit"])]
)
def test_a_duty_within_30_minutes_of_its_limit_is_pointed_out(departure, cautions):
    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "12:00", "A", ["P"])
    proposal = describe(
        tiny.flight("F2", "OUT", "HUB", "17:00", "20:00", "A", ["P"]).problem(), F2={"departure": departure}
    )
    assert [x.message for x in proposal.cautions] == cautions and proposal.kpis.tight_duties == len(cautions)


def test_the_airline_is_back_on_plan_when_the_last_changed_flight_lands():
    proposal = describe(two_lines().aircraft("C").problem(GROUNDED), **both(aircraft="C"))
    assert (proposal.back_on_plan, proposal.kpis.minutes_until_on_plan) == (time("11:40"), 220)
    assert (proposal.kpis.aircraft_affected, proposal.kpis.crew_affected) == (2, 0)


def test_a_flight_that_leaves_sooner_says_what_makes_it():
    tiny = (
        Tiny()
        .aircraft("A")
        .crew("P")
        .flight("F1", "HUB", "OUT", "09:00", "10:00", "A", ["P"], planned_departure="09:30")
    )
    tiny.flight("F2", "OUT", "HUB", "10:30", "11:30", "A", ["P"], planned_departure="11:00")
    sooner = {"F1": {"departure": "09:00"}, "F2": {"departure": "10:30"}}
    assert reasons(tiny.problem(), **sooner)["F2"].endswith("to win back delay")
    told = reasons(tiny.problem(event("crew_unavailable", crew="P", start="11:50", end="20:00")), **sooner)
    assert told["F1"].endswith("so that A is in time for F2")
    assert "because otherwise P is unavailable from 11:50Z" in told["F2"]


@pytest.mark.parametrize(
    ("changes", "deadline"),
    [
        (both(cancelled=True), "09:00"),
        ({"F2": {"departure": "11:00"}}, "10:40"),
        (both(aircraft="C"), "08:30"),
        (both(crew=["R"]), "06:30"),
    ],
)
def test_an_action_is_due_before_its_flight_leaves_and_with_notice_for_its_crew(changes, deadline):
    proposal = describe(two_lines().aircraft("C").crew("R").problem(now="05:00"), **changes)
    assert proposal.decide_by == proposal.actions[0].decide_by == time(deadline)


def test_a_plan_that_needs_a_later_report_is_due_before_the_crew_set_off():
    tiny = Tiny().aircraft("A").crew("P").flight("F1", "HUB", "OUT", "09:00", "12:00", "A", ["P"])
    problem = tiny.flight("F2", "OUT", "HUB", "18:00", "21:00", "A", ["P"]).problem(now="05:00")
    assert describe(problem, F1={"departure": "09:30"}, F2={"departure": "18:30"}).decide_by == time("06:30")


@pytest.fixture(scope="module", params=[flight_delays, unavailable_resources, hub_closed])
def solved(request):
    airline = generate_airline(seed=3, flights_per_day=120, days=2)
    disruption = request.param(airline, min(x.departure for x in airline.flights) + timedelta(hours=3), 2)
    disruption = disruption.but(options=disruption.options.but(seed=1, iterations=30_000))
    return airline, disruption, solve(airline, disruption).proposals


def test_a_saving_is_what_leaving_the_action_out_costs(solved):
    airline, disruption, (best, *_) = solved
    problem = prepare(airline, disruption)
    answerer, whole = Answerer(problem), read_plan(problem, best.changes, best.ferries)
    places = {flight.id: index for index, flight in enumerate(problem.flights)}
    for action in best.actions:
        legs = [places[x] for x in action.flights] + [len(places) + x for x in action.ferries]
        dearer = judge(problem, answerer.without(whole, legs)).objective - best.objective
        assert action.saving == dearer if not action.required else action.saving <= dearer


def test_a_long_action_is_told_in_short_steps_that_keep_each_aircrafts_order(solved):
    for proposal in solved[2]:
        changes = {x.flight: x for x in proposal.changes}
        for action in proposal.actions:
            assert bool(action.steps) == (len(action.flights) + len(action.ferries) > 12)
            told, due = [x for step in action.steps for x in step.flights], {}
            assert not action.steps or sorted(told) == sorted(action.flights)
            for step in action.steps:
                assert len(step.flights) + len(step.ferries) <= 12
                times = [
                    (x.after.aircraft, min(x.before.departure, x.after.departure))
                    for x in map(changes.get, step.flights)
                ]
                assert all(due.get(aircraft, moment) <= moment for aircraft, moment in times)
                due |= dict(sorted(times))


def test_a_plan_still_holds_at_its_deadline(solved):
    airline, disruption, proposals = solved
    schedule = prepare(airline, disruption).schedule
    for proposal in proposals:
        problem = prepare(schedule, disruption.but(events=[], now=proposal.decide_by or disruption.now))
        assert judge(problem, read_plan(problem, proposal.changes, proposal.ferries)).legality == proposal.legality
