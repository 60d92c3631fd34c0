"""How a person's legs fall into duties."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver.model.rules import Rules


@dataclass(slots=True)
class Duty:
    report: int
    release: int
    begun: bool  # the person has already reported for it
    first: int  # its legs are `legs[first:stop]` of the person's roster
    stop: int


def split_into_duties(legs: Iterable[tuple[int, int]], reports: Iterable[int], rules: Rules) -> list[Duty]:
    """`legs` are departures and arrivals in the order flown.

    `reports` are the times at which the person has reported. A duty that includes one has begun, legs or no legs.
    """
    before, after, gap = rules.report_minutes, rules.release_minutes, rules.duty_gap_minutes
    duties: list[Duty] = []
    pending, position = sorted(reports, reverse=True), 0

    def duty_at(report: int) -> Duty:
        if not duties or report - duties[-1].release >= gap:
            duties.append(Duty(report, report, False, position, position))
        return duties[-1]

    def take_report() -> None:
        report = pending.pop()
        duty = duty_at(report)
        duty.release, duty.begun = max(duty.release, report), True

    for departure, arrival in legs:
        while pending and pending[-1] <= departure - before:
            take_report()
        duty = duty_at(departure - before)
        if arrival + after > duty.release:
            duty.release = arrival + after
        duty.stop = position = position + 1
    while pending:
        take_report()
    return duties
