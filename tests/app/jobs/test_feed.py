"""Jobs under a feed of messages."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from sqlalchemy import text

from tests.app.harness import ENDLESS, QUICK, ok, refused
from tests.tiny import Tiny, at, delay, event

LEVERS = ["delay", "swap_aircraft"]


def airline():
    """`two_lines`, with numbers that messages can name."""
    tiny = Tiny().aircraft("AAAAA").aircraft("BBBBB").crew("P").crew("Q")
    tiny.flight("F1", "HUB", "OUT", "09:00", "10:00", "AAAAA", ["P"], number="ZZ1")
    tiny.flight("F2", "OUT", "HUB", "10:40", "11:40", "AAAAA", ["P"], number="ZZ2")
    tiny.flight("F3", "HUB", "FAR", "08:00", "09:00", "BBBBB", ["Q"], number="ZZ3")
    return tiny.flight("F4", "FAR", "HUB", "09:40", "10:40", "BBBBB", ["Q"], number="ZZ4")


def f3_left(minute):
    return f"MVT\nZZ3/02.BBBBB.HUB\nAD08{minute:02} EA09{minute:02} FAR"


@pytest.fixture
def schedule_id(service):
    return service.upload(airline())


def newest(service, schedule_id):
    return service.get(f"/schedules/{schedule_id}/proposals")


def jobs_of(service, schedule_id):
    return service.get("/jobs", schedule_id=schedule_id)["items"]


def test_routine_news_is_stored_and_opens_no_job(service, schedule_id):
    assert service.send(schedule_id, f3_left(0), "08:01", 200)["job_id"] is None
    assert service.flights(schedule_id)["F3"]["actual_departure"] == at("08:00")
    assert jobs_of(service, schedule_id) == service.get("/disruptions", schedule_id=schedule_id)["items"] == []
    refused(service.client.get(f"/schedules/{schedule_id}/proposals"), 404, "not_found")


def test_routine_news_leaves_the_running_job_alone_which_then_covers_it(service, schedule_id):
    job_id = service.start_long_job(schedule_id)
    assert service.send(schedule_id, f3_left(5), "08:06")["job_id"] == job_id
    answer = newest(service, schedule_id)
    assert (answer["job_id"], answer["status"], answer["schedule_version"], answer["covers_version"]) == (
        job_id,
        "running",
        2,
        3,
    )
    assert ok(service.accept(answer["proposals"][0]))["job_id"] is None


def test_news_of_a_flight_that_the_plan_changes_is_not_routine(service, schedule_id):
    first = service.solve(schedule_id, delay("F1", 30), levers=LEVERS)["job_id"]
    on_time = service.send(schedule_id, "MVT\nZZ2/02.AAAAA.OUT\nAD1040 EA1140 HUB", "10:41")
    assert on_time["job_id"] != first
    service.finish(on_time["job_id"])


def test_news_is_solved_with_the_controllers_options_over_the_schedules_defaults(service, schedule_id):
    path, defaults = f"/schedules/{schedule_id}/settings", {"freeze_minutes": 20, "costs": {"crew_change": 7}}
    ok(service.client.put(path, json={"default_options": defaults | QUICK}))
    service.solve(schedule_id, delay("F1", 30), levers=LEVERS, costs={"aircraft_change": 9}, seed=1, iterations=500)
    late = service.send(schedule_id, f3_left(30), "08:31")
    as_json = {"schedule_id": schedule_id, "now": at("08:32"), "events": [delay("F1", 40)]}
    for posted in (late, ok(service.client.post("/disruptions", json=as_json), 202)):
        options = service.get(f"/disruptions/{posted['id']}")["options"]
        assert (options["levers"], options["freeze_minutes"], options["seed"]) == (LEVERS, 20, None)
        assert (options["costs"]["crew_change"], options["costs"]["aircraft_change"]) == (7, 9)
    assert service.get(path)["options_in_force"] == options
    assert "cancel" in ok(service.client.put(path, json={}))["options_in_force"]["levers"]


def test_under_a_feed_every_job_answers_and_the_newest_answer_is_never_empty(service, schedule_id):
    ok(service.client.put(f"/schedules/{schedule_id}/settings", json={"default_options": QUICK}))
    job_ids, covered = set(), []
    for minute in range(11, 60):
        job_ids.add(service.send(schedule_id, f3_left(minute), f"08:{minute}")["job_id"])
        answer = newest(service, schedule_id)
        assert answer["proposals"] or not covered
        covered += [answer["covers_version"]] * bool(answer["proposals"])
    assert all(service.finish(job_id)["proposals"] for job_id in job_ids)
    assert covered == sorted(covered) and newest(service, schedule_id)["covers_version"] == 50
    assert [x["after"]["departure"] for x in newest(service, schedule_id)["proposals"][0]["changes"]] == [at("10:29")]


@contextmanager
def unanswered_job(service, context, schedule_id, *events):
    """It is running, and its search can publish nothing until the block ends."""
    with context.engine.connect() as connection:
        connection.execute(text("LOCK TABLE found_plans IN SHARE MODE"))
        job_id = service.disrupt(schedule_id, *events, time_budget_seconds=300, **ENDLESS)
        yield service.await_job(job_id, lambda job: job["status"] == "running")["id"]


def test_a_job_gives_way_only_once_it_has_answered_and_hands_its_plan_on(service, context, schedule_id):
    with unanswered_job(service, context, schedule_id, delay("F1", 30)) as first:
        [second] = {service.disrupt(schedule_id, delay("F3", minutes)) for minutes in (20, 30)}
        assert [job["status"] for job in jobs_of(service, schedule_id)] == ["queued", "running"]
    assert {change["flight"] for change in service.finish(second)["proposals"][0]["changes"]} == {"F2", "F4"}
    assert service.get(f"/jobs/{first}")["superseded_by"] == second
    with context.autocommit() as session:
        began_from = session.scalar(text("SELECT initial_proposal_id FROM jobs WHERE id = :id"), {"id": second})
    assert began_from == service.finish(first)["proposals"][0]["id"]


def test_a_job_gets_a_successor_if_its_plans_come_to_touch_what_was_taken_for_routine(service, context, schedule_id):
    away = event("crew_unavailable", crew="Q", start="09:30", end="09:50")
    with unanswered_job(service, context, schedule_id, away) as job_id:
        assert service.send(schedule_id, f3_left(5), "08:06")["job_id"] == job_id
    job = service.await_job(job_id, lambda job: job["superseded_by"])
    assert (job["covers_version"], service.cancel(job["superseded_by"])["schedule_version"]) == (2, 3)


def test_accepting_an_older_plan_opens_a_job_for_the_newer_events(service, schedule_id):
    older = service.solve(schedule_id, delay("F1", 30), levers=LEVERS)["proposals"][0]
    newer = service.disrupt(schedule_id, delay("F3", 30), levers=LEVERS)
    written = ok(service.accept(older, override=True))
    assert written["job_id"] not in (None, newer)
    best = service.finish(written["job_id"])["proposals"][0]
    assert [change["flight"] for change in best["changes"]] == ["F4"]
    assert ok(service.accept(best))["violations"] == []


def test_reports_that_wait_for_a_worker_share_a_job(keyed_service):
    client, key = keyed_service.client, {"Authorization": f"Bearer {keyed_service.keys['controller']}"}
    schedule_id = ok(client.post("/schedules", json=airline().json(), headers=key), 201)["id"]

    def post(*events, **options):
        body = {"schedule_id": schedule_id, "now": at("08:00"), "events": events, "options": options}
        return ok(client.post("/disruptions", json=body, headers=key), 202)["job_id"]

    first = post(delay("F1", 30))
    assert post(event("crew_unavailable", crew="P", start="09:00", end="12:00")) == first
    other = post(levers=LEVERS)
    job = ok(client.get(f"/jobs/{first}", headers=key))
    assert (job["schedule_version"], job["superseded_by"]) == (3, other)
    assert len(ok(client.get("/disruptions", params={"job_id": first}, headers=key))["items"]) == 2
    ok(client.delete(f"/schedules/{schedule_id}", headers=key), 204)


def test_a_patch_for_any_version_gets_through_a_feed(service, schedule_id):
    with ThreadPoolExecutor(3) as pool:
        feed = pool.map(lambda minute: service.send(schedule_id, f3_left(minute % 2), "08:05", 200), range(30))
        for passengers in range(15):
            update = {"flights": [{"id": "F3", "passengers": passengers}]}
            ok(service.client.patch(f"/schedules/{schedule_id}", json=update, headers={"If-Match": "*"}))
        list(feed)
    flight = service.flights(schedule_id)["F3"]
    assert flight["passengers"] == 14 and "actual_departure" in flight
