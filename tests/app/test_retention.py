from sqlalchemy import text

from app.retention import prune
from solver import generate_airline
from tests.app.harness import ok, refused
from tests.tiny import at, delay, two_lines


def execute(context, statement, name):
    with context.transaction() as session:
        result = session.execute(text(statement), {"id": name})
        return result.scalar() if result.returns_rows else None


def test_old_jobs_are_pruned_but_not_their_history_nor_the_newest_answer(service, context):
    schedule_id = service.upload(two_lines())
    old, newest = service.solve(schedule_id, delay("F1", 30)), service.solve(schedule_id, delay("F3", 30))
    execute(context, "UPDATE jobs SET finished_at = now() - interval '8 days' WHERE schedule_id = :id", schedule_id)
    prune(context)
    assert [job["id"] for job in service.get("/jobs", schedule_id=schedule_id)["items"]] == [newest["job_id"]]
    refused(service.accept(old["proposals"][0]), 404, "not_found")
    assert len(service.get("/disruptions", schedule_id=schedule_id)["items"]) == 2
    assert service.flights(schedule_id, version=2)["F1"]["earliest_departure"] == at("09:30")


def test_superseded_proposals_go_after_an_hour_unless_accepted(service, context):
    schedule_id = service.upload(two_lines())
    superseded = service.start_long_job(schedule_id)
    final = service.solve(schedule_id, delay("F3", 5))
    service.solve(schedule_id, delay("F3", 6))
    old = service.finish(superseded)
    service.finish(ok(service.accept(old["proposals"][0]))["job_id"])
    prune(context)
    assert service.get(f"/proposals/{old['baseline']['id']}")
    aging = "UPDATE proposals SET replaced_at = replaced_at - interval '61 minutes' FROM jobs WHERE jobs.id = job_id"
    execute(context, f"{aging} AND schedule_id = :id", schedule_id)
    prune(context)
    refused(service.client.get(f"/proposals/{old['baseline']['id']}"), 404, "not_found")
    assert service.get(f"/proposals/{old['proposals'][0]['id']}") and service.get(
        f"/proposals/{final['baseline']['id']}"
    )


def test_a_small_update_is_stored_small(service, context):
    airline = generate_airline(flights_per_day=100, days=2)
    path, first = f"/schedules/{(schedule_id := service.upload(airline))}", airline.flights[0].id
    for update in ({"flights": [{"id": first, "passengers": 1}]}, {"remove_flights": [first]}):
        ok(service.client.patch(path, json=update, headers={"If-Match": "*"}))
    sizes = "SELECT max(coalesce(length(snapshot), length(patch::text))) FROM schedule_versions"
    assert execute(context, f"{sizes} WHERE schedule_id = :id AND version > 1", schedule_id) < 1000
    with context.autocommit() as session:  # a process that has nothing cached
        assert context.schedules.load(session, schedule_id, 3).flights == airline.flights[1:]


def test_a_schedule_drops_its_past_days_and_then_its_old_versions(service, context):
    tiny = two_lines().flight("F5", "HUB", "OUT", "09:00+3", "10:00+3", "A", ["P"])
    path = f"/schedules/{(schedule_id := service.upload(tiny))}"
    ok(service.client.put(f"{path}/settings", json={"keep_days": 1}))
    assert len(service.flights(schedule_id)) == 5  # by the clock, all of it is past
    service.solve(schedule_id, now="08:00+3")
    prune(context)
    schedule = service.get(path)
    assert [x["id"] for x in schedule["flights"]] == ["F5"] and schedule["crew"][0]["history"][0][
        "flight_minutes"
    ] == 120

    many = [{"crew": "Q", "start": at(f"00:00+{day}"), "end": at(f"01:00+{day}")} for day in range(5, 200)]
    ok(service.client.patch(path, json={"crew_absences": many}, headers={"If-Match": "*"}))
    service.solve(schedule_id, now="08:00+3")
    for table, column in (("schedule_versions", "created_at"), ("jobs", "finished_at"), ("disruptions", "created_at")):
        execute(
            context, f"UPDATE {table} SET {column} = now() - interval '8 days' WHERE schedule_id = :id", schedule_id
        )
    prune(context)
    assert [x["version"] for x in service.get(f"{path}/versions")["items"]] == [3]
    assert len(service.get("/disruptions", schedule_id=schedule_id)["items"]) == 1
    refused(service.client.post(f"{path}/versions/2/revert"), 404, "not_found")


def test_a_schedule_is_deleted_with_all_that_it_has_even_while_it_is_being_solved(service):
    path = f"/schedules/{(schedule_id := service.upload(two_lines()))}"
    job_id = service.start_long_job(schedule_id)
    proposal = service.get(f"{path}/proposals")["proposals"][0]
    refused(service.client.delete(path, headers={"If-Match": '"1"'}), 412, "version_mismatch")
    ok(service.client.delete(path), 204)
    for gone in (path, f"{path}/stream", f"/jobs/{job_id}", f"/proposals/{proposal['id']}"):
        refused(service.client.get(gone), 404, "not_found")
    assert service.solve(service.upload(two_lines()), delay("F1", 30))["status"] == "succeeded"
