"""A database that release 1.0.0 wrote is opened, and its work carried on."""

import pytest
from redis import Redis
from rq import Queue
from rq.serializers import JSONSerializer

from solver.search.start import warm_up
from tests.app.harness import Command, ok, refused, running
from tests.release.recordings import SERVED, lost

ANSWERS = SERVED["answers"]


def test_everything_reads_back_as_the_release_served_it(upgraded):
    assert [x for path, answer in ANSWERS.items() for x in lost(answer, ok(upgraded.client.get(path)), path)] == []


def test_the_comparison_allows_new_fields_and_nothing_else():
    recorded = {"a": [{"b": 1}], "c": None}
    assert lost(recorded, {"a": [{"b": 1, "new": 2}], "c": None, "new": 3}) == []
    assert lost(recorded, {"a": [{"b": 2}]}) == [".c", ".a[0].b"]
    assert lost(recorded, {"a": [], "c": 0}) == [".a", ".c"]


def test_a_key_still_works_and_a_revoked_one_does_not(upgraded):
    assert upgraded.get("/whoami")["name"] == "night-desk"
    for key in (SERVED["revoked_key"], "skymend_unknown"):
        refused(upgraded.client.get("/whoami", headers={"Authorization": f"Bearer {key}"}), 401, "unauthorized")


def test_a_retry_across_the_upgrade_opens_no_second_job(upgraded):
    assert ok(upgraded.client.post("/disruptions", **SERVED["queued_by"]), 202)["job_id"] == SERVED["queued_job"]


@pytest.fixture(scope="module")
def working(upgrade):
    """A copy with a worker. Redis still has the release's task for the queued job, and has lost the other's."""
    warm_up()
    with upgrade() as service:
        with Redis.from_url(service.settings["redis_url"]) as redis:
            job_id, queue = SERVED["queued_job"], Queue("skymend-first", redis, serializer=JSONSerializer)
            redis.flushdb()
            queue.enqueue_call("app.worker.solving.solve_start", (job_id, 0), job_id=f"{job_id}-0", ttl=3600)
        with Command("worker", **service.settings) as worker:
            yield service
        assert "Traceback" not in worker.output and "crashed" not in worker.output


def test_the_queued_job_is_solved(working):
    answer = working.finish(SERVED["queued_job"])
    assert (answer["status"], answer["proposals"][0]["feasible"]) == ("succeeded", True)


def test_the_interrupted_job_resumes_from_its_stored_plans(working):
    job_id = SERVED["interrupted_job"]
    working.await_job(job_id, running)
    before = ANSWERS[f"/jobs/{job_id}/proposals"]
    assert working.cancel(job_id)["status"] == "cancelled"
    after = working.finish(job_id)
    assert after["revision"] > before["revision"] + 1  # a new answer, as well as the new status
    assert after["proposals"][0]["objective"] <= before["proposals"][0]["objective"]


def test_the_accept_can_be_reverted(working):
    path, version = f"/schedules/{SERVED['accept']['schedule_id']}", SERVED["accept"]["version"]
    assert ok(working.client.post(f"{path}/versions/{version}/revert"))["version"] == version + 1
    before, accepted = (ANSWERS[f"{path}?version={x}"]["flights"] for x in (version - 1, version))
    assert before != accepted
    assert working.get(path)["flights"] == working.get(path, version=version - 1)["flights"]


def test_the_finished_jobs_proposal_can_be_exported_and_accepted(working):
    job = ANSWERS[f"/jobs/{SERVED['finished_job']}"]
    best = ANSWERS[f"/jobs/{job['id']}/proposals"]["proposals"][0]
    assert working.client.get(f"/proposals/{best['id']}/csv").text.count(",change,") == len(best["changes"]) > 0
    ok(working.accept(best))
    flights = working.flights(job["schedule_id"])
    assert all(flights[change["flight"]]["aircraft"] == change["after"]["aircraft"] for change in best["changes"])
