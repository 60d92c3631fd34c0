"""Answers that release 1.0.0 gave with `seed` and `iterations`, on generated airlines."""

import gzip
import json
from pathlib import Path

import pytest

from solver import read_disruption, read_schedule, solve

RECORDED = json.loads(gzip.decompress(Path(__file__).with_name("answers.json.gz").read_bytes()))


@pytest.mark.parametrize("name", RECORDED["runs"])
def test_the_answer_is_the_same(name):
    run = RECORDED["runs"][name]
    schedule, disruption = read_schedule(RECORDED["schedules"][run["schedule"]]), read_disruption(run["disruption"])
    assert solve(schedule, disruption).to_json() == run["answer"]
