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
JUDGED = {"feasible", "flyable", "legality", "ferries"}
KPIS = set(next(iter(RECORDED["runs"].values()))["answer"]["baseline"]["kpis"])
NO_LEAD_TIMES = {"swap_notice_minutes": 0, "ferry_notice_minutes": 0, "briefing_minutes": 0}  # as in the release


def judged(proposal):
    states = [(x.flight, x.before, x.after) for x in proposal.changes]
    costs = proposal.cost.model_dump(exclude={"concessions"})
    verdict = proposal.model_dump(include=JUDGED, exclude={"ferries": {"__all__": {"reason", "action"}}})
    return verdict | proposal.kpis.model_dump(include=KPIS), states, costs


@pytest.mark.parametrize("name", RECORDED["runs"])
def test_the_releases_plans_keep_their_verdicts(name):
    run = RECORDED["runs"][name]
    disruption = run["disruption"] | {"options": run["disruption"]["options"] | {"rules": NO_LEAD_TIMES}}
    problem = prepare(read_schedule(RECORDED["schedules"][run["schedule"]]), read_disruption(disruption))
    answer, answerer = Answer.model_validate(run["answer"]), Answerer(problem)
    assert answer.proposals
    if problem.alerts:
        # The release had these flights land in a closure, so its plans were built on aircraft that were not there.
        assert {x.check for x in problem.alerts} == {"hold_or_divert"} and name in ("closure", "punctuality")
        return
    if name == "messy":
        # The release took a long wait on duty for a rest, so these plans cost the same but were never legal.
        for then in answer.proposals:
            now = answerer.describe(read_plan(problem, then.changes, then.ferries), then.label)
            assert judged(now)[1:] == judged(then)[1:] and "max_duty" in {x.check for x in now.violations}
        return
    if answer.baseline.feasible:
        assert judged(answerer.answer([]).baseline) == judged(answer.baseline)
    for then in (answer.baseline, *answer.proposals):
        assert judged(answerer.describe(read_plan(problem, then.changes, then.ferries), then.label)) == judged(then)
