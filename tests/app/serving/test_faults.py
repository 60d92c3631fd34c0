"""Once a POST has answered 202 its job ends, whatever is killed. Only processes that these tests started are."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil
import psycopg
import pytest
from redis import Redis
from sqlalchemy import text

from app.database import DATABASE_DOWN, WORKER_LIMITS, connect
from app.jobs.reconciler import TICK_SECONDS
from app.serving.embedded import Embedded
from app.worker.claims import LEASE
from tests.app.harness import Service, eventually, is_alive, ok, process_of, refused, running
from tests.tiny import at, delay, two_lines

API, POSTGRES, VALKEY = "app.serving.api", "bin/postgres", "valkey-server"


@pytest.fixture(scope="module")
def victim(new_folder, warm):
    with Service(data_dir=new_folder()) as started:
        yield started


@pytest.fixture
def schedule_id(victim):
    eventually(lambda: victim.client.get("/readyz").is_success)
    return victim.upload(two_lines())


def assert_succeeds(service, job_id):
    answer = service.finish(job_id)
    assert (answer["status"], answer["proposals"][0]["feasible"]) == ("succeeded", True)


@contextmanager
def down(service, word, number):
    """The supervisor is paused, so that it does not restart the server at once."""
    [server] = service.parts(word)
    service.process.send_signal(signal.SIGSTOP)
    try:
        server.send_signal(number)
        eventually(lambda: not is_alive(server))
        yield
    finally:
        service.process.send_signal(signal.SIGCONT)


def test_a_start_that_keeps_crashing_does_not_lose_the_others_plans(victim, schedule_id):
    job_id = victim.start_long_job(schedule_id)
    for attempt in (1, 2):
        job = victim.await_job(job_id, lambda job, attempt=attempt: job["starts"][1]["attempts"] == attempt)
        eventually(process_of(job["starts"][1]).children)[0].kill()
    job = victim.await_job(job_id, lambda job: job["starts"][1]["finished_at"])
    assert (job["starts"][0]["status"], job["starts"][0]["attempts"]) == ("running", 1)
    victim.cancel(job_id)
    assert victim.finish(job_id)["proposals"][0]["feasible"]


def test_work_resumes_after_every_worker_is_killed(victim, schedule_id):
    job_id = victim.start_long_job(schedule_id)
    killed = {start["worker"] for start in victim.get(f"/jobs/{job_id}")["starts"]}
    for worker in victim.parts("app worker"):
        worker.kill()

    def has_resumed(job):
        workers = {start["worker"] for start in running(job)}
        return len(workers) == 2 and workers.isdisjoint(killed)

    victim.await_job(job_id, has_resumed)
    assert victim.cancel(job_id)["status"] == "cancelled"


def test_a_job_and_its_idempotency_key_outlive_the_api(victim, schedule_id):
    body = {"schedule_id": schedule_id, "now": at("08:00"), "events": [delay("F1", 30)]}

    def post():
        return victim.client.post("/disruptions", json=body, headers={"Idempotency-Key": "once"})

    first = ok(post(), 202)
    victim.parts(API)[0].kill()
    assert ok(eventually(post), 202) == first
    assert_succeeds(victim, first["job_id"])


def test_a_queued_job_outlives_a_flush_of_redis(victim, schedule_id):
    workers = victim.parts("app worker")
    redis = Redis.from_url(Embedded(victim.settings["data_dir"]).redis_url)
    for worker in workers:
        worker.suspend()
    try:
        eventually(lambda: redis.info("clients")["blocked_clients"] == 0)
        job_id = victim.disrupt(schedule_id, delay("F1", 30))
        redis.flushall()
    finally:
        for worker in workers:
            worker.resume()
    assert_succeeds(victim, job_id)


def test_while_redis_is_down_a_running_job_ends_and_new_ones_are_refused(victim, schedule_id):
    job_id = victim.start_long_job(schedule_id, seconds=2)
    with down(victim, VALKEY, signal.SIGKILL):
        response = victim.client.post("/disruptions", json={"schedule_id": schedule_id, "events": [delay("F3", 5)]})
        assert refused(response, 503, "unavailable") and response.headers["retry-after"]
        checks = refused(victim.client.get("/readyz"), 503, "unavailable")["checks"]
        assert (checks["database"], checks["queue"]) == ("ok", "down")
        assert_succeeds(victim, job_id)
        assert "earliest_departure" not in victim.flights(schedule_id)["F3"]
    eventually(lambda: victim.client.get("/readyz").is_success)
    assert_succeeds(victim, victim.disrupt(schedule_id, delay("F3", 30)))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_job_outlives_postgres(victim, schedule_id, number):
    job_id = victim.start_long_job(schedule_id, seconds=2)
    with down(victim, POSTGRES, number):
        eventually(lambda: victim.client.get("/readyz").json()["checks"]["database"] == "down")
        response = eventually(lambda: (x := victim.client.get(f"/jobs/{job_id}")).is_error and x)
        assert refused(response, 503, "unavailable") and response.headers["retry-after"]
        assert victim.get("/healthz") == {"status": "ok"}
        assert 'skymend_dependency_up{dependency="database"} 0.0' in victim.client.get("/metrics").text
    assert_succeeds(victim, job_id)


@contextmanager
def frozen(processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in processes:
            process.resume()


def checks_when_not_ready(service):
    return refused(service.client.get("/readyz"), 503, "unavailable")["checks"]


def test_a_frozen_database_hangs_no_probe_and_costs_no_start_its_lease(victim, schedule_id):
    job_id = victim.start_long_job(schedule_id)
    [postgres] = victim.parts(POSTGRES)
    with frozen([postgres, *postgres.children()]):
        thaw_at = time.monotonic() + LEASE.total_seconds() + 1
        while time.monotonic() < thaw_at:
            assert victim.client.get("/healthz", headers={"X-Forwarded-For": "192.0.2.7"}).status_code in (200, 403)
            assert checks_when_not_ready(victim)["database"] == "down"
    time.sleep(2 * TICK_SECONDS)
    assert [start["attempts"] for start in victim.cancel(job_id)["starts"]] == [1, 1]


def test_servers_that_take_no_writes_are_not_ready(victim, schedule_id):
    servers = Embedded(victim.settings["data_dir"])
    with Redis.from_url(servers.redis_url) as redis:
        redis.config_set("maxmemory", 1)
        try:
            assert checks_when_not_ready(victim)["queue"] == "down"
        finally:
            redis.config_set("maxmemory", 0)
    with psycopg.connect(servers.database_url, autocommit=True) as connection:
        try:
            connection.execute("ALTER SYSTEM SET default_transaction_read_only = on")
            connection.execute("SELECT pg_reload_conf()")
            eventually(lambda: victim.client.get("/readyz").json()["checks"]["database"] == "down")
            refused(victim.client.post("/schedules", json=two_lines().json()), 503, "unavailable")
            assert victim.flights(schedule_id)
        finally:
            connection.execute("ALTER SYSTEM RESET default_transaction_read_only")
            connection.execute("SELECT pg_reload_conf()")


def test_a_worker_that_freezes_with_a_lock_loses_it_and_meanwhile_blocks_no_other_schedule(victim, schedule_id):
    other, engine = (
        victim.upload(two_lines()),
        connect(Embedded(victim.settings["data_dir"]).database_url, WORKER_LIMITS),
    )
    with ThreadPoolExecutor(50) as pool, engine.connect() as worker:  # more than the API has threads or connections
        worker.execute(text("SELECT FROM schedules WHERE id = :id FOR UPDATE"), {"id": schedule_id})
        blocked = [pool.submit(victim.disrupt, schedule_id, delay("F1", minutes)) for minutes in range(20, 70)]
        time.sleep(0.5)
        victim.disrupt(other, delay("F1", 30))
        assert not any(x.done() for x in blocked)
        assert all(x.result() for x in blocked)
        with pytest.raises(DATABASE_DOWN):
            worker.execute(text("SELECT 1"))
    engine.dispose()


def test_the_whole_service_is_killed_then_drained_then_interrupted_and_loses_nothing(new_folder, warm):
    folder = new_folder() / ("a long name, with odd % characters " * 3)

    def stop(service, number):
        family = service.descendants()
        code = service.stop(number)
        if number == signal.SIGKILL:
            eventually(lambda: not any(map(is_alive, family)))
        else:
            assert (code, [x for x in family if is_alive(x)]) == (0, [])
            assert "Traceback" not in service.output

    with Service(data_dir=folder, workers=1) as first:
        schedule_id = first.upload(two_lines())
        killed = first.start_long_job(schedule_id, seconds=2, starts=1)
        for process in [psutil.Process(first.process.pid), *first.parts(POSTGRES)]:
            process.suspend()  # so that neither can tidy up
        first.parts(POSTGRES)[0].kill()
        stop(first, signal.SIGKILL)
    with Service(data_dir=folder, workers=1, drain_seconds=60) as second:
        assert_succeeds(second, killed)
        drained = second.start_long_job(schedule_id, seconds=2, starts=1)
        stop(second, signal.SIGTERM)
    with Service("--demo", data_dir=folder, workers=0) as third:
        assert third.get(f"/jobs/{drained}")["status"] == "succeeded"
        assert third.flights(schedule_id)["F1"]["earliest_departure"] == at("09:30")
        assert "generated" in third.get("/schedules")["items"][0]["name"]
        stop(third, signal.SIGINT)
