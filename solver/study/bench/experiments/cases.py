"""Each case of a folder on a row of its own, against the naive plan and the lowest cost known."""

from pathlib import Path
from statistics import geometric_mean

from pydantic import BaseModel, TypeAdapter, ValidationError

from solver.study.bench import paper
from solver.study.bench.comparison import compare_kpis
from solver.study.bench.instances import KNOWN_COSTS, instances_of
from solver.study.bench.methods import Lab, naive
from solver.study.bench.report import NOTHING, Report, Run, Table
from solver.study.extras import StudyError


class _Cost(BaseModel):
    recovery: int


class _Known(BaseModel):
    best: _Cost | None = None


def run(lab: Lab) -> Report:
    instances, folder = instances_of(lab.settings), lab.settings.cases
    known = _known_costs(folder / KNOWN_COSTS) if folder else {}
    runs = lab.run(instances, {"naive": naive(), "search": lab.search()})
    rows, ratios = [], []
    baselines, searches = ([run for run in runs if run.method == method] for method in ("naive", "search"))
    for baseline, searched in zip(baselines, searches, strict=True):
        best, ratio = known.get(searched.instance), NOTHING
        if best and best > 0 and searched.legal:
            ratios.append(max(1, searched.figures["recovery"]) / best)
            ratio = f"{ratios[-1]:.3f}"
        costs = [_recovery(baseline), _recovery(searched), NOTHING if best is None else f"{best:,}"]
        rows.append([searched.instance, *costs, ratio, f"{searched.figures['seconds']:.1f}"])
    note = f"Recovery costs. Legal plans: {sum(run.legal for run in searches)} of {len(rows)}."
    if ratios:
        note += f" The ratios' geometric mean is {geometric_mean(ratios):.3f}, and the worst is {max(ratios):.3f}."
    table = Table("Cases", ["", "Naive", "Search", "Lowest known", "Ratio", "Seconds"], rows, note)
    return Report(tables=[table]) + compare_kpis("cases", "Cases", runs, paper.INTEGRATED)


def _recovery(run: Run) -> str:
    return f"{run.figures['recovery']:,.0f}" if run.legal else f"breaks {', '.join(run.broken_rules)}"


def _known_costs(path: Path) -> dict[str, int]:
    if not path.exists():
        return {}
    try:
        known = TypeAdapter(dict[str, _Known]).validate_json(path.read_bytes())
    except (ValidationError, OSError):
        raise StudyError(f'{path} cannot be read; write it as {{"CASE": {{"best": {{"recovery": 1000}}}}}}') from None
    return {name: entry.best.recovery for name, entry in known.items() if entry.best}
