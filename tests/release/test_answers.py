"""Answers that release 1.0.0 gave on generated airlines. The search finds other plans now, but judges these alike."""

import gzip
import json
from pathlib import Path

import pytest

from solver import Answer, read_disruption, read_schedule
from solver.model.changes import read_plan
from solver.model.prepare import prepare
from solver.proposals.answer import Answerer

RECORDED = json.loads(gzip.decompress(Path(__file__).with_name("answers.json.gz").read_bytes()))
JUDGED = {"feasible", "legality", "objective", "violations", "warnings", "cost", "kpis", "changes", "ferries"}


@pytest.mark.parametrize("name", RECORDED["runs"])
def test_the_releases_plans_keep_their_verdicts(name):
    run = RECORDED["runs"][name]
    problem = prepare(read_schedule(RECORDED["schedules"][run["schedule"]]), read_disruption(run["disruption"]))
    answer, answerer = Answer.model_validate(run["answer"]), Answerer(problem)
    assert answer.proposals and answerer.answer([]).baseline == answer.baseline
    for then in answer.proposals:
        now = answerer.describe(read_plan(problem, then.changes, then.ferries), then.label)
        assert now.model_dump(include=JUDGED) == then.model_dump(include=JUDGED)
