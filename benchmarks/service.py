"""Times a real `skymend serve` over loopback, with the load generator on the same machine.

    python benchmarks/service.py [SCHEDULE DISRUPTION]           one job, polls and posts
    python benchmarks/service.py --feed [SCHEDULE] [--records F]  a day of movement messages
    python benchmarks/service.py --faults 200                    random kills and freezes

Without files it uses a generated airline, and generated delays.
"""

import argparse
import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import psutil
from served import quantile, read_json, serving, show
from service_faults import measure_faults
from service_feed import measure_feed

from solver.study.airline import generate_airline
from solver.study.disruptions import flight_delays

ENDLESS = {"time_budget_seconds": 120, "iterations": 10**12}
POSTS, POSTS_A_SECOND, POLLS_A_SECOND, POLL_SECONDS = 200, 20, 200, 8


def timed(what, call):
    began = time.perf_counter()
    result = call()
    show(what, f"{time.perf_counter() - began:.2f} s")
    return result


def at_rate(what, call, count, rate):
    """Each latency counts from when its request was due, so a stall is charged to every request that it delays."""

    def one(number):
        due = began + number / rate
        time.sleep(max(0, due - time.perf_counter()))
        call(number)
        return 1000 * (time.perf_counter() - due)

    began = time.perf_counter() + 0.1
    with ThreadPoolExecutor(16) as pool:
        took = list(pool.map(one, range(count)))
    show(f"{what}, {rate} a second", f"p50 {quantile(took, 0.5):.0f} ms, p99 {quantile(took, 0.99):.0f} ms")


def follow(client, job_id):
    while not (job := client.call("GET", f"/jobs/{job_id}?wait=60"))["finished_at"]:
        pass
    assert job["status"] == "succeeded", job
    return job


def measure_answers(client, disruption):
    began = time.perf_counter()
    job_id, answer = client.call("POST", "/disruptions", disruption | {"what_if": True})["job_id"], {"revision": 0}
    while not any(x["feasible"] for x in answer.get("proposals", ())) and answer.get("status") != "succeeded":
        answer = client.call("GET", f"/jobs/{job_id}/proposals?wait=60&after={answer['revision']}")
    show("First legal proposal, from the POST", f"{time.perf_counter() - began:.2f} s")
    job = follow(client, job_id)
    show(f"Final proposals, of {job['time_budget_seconds']:g} s allowed", f"{time.perf_counter() - began:.2f} s")
    show("  recovery cost, first and final", f"{job['progress'][0]['recovery']:,}, {job['progress'][-1]['recovery']:,}")
    show("  its starts ran on", ", ".join(str(start["worker"]) for start in job["starts"]))


def measure_load(client, server, disruption, flights):
    job_id = client.call("POST", "/disruptions", disruption | {"what_if": True, "options": ENDLESS})["job_id"]
    time.sleep(2)
    for path in (f"/jobs/{job_id}", f"/jobs/{job_id}/proposals"):
        what = f"GET {path.replace(job_id, '{id}')} while solving"
        at_rate(what, lambda _, path=path: client.raw("GET", path), POLLS_A_SECOND * POLL_SECONDS, POLLS_A_SECOND)
    show("Largest worker with its child, shared pages once", f"{worker_megabytes(server):.0f} MB")

    def report(number):
        event = {"type": "flight_delay", "flight": flights[number % len(flights)], "departure_delay_minutes": 5}
        client.call("POST", "/disruptions", disruption | {"events": [event], "options": {"time_budget_seconds": 3}})

    at_rate("POST /disruptions while solving", report, POSTS, POSTS_A_SECOND)
    client.call("POST", f"/jobs/{job_id}/cancel")
    latest = follow(client, client.call("GET", "/jobs?limit=1")["items"][0]["id"])
    best = client.call("GET", f"/jobs/{latest['id']}/proposals")["proposals"][0]
    timed("Accept", lambda: client.call("POST", f"/proposals/{best['id']}/accept", {"override": True}))


def worker_megabytes(server):
    sizes = []
    for worker in server.children():
        with suppress(psutil.NoSuchProcess):
            if worker.cmdline()[-1] == "worker":
                sizes.append(worker.memory_info().rss + sum(x.memory_full_info().uss for x in worker.children()))
    return max(sizes) / 1e6


def measure_one_job(served, schedule, disruption):
    client, body = served.client, json.dumps(schedule).encode()
    flights = [flight["id"] for flight in schedule["flights"]]
    saved = timed(f"Upload {len(flights):,} flights", lambda: read_json(client.raw("POST", "/schedules", body)))
    timed("Fetch them", lambda: client.raw("GET", f"/schedules/{saved['id']}"))
    disruption["schedule_id"] = saved["id"]
    measure_answers(client, disruption)
    measure_load(client, served.process, disruption, flights[len(flights) // 2 :])


def load_case(arguments):
    if arguments.files:
        return [read_json(file.read_bytes()) for file in arguments.files]
    airline = generate_airline(flights_per_day=arguments.flights_per_day, days=arguments.days)
    now = min(flight.departure for flight in airline.flights) + timedelta(hours=4)
    return airline.to_json(), flight_delays(airline, now, 1).to_json()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, help="a schedule and a disruption, plain or gzipped")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--flights-per-day", type=int, default=750, help="of the generated airline")
    parser.add_argument("--days", type=int, default=4, help="of the generated airline")
    parser.add_argument("--feed", action="store_true", help="replay the first day as messages")
    parser.add_argument("--records", type=Path, help="the day's real delays: US on-time records, as gzipped CSV")
    parser.add_argument("--rate", type=float, default=10, help="messages a second")
    parser.add_argument("--messages", type=int, default=10**6, help="end the feed after so many")
    parser.add_argument("--faults", type=int, help="so many kills and freezes")
    arguments = parser.parse_args()
    case = () if arguments.faults else load_case(arguments)
    with serving(arguments.workers) as served:
        if arguments.faults:
            measure_faults(served, arguments.faults)
        elif arguments.feed:
            measure_feed(served, case[0], arguments.records, arguments.rate, arguments.messages)
        else:
            measure_one_job(served, *case)


if __name__ == "__main__":
    main()
