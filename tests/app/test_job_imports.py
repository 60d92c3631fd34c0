"""Solving a job loads nothing of `solver.study`."""

import json
import re

import pytest

from tests.app.harness import Command, Service, run
from tests.tiny import at, delay, two_lines


@pytest.fixture
def verbose_python(monkeypatch):
    """Once it is called, new Python processes name each module that they load."""
    return lambda: monkeypatch.setenv("PYTHONVERBOSE", "1")


def assert_solved_without_study(output):
    loaded = re.findall(r"import '(solver[\w.]*)'", output)
    assert any(name.startswith("solver.search") for name in loaded)
    assert [name for name in loaded if name.startswith("solver.study")] == []


def test_a_worker_and_its_starts(new_database, verbose_python):
    urls = new_database()
    with Service(workers=0, **urls) as api:
        verbose_python()
        with Command("worker", **urls) as worker:
            assert api.solve(api.upload(two_lines()), delay("F1", 30))["status"] == "succeeded"
    assert_solved_without_study(worker.output)


def test_the_solve_command(warm, tmp_path, verbose_python):
    schedule, disruption = tmp_path / "schedule.json", tmp_path / "disruption.json"
    schedule.write_text(json.dumps(two_lines().json()))
    options = {"seed": 1, "iterations": 2000}
    disruption.write_text(json.dumps({"now": at("08:00"), "events": [delay("F1", 30)], "options": options}))
    verbose_python()
    result = run("solve", schedule, disruption, "--workers", 1, "--json")
    assert json.loads(result.stdout)["proposals"]
    assert_solved_without_study(result.stderr)
