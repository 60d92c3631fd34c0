"""The tail-only search against a proven optimum at a size where the MIP closes, and against its bound at full size."""

from dataclasses import replace

from solver.baseline.naive import naive_repair
from solver.rules.assessment import Assessment
from solver.study.bench import paper
from solver.study.bench.comparison import compare_kpis
from solver.study.bench.instances import Instance, generated, instances_of
from solver.study.bench.methods import Lab, Method, Outcome, naive, then_naive_crew
from solver.study.bench.report import NOTHING, Report, Run, Table, show
from solver.study.mip.connection_network import ConnectionNetwork
from solver.study.mip.model import Model
from solver.study.mip.time_space import TimeSpaceNetwork
from solver.study.tails import tail_only, uncredited_cost

CLOSE_ENOUGH = 0.005
FORMULATIONS: dict[str, type[Model]] = {"appendix": ConnectionNetwork, "time-space": TimeSpaceNetwork}


def run(lab: Lab) -> Report:
    settings = lab.settings
    small = instances_of(
        settings if settings.cases else replace(settings, flights_per_day=settings.mip_flights_per_day)
    )
    small = [instance.within(paper.TAIL_WINDOW_HOURS) for instance in small]
    report = _gaps(lab, "Tail search against the MIP", list(filter(_affects_aircraft, small)), list(FORMULATIONS))
    if not settings.cases and settings.flights_per_day > settings.mip_flights_per_day:
        full = filter(_affects_aircraft, (x.within(paper.TAIL_WINDOW_HOURS) for x in generated(settings)))
        first_of_each_kind = {instance.kind: instance for instance in reversed(list(full))}
        report += _gaps(lab, "The same at full size", [*first_of_each_kind.values()][::-1], ["time-space"])

    tail_mip, tail_search = _best_mip(lab), lab.search(tails=True, workers=1)
    tails = lab.run(small, {"tail naive": naive(tails=True), "tail MIP": tail_mip, "tail search": tail_search})
    sequential = {"tail search, naive crew": tail_search, "tail MIP, naive crew": tail_mip}
    methods = {name: then_naive_crew(method) for name, method in sequential.items()}
    whole = lab.run(small, {"naive": naive(), **methods, "search": lab.search()})
    size = "" if settings.cases else f", {settings.mip_flights_per_day} flights a day"
    title = f"With the MIP{size}, {paper.TAIL_WINDOW_HOURS} h"
    report += compare_kpis("mip-tails", f"{title}, aircraft only", tails, paper.TAILS)
    return report + compare_kpis("mip-baselines", f"{title}, aircraft and crew", whole, paper.INTEGRATED)


def _affects_aircraft(instance: Instance) -> bool:
    """Whether there is anything to recover once crews are left out, which is not so if only a pilot is sick."""
    standing = Assessment(tail_only(instance.problem()))
    return uncredited_cost(naive_repair(standing)) != 0


def _best_mip(lab: Lab) -> Method:
    """The cheaper plan of the two formulations, or the one found sooner if they tie."""

    def method(instance: Instance) -> Outcome:
        results = [lab.mip(instance, formulation) for formulation in FORMULATIONS.values()]
        best = min(results, key=lambda result: (result.cost is None, result.cost, result.seconds))
        return Outcome(tail_only(instance.problem()), best.plan, {"seconds": best.seconds})

    return method


def _against_the_bound(lab: Lab, names: list[str]) -> Method:
    def method(instance: Instance) -> Outcome:
        problem, figures = tail_only(instance.problem()), dict[str, float]()
        results = {name: lab.mip(instance, FORMULATIONS[name]) for name in names}
        for name, result in results.items():
            figures |= {f"{name}_seconds": result.seconds, f"{name}_closed": result.proven or result.bound is None}
        trace, standing = lab.trace(instance, problem, 1), Assessment(problem)
        costs = [result.cost for result in results.values() if result.cost is not None]
        bounds = [result.bound for result in results.values() if result.bound is not None]
        cost, bound = uncredited_cost(standing.of(trace.plan)), max(bounds) if len(bounds) == len(results) else None
        found: dict[str, float | None] = {"search_cost": cost, "bound": bound, "mip_cost": min(costs, default=None)}
        if bound is not None and bound > 0:
            enough = bound * (1 + CLOSE_ENOUGH)
            found["gap"] = None if cost is None else cost / bound - 1
            found["seconds_to_close_enough"] = trace.seconds_until(
                lambda plan: (priced := uncredited_cost(standing.of(plan))) is not None and priced <= enough
            )
        figures |= {name: value for name, value in found.items() if value is not None}
        return Outcome(problem, trace.plan, figures | {"seconds": trace.seconds})

    return method


def _gaps(lab: Lab, title: str, instances: list[Instance], names: list[str]) -> Report:
    runs = lab.run(instances, {"MIP and tail search": _against_the_bound(lab, names)})
    columns = ["", "Bound", "MIP", "Search", "Gap", f"Within {CLOSE_ENOUGH:.1%} after (s)"]
    columns += [heading for name in names for heading in (f"Proof, {name} (s)", "Times sooner")]
    proven = [run.figures for run in runs if any(run.figures[f"{name}_closed"] for name in names)]
    gaps = [figures["gap"] for figures in proven if "gap" in figures]
    note = (
        f"Recovery costs, with no credit for a cheaper aircraft. Each MIP has {lab.settings.mip_seconds:g} s on one "
        f"thread; > marks one that did not close. The gap is the search's, to the bound. Proven optima: {len(gaps)}, "
        f"with a mean gap of {show(gaps, '.2%')}; within {CLOSE_ENOUGH:.1%}: {sum(x <= CLOSE_ENOUGH for x in gaps)}."
    )
    return Report(runs, [Table(title, columns, [_row(run, names) for run in runs], note)])


def _row(run: Run, names: list[str]) -> list[str]:
    row = [run.instance, run.cell("bound", ",.0f") if "bound" in run.figures else "no legal plan"]
    row += [run.cell("mip_cost", ",.0f"), run.cell("search_cost", ",.0f"), run.cell("gap", ".2%")]
    row.append(run.cell("seconds_to_close_enough", ".3f"))
    reached = run.figures.get("seconds_to_close_enough")
    for name in names:
        seconds, over = run.figures[f"{name}_seconds"], "" if run.figures[f"{name}_closed"] else ">"
        row += [f"{over}{seconds:.1f}", f"{over}{seconds / reached:,.0f}" if reached else NOTHING]
    return row
