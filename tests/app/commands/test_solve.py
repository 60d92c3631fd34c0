import gzip
import json

import pytest
from typer.testing import CliRunner

from app.cli import build_cli
from app.errors import SetupError
from tests.tiny import Tiny, delay, event, two_lines


@pytest.fixture
def solve(tmp_path):
    def run(schedule, events, *flags):
        (tmp_path / "schedule.json.gz").write_bytes(gzip.compress(json.dumps(schedule).encode()))
        disruption = {"now": "2026-03-02T08:00:00Z", "events": events, "options": {"seed": 1, "iterations": 2000}}
        (tmp_path / "disruption.json").write_text(json.dumps(disruption))
        files = [str(tmp_path / name) for name in ("schedule.json.gz", "disruption.json")]
        return CliRunner().invoke(build_cli(["solve"]), ["solve", *files, *flags], catch_exceptions=False).stdout

    return run


def test_json_is_the_proposals_body(solve):
    body = json.loads(solve(two_lines().json(), [delay("F1", 25)], "--json"))
    assert body.keys() == {"job_id", "status", "alerts", "baseline", "proposals"}
    assert (body["status"], body["proposals"][0]["cost"]["recovery"]) == ("succeeded", 200)


def test_the_table_shows_markup_in_a_name_as_text(solve):
    schedule = json.loads(json.dumps(two_lines().json()).replace("F2", "[red]F2:smile:"))
    table = solve(schedule, [delay("F1", 25)])
    assert "Baseline" in table
    assert "[red]F2:smile:" in table


def test_hold_or_divert_comes_first_and_concessions_name_who_must_agree(solve):
    schedule = two_lines().aircraft("C").flight("F0", "HUB", "OUT", "07:30", "08:30", "C", "R").crew("R").json()
    closed = event("airport_closed", airport="OUT", start="08:10", end="09:00")
    table = solve(schedule, [closed])
    assert table.startswith("HOLD OR DIVERT: F0 must hold or divert")
    schedule = (
        two_lines().aircraft("C").flight("F0", "HUB", "FAR", "06:00", "07:00", "C", "R").crew("R", end_location="FAR")
    )
    schedule = schedule.flight("F9", "FAR", "HUB", "15:00", "16:00", "C", "S").crew("S", "FAR").json()
    table = solve(schedule, [event("aircraft_unavailable", aircraft="C", start="08:00", end="09:00+5")])
    assert "flyable" in table and "Concession: C ends at FAR instead of HUB; fleet planning must agree" in table


def test_an_unknown_flight_is_named_with_its_file(solve):
    with pytest.raises(SetupError, match=r'disruption\.json does not fit.*\nevents\[0\]\.flight: .*"F9"'):
        solve(two_lines().json(), [delay("F9", 25)])


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(SetupError, match=r"cannot read .*none\.json: No such file"):
        CliRunner().invoke(build_cli(["solve"]), ["solve", str(tmp_path / "none.json"), "x"], catch_exceptions=False)


def test_all_changes_are_shown_on_request_and_no_line_passes_80_columns(solve):
    tiny = Tiny().aircraft("A")
    for number in range(30):
        hour, route = 9 + number, ("HUB", "OUT")[:: -1 if number % 2 else 1]
        departure, arrival = (f"{hour % 24:02}:{minute}+{hour // 24}" for minute in ("00", "30"))
        tiny.flight(f"A-FLIGHT-WITH-A-LONG-ID-{number}", *route, departure, arrival, "A")
    brief, full = (solve(tiny.json(), [delay("A-FLIGHT-WITH-A-LONG-ID-0", 25)], *flags) for flags in ([], ["--all"]))
    assert max(map(len, (brief + full).splitlines())) <= 80
    assert (brief.count("waits 25 min"), brief.count("Step "), " ".join(full.split()).count("waits 25 min")) == (
        0,
        3,
        29,
    )
