"""The paper's way of comparing methods: mean KPIs over the instances that all of them solved."""

from solver.study.bench import paper
from solver.study.bench.report import BoxPlot, Report, Run, Table, show

KPIS = {
    "cancelled_flights": "Cancelled flights",
    "delayed_flights": "Delayed flights",
    "missed_connection_count": "Missed connections",
    "delayed_over_15": "Over 15 min late",
    "max_delay_minutes": "Longest delay (min)",
    "average_delay_minutes": "Average delay (min)",
}
COSTS = {
    "non_performance": "Non-performance cost",
    "non_performance_less_airborne": "The same less airborne delay",
    "recovery": "Recovery cost",
    "total": "Total cost",
}


class Comparison:
    """Runs of one kind of disruption. The first method is the one that the others are measured against."""

    def __init__(self, runs: list[Run]) -> None:
        self.tried: dict[str, list[Run]] = {}
        for run in runs:
            self.tried.setdefault(run.method, []).append(run)
        # A method that solved nothing would leave nothing to compare.
        able = [method for method, own in self.tried.items() if any(run.legal for run in own)]
        failed = {run.instance for run in runs if run.method in able and not run.legal}
        self.solved = {
            method: [run for run in own if run.legal and run.instance not in failed]
            for method, own in self.tried.items()
        }
        self.methods, self.reference = list(self.tried), next(iter(self.tried))
        self.common = max(map(len, self.solved.values()))

    def values(self, method: str, figure: str, hour: int | None = None) -> list[float]:
        return [run.figures[figure] for run in self.solved[method] if hour in (None, run.hour)]

    def of_all(self, method: str, figure: str, hour: int | None = None) -> list[float]:
        """The figure for every instance that the method tried, solved or not."""
        return [run.figures[figure] for run in self.tried[method] if hour in (None, run.hour)]

    def changes(self, method: str, figure: str, hour: int | None = None) -> list[float]:
        """Relative to the reference, for each instance on which that is above zero."""
        pairs = zip(self.values(method, figure, hour), self.values(self.reference, figure, hour), strict=False)
        return [own / reference - 1 for own, reference in pairs if reference > 0 and method != self.reference]

    def solved_cell(self, method: str, published: float | None = None) -> str:
        ours = f"{sum(run.legal for run in self.tried[method])} of {len(self.tried[method])}"
        return ours if published is None else f"{ours} ({published:.0%})"

    def boxes(self, figures: dict[str, str]) -> dict[str, dict[str, list[float]]]:
        return {label: {m: self.values(m, figure) for m in self.methods} for figure, label in figures.items()}

    def note(self, *, with_paper: bool = False) -> str:
        return (
            f"Instances solved by every method that solved any: {self.common}. Costs and KPIs are means over those, "
            f'and a change is the mean of each one\'s change from "{self.reference}".'
        ) + (f" {paper.CAVEAT}" if with_paper else "")


def by_kind(runs: list[Run]) -> dict[str, Comparison]:
    kinds = dict.fromkeys(run.kind for run in runs)
    return {kind: Comparison([run for run in runs if run.kind == kind]) for kind in kinds}


def compare_kpis(name: str, title: str, runs: list[Run], published: paper.Figures) -> Report:
    report = Report(runs=list(runs))
    labels = [*KPIS.values(), "Recovery cost", *(f"{label}, change" for label in COSTS.values()), "Seconds", "Solved"]
    for kind, compared in by_kind(runs).items():
        columns = [_column(compared, m, published.get(kind, {}).get(m, {})) for m in compared.methods]
        rows = [list(row) for row in zip(labels, *columns, strict=True)]
        note = compared.note(with_paper=kind in published)
        report.tables.append(Table(f"{title}: {kind}", ["", *compared.methods], rows, note))
        panels = compared.boxes(KPIS | {cost: COSTS[cost] for cost in ("non_performance", "recovery")})
        report.plots.append(BoxPlot(f"{name}-{kind}", f"{title}: {kind}", panels))
    return report


def _column(compared: Comparison, method: str, published: dict[str, float]) -> list[str]:
    return [
        *(show(compared.values(method, kpi), ".1f", published.get(kpi)) for kpi in KPIS),
        show(compared.values(method, "recovery"), ",.0f"),
        *(show(compared.changes(method, cost), "+.2%", published.get(f"{cost}_change")) for cost in COSTS),
        show(compared.of_all(method, "seconds"), ".2f", published.get("seconds")),
        compared.solved_cell(method, published.get("solved")),
    ]


def against_naive(title: str, runs: list[Run], note: str) -> Table:
    """For disruptions that may have no legal plan, so that every run counts."""
    names, rows = ("naive", "search"), []
    for kind in dict.fromkeys(x.kind for x in runs):
        methods = [[x for x in runs if (x.kind, x.method) == (kind, name)] for name in names]
        legal = [f"{sum(x.legal for x in own)} of {len(own)}" for own in methods]
        costs = [show([x.figures["recovery"] + x.figures["concessions"] for x in own], ",.0f") for own in methods]
        cancelled = [show([x.figures["cancelled_flights"] for x in own], ".1f") for own in methods]
        rows.append([kind, *legal, *costs, *cancelled])
    columns = [f"{measure}, {name}" for measure in ("Legal", "Cost", "Cancelled") for name in names]
    return Table(title, ["", *columns], rows, note)
