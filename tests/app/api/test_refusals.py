import gzip
import json

import pytest

from solver import InputError, read_schedule
from solver.model.errors import from_validation_error
from tests.app.harness import ok, refused
from tests.tiny import two_lines

WRONG = {"from": "F1", "to": "F2", "pax": 3, "minutes": 30}


def test_validation_builds_few_more_errors_than_an_answer_shows(monkeypatch):
    document, built = two_lines().json() | {"connections": [WRONG] * 20_000}, []
    document["crew"][0] |= {"qualifications": [1] * 50_000} | {f"column {x}": x for x in range(50_000)}

    def counting(error, place):
        built.append(error.error_count())
        return from_validation_error(error, place)

    monkeypatch.setattr("solver.model.large_documents.from_validation_error", counting)
    with pytest.raises(InputError, match="qualifications"):
        read_schedule(json.dumps(document))
    assert 100 <= sum(built) < 300


def test_a_large_body_is_refused_by_the_row_and_field(service):
    body = two_lines().connection("F1", "F2").json()
    body["connections"] += [WRONG] * 5000
    errors = refused(service.client.post("/schedules", json=body | {"nmae": "x"}), 422, "invalid_input")["errors"]
    assert ([x["field"] for x in errors[:2]], len(errors)) == (["nmae", "connections[1].inbound"], 100)


@pytest.mark.parametrize("row", ["{}", "[]", "0"])
def test_a_body_of_empty_rows_is_refused_before_it_is_parsed(service, row):
    body = gzip.compress(f'{{"connections": [{",".join([row] * 900_000)}]}}'.encode())
    headers = {"Content-Type": "application/json", "Content-Encoding": "gzip"}
    assert (
        "empty" in refused(service.client.post("/schedules", content=body, headers=headers), 413, "too_large")["detail"]
    )


def test_an_unknown_query_parameter_is_refused_by_name(service):
    [error] = refused(service.client.get("/jobs?shedule_id=x&limit=1"), 422, "invalid_input")["errors"]
    assert error["field"] == "shedule_id" and 'did you mean "schedule_id"' in error["message"]


def test_flights_are_found_by_number(service):
    tiny = two_lines().flight("F5", "HUB", "OUT", "15:00", "16:00", "A", ["P"], number="ZZ010")
    path = f"/schedules/{service.upload(tiny)}/flights"
    found = {x: [flight["id"] for flight in service.get(path, number=x)["items"]] for x in ("zz 10", "ZZ1", "F2")}
    assert found == {"zz 10": ["F5"], "ZZ1": [], "F2": ["F2"]}


def test_a_retried_upload_stores_one_schedule(service):
    def post(body):
        return service.client.post("/schedules", content=json.dumps(body), headers=headers)

    headers = {"Idempotency-Key": "one upload", "Content-Type": "application/json"}
    assert ok(post(two_lines().json()), 201) == ok(post(two_lines().json()), 201)
    refused(post(two_lines().aircraft("C").json()), 422, "idempotency_key_reused")
