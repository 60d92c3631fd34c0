"""Days on which hundreds of flights are touched: the naive plan against the search."""

from solver.study.bench.comparison import against_naive
from solver.study.bench.instances import storms_of
from solver.study.bench.methods import Lab, naive
from solver.study.bench.report import Report


def run(lab: Lab) -> Report:
    runs = lab.run(storms_of(lab.settings), {"naive": naive(), "search": lab.search()})
    return Report(runs, [against_naive("Storms", runs, "Mean costs, with concessions.")])
