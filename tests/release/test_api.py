"""Everything in release 1.0.0's OpenAPI document is still offered."""

from copy import deepcopy

import pytest

from tests.release.compatibility import find_breaks
from tests.release.recordings import OPENAPI

REMOVED = object()
JOBS, ACCEPT = ("paths", "/jobs", "get"), ("paths", "/proposals/{proposal_id}/accept", "post")
NEW_EVENT = {"type": "object", "properties": {"type": {"const": "airport_snowed_in", "type": "string"}}}


def schema(name, *path):
    return "components", "schemas", name, *path


def field(name, *path):
    owner, _, name = name.partition(".")
    return schema(owner, "properties", name, *path)


def plus(item):
    return lambda items: [*items, item]


def minus(item):
    return lambda items: [x for x in items if item not in (x, isinstance(x, dict) and x.get("name"))]


def breaks_after(path, change):
    """`change` is the new value at that path of the document, or a function of the old one."""
    document = holder = deepcopy(OPENAPI)
    *parents, last = path
    for step in parents:
        holder = holder[step]
    if change is REMOVED:
        del holder[last]
    else:
        holder[last] = change(holder[last]) if callable(change) else change
    assert document != OPENAPI
    return find_breaks(OPENAPI, document)


def test_the_whole_api_is_still_offered(upgraded):
    assert find_breaks(OPENAPI, upgraded.get("/openapi.json")) == []


@pytest.mark.parametrize(
    ("path", "change", "expected"),
    [
        (("paths", "/whoami"), REMOVED, "GET /whoami is gone"),
        (("paths", "/schedules", "post"), REMOVED, "POST /schedules is gone"),
        ((*JOBS, "operationId"), "get_jobs", "GET /jobs has another operationId"),
        ((*JOBS, "parameters"), minus("status"), "GET /jobs query status is gone"),
        ((*ACCEPT, "parameters"), minus("if-match"), "header if-match is gone"),
        ((*JOBS, "parameters", 0, "required"), True, "is newly required"),
        ((*JOBS, "parameters"), plus({"in": "query", "name": "x", "required": True}), "query x is newly required"),
        ((*ACCEPT, "requestBody", "required"), True, "body is newly required"),
        ((*ACCEPT, "requestBody"), REMOVED, "body application/json is gone"),
        ((*ACCEPT, "responses", "409"), REMOVED, "409 is gone"),
        ((*JOBS, "responses", "503", "headers"), {}, "503 header Retry-After is gone"),
        (field("Acceptance.override"), REMOVED, "Acceptance.override is gone"),
        (schema("Disruption", "required"), plus("now"), "Disruption.now is newly required"),
        (field("Disruption.now", "anyOf"), minus({"type": "null"}), "Disruption.now no longer takes null"),
        (field("Disruption.what_if", "default"), True, "Disruption.what_if has another default"),
        (field("Disruption.events", "items", "oneOf"), lambda x: x[1:], "no longer takes type=flight_delay"),
        (field("Disruption.events", "maxItems"), 10, "Disruption.events is narrowed by maxItems"),
        (field("AircraftType.seats", "maximum"), 900, "AircraftType.seats is narrowed by maximum"),
        (field("AircraftType.seats", "minimum"), 1, "AircraftType.seats is narrowed by minimum"),
        (field("AircraftType.code", "pattern"), "^[A-Z]+$", "AircraftType.code is narrowed by pattern"),
        (field("AircraftType.code", "enum"), ["B738"], "AircraftType.code is narrowed by enum"),
        (field("Job.progress"), REMOVED, "Job.progress is gone"),
        (schema("Job", "required"), minus("status"), "Job.status may now be absent"),
        (field("Job.revision", "type"), "string", "Job.revision no longer gives integer"),
        (field("Job.revision"), lambda x: {"anyOf": [x, {"type": "null"}]}, "Job.revision may now give null"),
        (field("Job.now", "format"), "date", "Job.now has another format"),
        (field("Job.status", "enum"), plus("paused"), "Job.status has another list of values"),
        (field("Job.status", "enum"), REMOVED, "Job.status has another list of values"),
        (field("Violation.rule", "enum"), minus("min_rest"), "Violation.rule has another list of values"),
    ],
)
def test_the_comparison_catches_a_break(path, change, expected):
    assert any(expected in found for found in breaks_after(path, change))


@pytest.mark.parametrize(
    ("path", "change"),
    [
        (("paths", "/weather"), OPENAPI["paths"]["/whoami"]),
        ((*JOBS, "parameters"), plus({"in": "query", "name": "actor", "required": False})),
        ((*JOBS, "responses", "429"), {"description": "Too many requests."}),
        (field("Acceptance.note"), {"type": "string"}),
        (schema("Disruption", "required"), minus("events")),
        (field("AircraftType.seats", "maximum"), 5000),
        (field("Disruption.events", "items", "oneOf"), plus(NEW_EVENT)),
        (field("StoredDisruption.events", "items", "oneOf"), plus(NEW_EVENT)),
        (field("Job.actor"), {"type": "string"}),
        (field("Job.status", "description"), "Reworded."),
    ],
)
def test_the_comparison_allows_an_addition(path, change):
    assert breaks_after(path, change) == []
