"""The search for aircraft and crew against the proven optimum, on airlines small enough for the exact model."""

from collections import Counter
from enum import StrEnum
from math import inf

from solver.model.clock import to_time
from solver.model.reading import read_schedule
from solver.model.schedule import Schedule
from solver.rules.assessment import Assessment
from solver.study import disruptions
from solver.study.airline import DEFAULT_START, generate_airline
from solver.study.bench.instances import PAPER_LEVERS, Instance
from solver.study.bench.methods import Lab
from solver.study.bench.report import NOTHING, Report, Run, Table
from solver.study.bench.settings import Settings
from solver.study.exact.solve import solve_exactly
from solver.study.generator.flights import at_hub, period
from solver.study.generator.ground import RESERVE_COST
from solver.study.generator.network import FEWEST_FLIGHTS_PER_DAY, FLEET, HUB
from solver.study.tails import uncredited_cost

KINDS = {
    "delays": disruptions.flight_delays,
    "unavailable": disruptions.unavailable_resources,
    "closed": disruptions.hub_closed,
    "snow": disruptions.hub_in_snow,
    "sick": disruptions.sick_out,
    "grounded": disruptions.fleet_grounded,
}
OPEN_FLIGHTS = 40
DAYS_AND_HOURS = ((2, 8), (1, 8), (2, 12), (2, 15), (3, 12))  # how long the airline flies, and when the news comes
FIRST_HOUR, LAST_HOUR = 6, 22  # of the flying day
SPARE_EVERY = 3  # airlines
MOST_DRAWS = 4  # for each proven optimum that is wanted


class Status(StrEnum):
    HARMLESS = "Harmless"
    NO_LEGAL_PLAN = "No legal plan"
    UNPROVEN = "Unproven"
    PROVEN = "Proven"


def run(lab: Lab) -> Report:
    """Each kind is drawn until it has `instances` proven optima."""
    wanted, runs = lab.settings.instances, list[Run]()
    for place, kind in enumerate(KINDS):
        proven = 0
        for number in range(MOST_DRAWS * wanted):
            instance = draw(kind, number, lab.settings)
            lab.on_progress(instance.name, place * wanted + proven, len(KINDS) * wanted)
            runs.append(_compare(lab, instance))
            proven += _status(runs[-1]) == Status.PROVEN
            if proven == wanted:
                break
    return Report(runs, [_summary(runs, lab.settings), _misses(runs)])


def draw(kind: str, number: int, settings: Settings) -> Instance:
    """The instance named `optimum/<kind>-<number>`. Each number is another airline."""
    seed, (days, hour) = 1000 * settings.seed + number, DAYS_AND_HOURS[number % len(DAYS_AND_HOURS)]
    days_left = days - (hour - FIRST_HOUR) / (LAST_HOUR - FIRST_HOUR)
    daily = max(FEWEST_FLIGHTS_PER_DAY, round(min(OPEN_FLIGHTS, settings.mip_flights_per_day) / days_left))
    schedule = generate_airline(seed=seed, flights_per_day=daily, days=days)
    if number % SPARE_EVERY == SPARE_EVERY - 1:
        schedule = _with_smaller_spare(schedule, days)
    disruption = KINDS[kind](schedule, to_time(at_hub(DEFAULT_START, 60 * hour)), seed)
    options = disruption.options.but(
        time_budget_seconds=settings.seconds, seed=settings.seed, proposals=1, levers=PAPER_LEVERS
    )
    return Instance(f"optimum/{kind}-{number}", kind, hour, schedule, disruption.but(options=options))


def _with_smaller_spare(schedule: Schedule, days: int) -> Schedule:
    """So small an airline has one type and no reserve, and would never swap types or spill."""
    data, own = schedule.to_json(), FLEET[0]
    kind = next(x for x in FLEET if x.family == own.family and x.seats < own.seats)
    figures = {name: getattr(kind, name) for name in ("code", "seats", "min_turn_minutes", "cost_per_block_hour")}
    data["aircraft_types"].append(data["aircraft_types"][0] | figures)
    data["aircraft"].append({"id": "SPARE", "type": kind.code, "location": HUB})
    held = period(at_hub(DEFAULT_START, 0), at_hub(DEFAULT_START, 24 * 60 * days))
    data["aircraft_reserves"] = [{"aircraft": "SPARE", "airport": HUB, "cost": RESERVE_COST} | held]
    for member in data["crew"]:
        member["qualifications"].append(kind.code)
    return read_schedule(data)


def _compare(lab: Lab, instance: Instance) -> Run:
    """Its figures leave out the cost of a plan that is not legal, and the bound if none is."""
    problem, identity = instance.problem(), (instance.name, instance.kind, instance.hour, "search and exact model")
    standing = Assessment(problem)
    if uncredited_cost(standing) == 0:
        return Run(*identity, True, {})
    trace = lab.trace(instance, problem, lab.settings.workers)
    cost = uncredited_cost(standing.of(trace.plan))
    exact = solve_exactly(problem, lab.settings.mip_seconds, trace.plan)
    found = {"search_cost": cost, "best_cost": exact.cost, "bound": exact.bound, "iterations": trace.iterations}
    figures = {name: float(value) for name, value in found.items() if value is not None}
    seconds = {"seconds": trace.seconds, "exact_seconds": exact.seconds}
    return Run(*identity, cost is not None, figures | seconds, plan=trace.plan)


def _status(run: Run) -> Status:
    if "bound" not in run.figures:
        return Status.NO_LEGAL_PLAN if run.figures else Status.HARMLESS
    return Status.PROVEN if run.figures.get("best_cost") == run.figures["bound"] else Status.UNPROVEN


def _gap(run: Run) -> float:
    """Of the search to the best plan known, as a share of that plan's cost."""
    best, found = (run.figures.get(name, inf) for name in ("best_cost", "search_cost"))
    return 0 if found == best else (found - best) / max(1, abs(best))


def _show_gap(gap: float) -> str:
    return "not legal" if gap == inf else f"{gap:.2%}"


def _summary(runs: list[Run], settings: Settings) -> Table:
    rows = []
    for name, own in [*((kind, [x for x in runs if x.kind == kind]) for kind in KINDS), ("all", runs)]:
        statuses, gaps = Counter(map(_status, own)), [_gap(x) for x in own if _status(x) == Status.PROVEN]
        beaten = sum(_gap(x) > 0 for x in own if _status(x) == Status.UNPROVEN)
        counts = [len(own), *(statuses[status] for status in Status), gaps.count(0)]
        rows.append([name, *map(str, counts), _show_gap(max(gaps)) if gaps else NOTHING, str(beaten)])
    columns = ["", "Drawn", *Status, "Search equals optimum", "Worst gap", "Unproven, search beaten"]
    note = (
        f"Recovery costs, with no credit for a cheaper aircraft. Each search has {settings.seconds:g} s, and each "
        f"proof {settings.mip_seconds:g} s. A harmless disruption leaves the schedule legal at no cost."
    )
    return Table("The search against the proven optimum", columns, rows, note)


def _misses(runs: list[Run]) -> Table:
    """With the unproven, any of which may be one."""
    costs = "bound", "best_cost", "search_cost"
    rows = [
        [x.instance, _status(x), *(x.cell(name, ",.0f") for name in costs), _show_gap(_gap(x))]
        for x in runs
        if _gap(x) or _status(x) == Status.UNPROVEN
    ]
    return Table("Misses, and optima not proven", ["", "Optimum", "Bound", "Best plan", "Search", "Gap"], rows)
