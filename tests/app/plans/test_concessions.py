from datetime import UTC, datetime, timedelta

from solver.model.fields import iso
from tests.app.harness import ok, refused
from tests.tiny import Tiny, delay, event, two_lines

GROUNDED = event("aircraft_unavailable", aircraft="A", start="10:10", end="10:00+4")


def conceding(service):
    schedule_id = service.upload(
        two_lines().add("maintenance", aircraft="A", airport="HUB", start="12:00", end="14:00")
    )
    return schedule_id, service.solve(schedule_id, GROUNDED, now="10:05", levers=["delay", "cancel"])["proposals"][0]


def commitments(service, schedule_id):
    schedule = service.get(f"/schedules/{schedule_id}")
    ends = [schedule[name][0]["end_location"] for name in ("aircraft", "crew")]
    return *ends, schedule["maintenance"][0].get("slot_released")


def test_a_concession_needs_an_override_and_is_then_not_asked_for_again(service):
    schedule_id, best = conceding(service)
    assert "with the agreement of fleet planning" in refused(service.accept(best), 409, "illegal_plan")["detail"]
    ok(service.accept(best, override=True))
    assert commitments(service, schedule_id) == ("OUT", "OUT", True)
    assert (
        service.get(f"/schedules/{schedule_id}/versions")["items"][0]["details"]["concessions"] == best["concessions"]
    )
    later = service.solve(schedule_id, delay("F4", 10), now="10:10")["proposals"][0]
    assert later["feasible"] and later["cost"]["concessions"] == 0


def test_a_revert_takes_the_concessions_back(service):
    schedule_id, best = conceding(service)
    version = ok(service.accept(best, override=True))["version"]
    ok(service.client.post(f"/schedules/{schedule_id}/versions/{version}/revert"))
    assert commitments(service, schedule_id) == ("HUB", "HUB", None)


def test_an_override_by_hand_releases_only_what_the_change_gives_up(service):
    schedule_id = service.upload(
        two_lines().add("maintenance", aircraft="A", airport="HUB", start="12:00", end="14:00")
    )
    service.solve(schedule_id, delay("F2", 60))
    change = {
        "now": "2026-03-02T08:00:00Z",
        "changes": [{"flight": "F4", "after": {"cancelled": True}}],
        "override": True,
    }
    ok(service.client.post(f"/schedules/{schedule_id}/changes", json=change))
    assert commitments(service, schedule_id) == ("HUB", "HUB", None)
    assert service.get(f"/schedules/{schedule_id}")["aircraft"][1]["end_location"] == "FAR"


def test_the_csv_lists_the_concessions(service):
    text = service.client.get(f"/proposals/{conceding(service)[1]['id']}/csv").text
    assert "A ends at OUT instead of HUB (fleet planning)" in text


def test_hold_or_divert_heads_the_answer(service):
    closed = event("airport_closed", airport="OUT", start="09:45", end="11:00")
    answer = service.solve(service.upload(two_lines()), closed, now="09:30")
    assert [(x["check"], x["flight"]) for x in answer["alerts"]] == [("hold_or_divert", "F1")]
    assert list(answer).index("alerts") < list(answer).index("baseline")


def test_on_the_live_clock_a_swap_can_still_be_accepted_a_few_minutes_later(service):
    now = datetime.now(UTC)
    soon, later, much_later, accepted = (iso(now + timedelta(minutes=x)) for x in (10, 70, 600, 4))
    tiny = Tiny().aircraft("A", end_location="HUB").aircraft("B", end_location="OUT")
    schedule_id = service.upload(tiny.flight("F1", "HUB", "OUT", soon, later, "A"))
    grounded = {"type": "aircraft_unavailable", "aircraft": "A", "start": iso(now), "end": much_later}
    job_id = service.post_disruption(
        {"schedule_id": schedule_id, "events": [grounded], "options": {"iterations": 2000}}
    )
    best = service.finish(job_id)["proposals"][0]
    assert best["changes"][0]["after"]["aircraft"] == "B"
    ok(service.accept(best, now=accepted))
