"""An airline's operating rules, and its own duty table if it has one."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from solver.model.crew.checks import CHECKS
from solver.model.errors import quoted, suggestion
from solver.model.fields import WHOLE, Clock, Document, Flag, Id, Minutes, about, between

_YEAR = 366 * 24 * 60

RegulationName = Literal["easa", "far117"]
GapMinutes = Annotated[int, between(1, 7 * 1440), WHOLE]
BufferMinutes = Annotated[int, between(0, 1440), WHOLE]


class DutyTableBand(Document):
    """The limits for reports from `start` until the next band's."""

    start: Annotated[Clock, about("The report time, by the clock that the regulation reads its own table by.", "06:00")]
    max_duty_minutes: Annotated[
        list[Minutes],
        about("For 1, 2, … sectors; the last holds for any more.", [780, 780, 750], min_length=1, max_length=24),
    ]
    max_flight_minutes: Annotated[Minutes | None, about("Operated block time in one duty.", 540)] = None


class DutyTableLimit(Document):
    """A limit on the work in a rolling period."""

    measure: Annotated[Literal["duty", "flight_duty", "flight_time"], about("What is added up.", "duty")]
    days: Annotated[int, between(1, 366), WHOLE, about("The length of the period.", 7)]
    minutes: Annotated[int, between(0, _YEAR), WHOLE, about("The most allowed in it.", 3600)]


_BAND = {"start": "00:00", "max_duty_minutes": [720, 720, 690]}


class DutyTable(Document):
    """An airline's own limits. Whatever is not stated comes from `regulation`."""

    bands: Annotated[
        list[DutyTableBand] | None,
        about("Ascending; the last runs past midnight until the first.", [_BAND], min_length=1, max_length=96),
    ] = None
    rest_at_base_minutes: Annotated[Minutes | None, about("The least rest before a duty from base.", 720)] = None
    rest_away_minutes: Annotated[Minutes | None, about("The least rest elsewhere.", 600)] = None
    rest_covers_previous_duty: Annotated[Flag | None, about("Rest is as long as the duty before it.", True)] = None
    standby_allowance_minutes: Annotated[Minutes | None, about("Standby that does not shorten a duty.", 360)] = None
    standby_and_duty_minutes: Annotated[
        Minutes | None, about("The most from the start of a standby to the end of its flight duty.", 1080)
    ] = None
    extension_minutes: Annotated[Minutes | None, about("The most that a commander may add to a duty.", 120)] = None
    extension_needs_begun_duty: Annotated[Flag | None, about("Only a begun duty can be extended.", True)] = None
    cumulative: Annotated[
        list[DutyTableLimit] | None,
        about("Rolling limits.", [{"measure": "duty", "days": 7, "minutes": 3600}], max_length=16),
    ] = None

    @model_validator(mode="after")
    def _bands_ascend(self) -> Self:
        starts = [band.start for band in self.bands or ()]
        if starts != sorted(set(starts)) or "24:00" in starts:
            raise ValueError(f"bands start at {', '.join(starts)}; list them once each, ascending from 00:00 to 23:59")
        return self


def _known_checks(names: list[str]) -> list[str]:
    for name in names:
        if name not in CHECKS:
            raise ValueError(f"no check {quoted(name)}; {suggestion(name, CHECKS) or 'use ' + ', '.join(CHECKS)}")
    return names


class _CrewSettings(Document):
    """What the duty regulations leave to the airline."""

    report_notice_minutes: Annotated[
        Minutes | None, about("A report nearer than this cannot move. By default, `crew_notice_minutes`.", 120)
    ] = None
    extension_notice_minutes: Annotated[
        Minutes | None, about("FAA: how long before its report a duty may be extended; 180 by default.", 180)
    ] = None
    airport_standby_minutes: Annotated[Minutes | None, about("The longest; 960 by default.", 480)] = None
    climb_and_descent_minutes: Annotated[
        Minutes | None, about("Of each sector's block time, in which nobody rests; 60 by default.", 75)
    ] = None
    break_duties_minutes: Annotated[
        Annotated[int, between(30, 1440), WHOLE] | None,
        about("Of a split duty's ground time, spent on duties and travel; 30 by default.", 45),
    ] = None
    disruptive_schedule: Annotated[
        Literal["early", "late"] | None, about("EASA: the type that the airline's authority has chosen.", "late")
    ] = None
    fatigue_risk_management: Annotated[Flag | None, about("EASA: approved, so that table 4 applies.", False)] = None
    cabin_ranks: Annotated[
        list[Id] | None, about("All other ranks are pilots. By default, told by their names.", ["cabin"], max_length=64)
    ] = None
    cabin_reports_earlier_minutes: Annotated[
        Annotated[int, between(0, 60), WHOLE] | None, about("Than the pilots.", 15)
    ] = None
    checks_off: Annotated[
        Annotated[list[Id], Field(max_length=64), AfterValidator(_known_checks)] | None,
        about("Crew checks that are not made, by the `check` of their violations.", ["disruptive_schedule"]),
    ] = None


class Rules(_CrewSettings):
    """The limits that every plan must keep."""

    regulation: Annotated[RegulationName, about("The duty regulation.", "easa")] = "easa"
    max_delay_minutes: Annotated[Minutes, about("The most that a plan may delay a departure.", 180)] = 180
    report_minutes: Annotated[Minutes, about("From report to departure.", 60)] = 60
    release_minutes: Annotated[Minutes, about("From arrival to release.", 20)] = 20
    duty_gap_minutes: Annotated[GapMinutes, about("The shortest gap that ends a duty.", 480)] = 480
    crew_turn_minutes: Annotated[Minutes, about("Between a person's legs on one aircraft.", 15)] = 15
    crew_transfer_minutes: Annotated[Minutes, about("Between a person's legs on two aircraft.", 45)] = 45
    crew_notice_minutes: Annotated[Minutes, about("From a call to the report of someone off duty.", 90)] = 90
    swap_notice_minutes: Annotated[Minutes, about("From `now` to a departure with other aircraft or crew.", 30)] = 30
    ferry_notice_minutes: Annotated[Minutes, about("From `now` to a new ferry's departure.", 60)] = 60
    briefing_minutes: Annotated[
        Minutes, about("The least from report to operating a flight; `report_minutes` if that is less.", 30)
    ] = 30
    buffer_minutes: Annotated[BufferMinutes, about("The slack under which a turn is thin.", 15)] = 15
    duty_table: Annotated[DutyTable | None, about("The airline's own duty limits.", {"bands": [_BAND]})] = None

    @property
    def report_notice(self) -> int:
        return self.crew_notice_minutes if self.report_notice_minutes is None else self.report_notice_minutes


class RuleOverrides(_CrewSettings):
    """Rules for one disruption. Each that is stated replaces the schedule's."""

    regulation: Annotated[RegulationName | None, about("The duty regulation.", "easa")] = None
    max_delay_minutes: Annotated[Minutes | None, about("The most that a plan may delay a departure.", 360)] = None
    report_minutes: Annotated[Minutes | None, about("From report to departure.", 45)] = None
    release_minutes: Annotated[Minutes | None, about("From arrival to release.", 20)] = None
    duty_gap_minutes: Annotated[GapMinutes | None, about("The shortest gap that ends a duty.", 480)] = None
    crew_turn_minutes: Annotated[Minutes | None, about("Between a person's legs on one aircraft.", 15)] = None
    crew_transfer_minutes: Annotated[Minutes | None, about("Between a person's legs on two aircraft.", 30)] = None
    crew_notice_minutes: Annotated[Minutes | None, about("From a call to the report of someone off duty.", 60)] = None
    swap_notice_minutes: Annotated[Minutes | None, about("From `now` to a swapped flight's departure.", 20)] = None
    ferry_notice_minutes: Annotated[Minutes | None, about("From `now` to a new ferry's departure.", 45)] = None
    briefing_minutes: Annotated[Minutes | None, about("The least from report to operating a flight.", 20)] = None
    buffer_minutes: Annotated[BufferMinutes | None, about("The slack under which a turn is thin.", 15)] = None
    duty_table: Annotated[DutyTable | None, about("Replaces the schedule's whole.", {"bands": [_BAND]})] = None

    def applied_to(self, rules: Rules) -> Rules:
        return rules.overridden_by(self)
