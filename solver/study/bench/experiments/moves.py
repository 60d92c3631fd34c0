"""What each move of the default search is tried for, and what it gains."""

from dataclasses import replace

from solver.search.tuning import MoveCount
from solver.study.bench.instances import instances_of, storms_of
from solver.study.bench.methods import Lab
from solver.study.bench.report import NOTHING, Report, Table

COLUMNS = ["", "Tries", "Successes", "Success rate", "Cost gain", "Fault gain", "Cost gain per try"]
NOTE = (
    "One start, summed over the instances. A success is a try that was kept and lowered the objective, even if a chain "
    "or a dive later undid it. Chains and dives are counted as wholes, and their moves in the rows above them."
)


def run(lab: Lab) -> Report:
    settings = lab.settings
    instances = instances_of(settings) + ([] if settings.cases else storms_of(replace(settings, instances=1)))
    report = Report(runs=lab.run(instances, {"default": lab.search(workers=1)}))
    for kind in dict.fromkeys(instance.kind for instance in instances):
        counts = [lab.trace(x, x.problem(), 1).move_counts for x in instances if x.kind == kind]
        rows = [_row(of_move) for of_move in zip(*counts, strict=True)]
        report.tables.append(Table(f"Moves: {kind}", COLUMNS, rows, NOTE))
    return report


def _row(counts: tuple[MoveCount, ...]) -> list[str]:
    tries, successes = sum(x.tries for x in counts), sum(x.successes for x in counts)
    cost_gain, fault_gain = sum(x.cost_gain for x in counts), sum(x.fault_gain for x in counts)
    rate, each = (f"{successes / tries:.2%}", f"{cost_gain / tries:,.1f}") if tries else (NOTHING, NOTHING)
    return [counts[0].name, f"{tries:,}", f"{successes:,}", rate, f"{cost_gain:,}", f"{fault_gain:,}", each]
