from concurrent.futures import ThreadPoolExecutor

from sqlalchemy import text

from tests.app.harness import ENDLESS, ok, refused, running
from tests.tiny import at, delay, event, two_lines


def test_a_cancelled_job_keeps_its_best_which_can_be_accepted(service):
    job_id = service.start_long_job(service.upload(two_lines()))
    assert service.get(f"/jobs/{job_id}/proposals")["status"] == "running"
    job = service.cancel(job_id)
    assert (job["status"], running(job)) == ("cancelled", [])
    assert service.cancel(job_id) == job
    ok(service.accept(service.get(f"/jobs/{job_id}/proposals")["proposals"][0]))


def test_a_job_that_has_succeeded_cannot_be_cancelled(service):
    job_id = service.solve(service.upload(two_lines()), delay("F1", 30))["job_id"]
    refused(service.client.post(f"/jobs/{job_id}/cancel"), 409, "job_finished")


def test_accepting_an_interim_proposal_ends_its_job(service):
    job_id = service.start_long_job(service.upload(two_lines()))
    ok(service.accept(service.get(f"/jobs/{job_id}/proposals")["proposals"][0]))
    assert service.get(f"/jobs/{job_id}")["status"] == "succeeded"


def test_a_new_disruption_supersedes_the_running_job_and_a_what_if_does_not(service):
    schedule_id = service.upload(two_lines())
    first = service.start_long_job(schedule_id)
    service.solve(schedule_id, delay("F3", 90), what_if=True)
    assert service.get(f"/jobs/{first}")["status"] == "running"
    successor = service.solve(schedule_id, delay("F3", 30))
    job = service.get(f"/jobs/{first}")
    assert (job["status"], job["superseded_by"]) == ("superseded", successor["job_id"])
    assert service.get(f"/jobs/{first}/proposals")["proposals"]
    assert {change["flight"] for change in successor["proposals"][0]["changes"]} == {"F2", "F4"}


def test_a_successor_begins_from_the_best_plan_so_far(service):
    schedule_id = service.upload(two_lines().aircraft("C"))
    grounded = event("aircraft_unavailable", aircraft="A", start="08:00", end="23:00")
    first = service.disrupt(schedule_id, grounded, time_budget_seconds=300, **ENDLESS)
    service.await_job(first, lambda job: job["progress"] and job["progress"][-1]["recovery"] < 1000)
    answer = service.solve(schedule_id, iterations=1)
    assert {change["after"]["aircraft"] for change in answer["proposals"][0]["changes"]} == {"C"}
    assert answer["baseline"]["objective"] > 1000


def test_a_burst_of_fifty_events_gives_one_final_answer(service):
    schedule_id = service.upload(two_lines())
    for minutes in range(1, 50):
        service.disrupt(schedule_id, delay("F1", minutes), time_budget_seconds=300, **ENDLESS)
    best = service.solve(schedule_id, delay("F3", 30))["proposals"][0]
    assert [change["after"]["departure"] for change in best["changes"]] == [at("11:19"), at("12:00")]
    statuses = [job["status"] for job in service.get("/jobs", schedule_id=schedule_id)["items"]]
    assert statuses == ["succeeded"] + ["superseded"] * (len(statuses) - 1)


def test_a_long_poll_ends_at_its_limit_at_news_or_with_the_job(service):
    job_id = service.start_long_job(service.upload(two_lines()))
    path = f"/jobs/{job_id}"
    assert service.get(path, wait=0.2)["status"] == service.get(path, wait=60, after=0)["status"] == "running"
    with ThreadPoolExecutor(60) as pool:  # more than the API has threads
        waiting = [pool.submit(service.get, path, wait=60) for _ in range(60)]
        service.cancel(job_id)
        assert {future.result()["status"] for future in waiting} == {"cancelled"}
    refused(service.client.get("/jobs/nothing?wait=60"), 404, "not_found")


def test_every_job_gets_a_start_before_any_keeps_a_second(service):
    schedule_id = service.upload(two_lines())
    first = service.start_long_job(schedule_id)
    second = service.start_long_job(schedule_id, starts=1, what_if=True)
    assert [start["number"] for start in running(service.get(f"/jobs/{first}"))] == [0]
    third = service.solve(schedule_id, delay("F3", 30), what_if=True)  # no worker is spare, yet it gets a turn
    assert third["status"] == "succeeded"
    service.cancel(second)
    service.await_job(first, lambda job: len(running(job)) == 2)
    service.cancel(first)


def test_a_seed_and_iterations_repeat_a_job(service):
    schedule_id, options = service.upload(two_lines()), {"seed": 3, "iterations": 2000, "time_budget_seconds": 60}
    jobs = [service.disrupt(schedule_id, delay("F1", 150), what_if=True, **options) for _ in range(2)]
    one, other = ([x | {"id": ""} for x in service.finish(job_id)["proposals"]] for job_id in jobs)
    assert one == other


def test_a_job_whose_starts_always_crash_fails_and_says_so(service, context):
    schedule_id = service.upload(two_lines())
    with context.transaction() as session:  # the API has it parsed, but no worker can read it
        spoiling = text("UPDATE schedule_versions SET snapshot = 'x' WHERE schedule_id = :id")
        session.execute(spoiling, {"id": schedule_id})
    answer = service.solve(schedule_id, delay("F1", 30))
    assert (answer["status"], answer["proposals"]) == ("failed", [])
    assert "crashed 3 times" in service.get(f"/jobs/{answer['job_id']}")["error"]
