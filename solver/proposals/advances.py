"""Why a flight leaves sooner than it was planned to."""

from solver.model.plan import Plan
from solver.proposals.groups import new_violations
from solver.rules.assessment import Assessment
from solver.rules.legs import Leg


def why_sooner(planned: Assessment, before: Leg, after: Leg) -> str:
    """Ask the judge what its former time would do. The words follow "leaves sooner than planned,"."""
    plan, index = planned.plan, after.index
    later = plan.changes[index]._replace(departure=before.departure, arrival=before.arrival)
    kept, undone = planned.compare_with(Plan(plan.changes | {index: later}, plan.ferries), {index})
    breaches = new_violations(undone, kept)
    if limits := [x for x in breaches if x.rule not in ("turnaround", "crew_connection", "location")]:
        return f"because otherwise {limits[0].message}"
    if breaches:
        following = next(leg for leg in planned.legs if leg.id == breaches[0].flight)
        return f"so that {breaches[0].crew or breaches[0].aircraft} is in time for {following.number}"
    if undone.cost.missed_connections > kept.cost.missed_connections:
        return "so that its passengers make their connections"
    if undone.cost.reserves > kept.cost.reserves:
        return "to spare a reserve or a call-out"
    return "to win back delay"
