"""What checking one leg, aircraft, crew member or airport turns up."""

from solver.model.proposal import Activity, Rule, Violation
from solver.rules.legs import Leg


class Findings:
    __slots__ = ("_wait_until", "activities", "aircraft", "crew", "thin_minutes", "violations", "warnings")

    def __init__(self, *, aircraft: str | None = None, crew: str | None = None) -> None:
        self.aircraft, self.crew = aircraft, crew
        self.violations: list[Violation] = []
        self.warnings: list[Violation] = []
        self.activities: list[Activity] = []
        self.thin_minutes = 0  # by which turns and crew connections fall short of `buffer_minutes` of slack
        self._wait_until: dict[int, int] = {}  # by leg index

    def __bool__(self) -> bool:
        return bool(self.violations or self.warnings or self.activities or self.thin_minutes)

    def breach(
        self,
        rule: Rule,
        message: str,
        leg: Leg | None,
        *,
        counts: bool = True,
        minutes: int | None = None,
        airport: str | None = None,
        aircraft: str | None = None,
        crew: str | None = None,
        needs_commander: bool = False,
        wait_until: int | None = None,
    ) -> None:
        """Record a violation or, if `counts` is false because no plan can affect the breach, a warning.

        `minutes` is by how much a limit is missed. If a delay to `leg` would clear the breach, `wait_until` is the
        first departure that does: the baseline then delays the leg instead of cancelling it.
        """
        if leg and counts and wait_until is not None:
            self.note_wait(leg, wait_until)
        (self.violations if counts else self.warnings).append(
            Violation(
                rule=rule,
                message=message,
                flight=leg.id if leg else None,
                aircraft=aircraft or self.aircraft,
                crew=crew or self.crew,
                airport=airport,
                minutes=minutes,
                needs_commander=needs_commander,
            )
        )

    def note_wait(self, leg: Leg, until: int) -> None:
        self._wait_until[leg.index] = max(until, self._wait_until.get(leg.index, until))

    def wait_for(self, leg: Leg) -> int:
        """The minutes of delay that clear those of the leg's violations that a delay can clear."""
        return max(0, self._wait_until.get(leg.index, leg.departure) - leg.departure)

    def note_slack(self, slack: int, buffer: int) -> None:
        self.thin_minutes += max(0, buffer - max(0, slack))
