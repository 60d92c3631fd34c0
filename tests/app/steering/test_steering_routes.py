"""Variants of a proposal, solving again from one, and spares."""

import pytest

from tests.app.harness import THOROUGH, ok, refused
from tests.tiny import at, delay, event, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="08:00", end="10:00")
OPTIONS = THOROUGH | {"levers": ["delay", "swap_aircraft"], "forbid": [{"type": "aircraft", "aircraft": "B"}]}


@pytest.fixture
def solved(service):
    """Action 1 gives F1 and F2 to C, and action 2 delays F4."""
    schedule_id = service.upload(two_lines().aircraft("C").aircraft("D", cost_per_block_hour=700))
    best = service.solve(schedule_id, GROUNDED, delay("F3", 30), **OPTIONS)["proposals"][0]
    assert [x["flights"] for x in best["actions"]] == [["F1", "F2"], ["F4"]]
    return schedule_id, best


def steer(service, proposal, **body):
    return service.client.post(f"/proposals/{proposal['id']}/solve", json=body)


def steered(service, proposal, **body):
    return service.finish(ok(steer(service, proposal, **body), 202)["job_id"])["proposals"][0]


def vary(service, proposal, **body):
    return service.client.post(f"/proposals/{proposal['id']}/variants", json=body)


def aircraft(proposal):
    return {x["after"]["aircraft"] for x in proposal["changes"] if x["flight"] in ("F1", "F2")}


def in_force(service, schedule_id):
    return service.get(f"/schedules/{schedule_id}/settings")["options_in_force"]


def test_without_an_action_what_has_to_happen_costs_its_saving_and_can_be_accepted(service, solved):
    schedule_id, best = solved
    variant = ok(vary(service, best, leave_out=[1]), 201)
    assert variant["feasible"] and aircraft(variant) == {"A"}
    assert variant["objective"] - best["objective"] == best["actions"][0]["saving"] > 0
    assert service.get(f"/proposals/{variant['id']}/duties")["duties"]
    ok(service.accept(variant))
    assert service.flights(schedule_id)["F1"]["planned_departure"] == at("10:00")
    summaries = [x["summary"] for x in service.get(f"/schedules/{schedule_id}/versions")["items"]]
    assert summaries[:2] == ["Accepted own version: retimed F1, F2 and F4", "A unavailable and F3 delayed 30 min"]


def test_a_change_on_top_of_a_plan_is_judged_and_not_repaired(service, solved):
    variant = ok(vary(service, solved[1], changes=[{"flight": "F1", "after": {"departure": at("09:30")}}]), 201)
    assert aircraft(variant) == {"C"} and {x["rule"] for x in variant["violations"]} == {
        "turnaround",
        "crew_connection",
    }
    refused(service.accept(variant), 409, "illegal_plan")
    assert refused(vary(service, solved[1], leave_out=[3]), 422, "invalid_input")["errors"][0]["field"] == "leave_out"


def test_a_ban_holds_for_later_messages_and_kept_actions_only_until_an_accept(service, solved):
    schedule_id, best = solved
    ban = {"type": "aircraft", "aircraft": "C", "flight": "F1"}
    assert aircraft(other := steered(service, best, forbid=[ban], keep_actions=[2])) == {"D"}
    assert service.get("/jobs", schedule_id=schedule_id)["items"][0]["summary"].endswith("30 min, solved again")
    assert [x["flight"] for x in in_force(service, schedule_id)["keep"]["changes"]] == ["F4"]
    news = {"schedule_id": schedule_id, "now": at("08:00"), "events": [delay("F3", 25)]}
    other = service.finish(service.post_disruption(news))["proposals"][0]
    assert aircraft(other) == {"D"} and other["changes"][-1]["after"]["departure"] == at("12:00")
    ok(service.accept(other))
    options = in_force(service, schedule_id)
    assert options["keep"] is None and len(options["forbid"]) == 2
    service.solve(schedule_id, now="12:00", **options)
    assert [x["aircraft"] for x in in_force(service, schedule_id)["forbid"]] == ["B"]


def test_a_ban_releases_a_kept_action_and_cannot_come_with_it(service, solved):
    ban = [{"type": "aircraft", "aircraft": "C", "flight": "F2"}]
    problem = refused(steer(service, solved[1], forbid=ban, keep_actions=[1]), 422, "invalid_input")
    assert "action 1 does something that is forbidden" in problem["detail"]
    assert aircraft(steered(service, steered(service, solved[1], keep_actions=[1]), forbid=ban)) == {"D"}
    problem = refused(steer(service, solved[1], forbid=[{"type": "crew", "crew": "X"}]), 422, "invalid_input")
    assert problem["errors"][0]["field"] == "forbid[0].crew"


def test_a_what_if_is_solved_again_as_a_what_if(service):
    schedule_id = service.upload(two_lines().aircraft("C"))
    best = service.solve(schedule_id, GROUNDED, what_if=True, **OPTIONS)["proposals"][0]
    other = steered(service, best, options=THOROUGH | {"levers": ["delay"]})
    assert (aircraft(best), aircraft(other), service.get(f"/schedules/{schedule_id}")["version"]) == ({"C"}, {"A"}, 1)
    refused(service.accept(other), 409, "what_if")


def test_spares_are_those_of_the_schedule_or_of_a_plan(service, solved):
    schedule_id, best = solved
    path = f"/schedules/{schedule_id}/spares"
    as_it_stands = service.get(path, flight="F1", now=at("08:00"))["spares"]
    assert [(x["aircraft"], x["replaces"]) for x in as_it_stands[:2]] == [("C", "A"), ("D", "A")]
    under_plan = service.get(f"/proposals/{best['id']}/spares", flight="F1")["spares"][0]
    assert (under_plan["aircraft"], under_plan["replaces"], under_plan["cost"]) == ("D", "C", 200)
    assert ok(vary(service, best, changes=under_plan["changes"]), 201)["feasible"]
    refused(service.client.get(path, params={"flight": "F9"}), 404, "not_found")


def test_kept_changes_cannot_be_a_default(service):
    settings = {"default_options": {"keep": {"changes": []}}}
    refused(
        service.client.put(f"/schedules/{service.upload(two_lines())}/settings", json=settings), 422, "invalid_input"
    )
