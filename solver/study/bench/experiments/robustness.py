"""What a price on thin turns and crew connections buys, when further delays follow the recovery."""

from solver.rules.judge import judge
from solver.study.bench.comparison import Comparison
from solver.study.bench.instances import Instance, delay_instances
from solver.study.bench.methods import Lab, Method, Outcome
from solver.study.bench.report import BoxPlot, Report, Table, show
from solver.study.simulation import DELAYED_SHARE, MEAN_DELAY_MINUTES, draw_delays, simulate

PRICES = (0, 10, 30, 100)
SCENARIOS = 500
TITLE = "Price of a thin connection, per minute"
FIGURES = {
    "thin_minutes": "Buffer lacking (min)",
    "knock_on_minutes": "Knock-on delay (min)",
    "knock_on_flights": "Flights kept waiting",
    "recovery": "Recovery cost",
    "further_cost": "Cost of further delays",
    "expected_cost": "Both costs",
}


def run(lab: Lab) -> Report:
    runs = lab.run(delay_instances(lab.settings), {str(price): _simulated(lab, price) for price in PRICES})
    compared = Comparison(runs)
    rows = [[label, *(_cell(compared, x, figure) for x in compared.methods)] for figure, label in FIGURES.items()]
    rows.append(["Solved", *map(compared.solved_cell, compared.methods)])
    note = (
        f"Every plan meets the same {SCENARIOS} scenarios, in which {DELAYED_SHARE:.0%} of the open flights land late "
        f"by {MEAN_DELAY_MINUTES} minutes on average and nobody intervenes. {compared.note()}"
    )
    panels = {
        f"{label}, change (%)": {
            x: [100 * change for change in compared.changes(x, figure)] for x in compared.methods[1:]
        }
        for figure, label in FIGURES.items()
        if figure not in ("knock_on_flights", "further_cost")
    }
    return Report(runs, [Table(TITLE, ["", *compared.methods], rows, note)], [BoxPlot("robustness", TITLE, panels)])


def _simulated(lab: Lab, price: int) -> Method:
    search = lab.search(costs={"thin_connection_per_minute": price})

    def method(instance: Instance) -> Outcome:
        problem, plan, figures = outcome = search(instance)
        if plan is not None:
            by_the_minute = judge(instance.problem(costs={"thin_connection_per_minute": 1}), plan).cost
            knock_on = simulate(problem, plan, draw_delays(problem, SCENARIOS, lab.settings.seed))
            figures |= knock_on._asdict()
            figures["thin_minutes"] = by_the_minute.robustness
            figures["expected_cost"] = by_the_minute.recovery + knock_on.further_cost
        return outcome

    return method


def _cell(compared: Comparison, price: str, figure: str) -> str:
    changes = compared.changes(price, figure)
    return show(compared.values(price, figure), ",.0f") + (f", {show(changes, '+.1%')}" if changes else "")
