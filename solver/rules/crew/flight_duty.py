"""Each flight duty against its limits, and the commander's extension."""

from collections.abc import Container

from solver.model.clock import DAY
from solver.model.crew.regulation import Scheme
from solver.rules.crew.limit import Limit, describe, flight_minutes, limit_of, paragraph_of
from solver.rules.crew.timeline import Entry, Timeline
from solver.rules.findings import TIGHT_MINUTES, TightDuty
from solver.rules.words import span

_SHORT_EXTENSION = 30  # Part 117 allows a longer one only once between two weekly rests


def check_flight_duties(timeline: Timeline, after_weekly_rest: Container[Entry]) -> set[Entry]:
    """Returns the duties that rely on in-flight rest."""
    augmented, was_extended = set(), False
    for entry in timeline.entries:
        was_extended &= entry not in after_weekly_rest
        was_extended |= bool(entry.duty.history and entry.duty.history.was_extended)
        if not entry.sectors:
            continue
        limit, last = limit_of(timeline, entry), entry.sectors[-1]
        if limit.relief:
            augmented.add(entry)
            if limit.relief.is_class_assumed and entry.has_open_sector:
                timeline.found.unchecked.append(("rest_class", timeline.member.id))
        if (over := last.arrival - limit.ends_by) > 0:
            _note_long_duty(timeline, entry, limit, over, was_extended)
            was_extended |= over > _SHORT_EXTENSION
        if over := limit.excess_flight_time(entry):
            flown, most = span(flight_minutes(entry)), span(limit.flight_minutes or 0)
            words = f"flies {flown} by the end of {last.number}, and the limit is {most}"
            timeline.breach("max_flight_time", entry, words, over, counts=entry.has_open_sector, leg=last)
        if entry.has_open_sector and 0 <= _minutes_left(timeline, entry, limit) <= TIGHT_MINUTES:
            left = _minutes_left(timeline, entry, limit_of(timeline, entry, longest=True))
            if 0 <= left <= TIGHT_MINUTES:
                timeline.found.tight_duties.append(TightDuty(timeline.who, [x.index for x in entry.sectors], left))
    return augmented


def _minutes_left(timeline: Timeline, entry: Entry, limit: Limit) -> int:
    left = limit.ends_by - entry.sectors[-1].arrival if limit.check in timeline.checks else DAY
    if limit.flight_minutes is not None and "max_flight_time" in timeline.checks:
        return min(left, limit.flight_minutes - flight_minutes(entry))
    return left


def _note_long_duty(timeline: Timeline, entry: Entry, limit: Limit, over: int, was_extended: bool) -> None:
    problem, regulation, last = timeline.problem, timeline.regulation, entry.sectors[-1]
    notice = 0 if regulation.extension_needs_begun_duty else regulation.extension_notice
    most = regulation.augmented_extension_minutes if limit.relief else regulation.extension_minutes
    if was_extended and timeline.scheme == Scheme.PART_117:
        most = min(most, _SHORT_EXTENSION)
    is_unforeseen = entry.duty.report <= problem.now + notice
    extendable = entry.has_open_sector and problem.options.allow_extension and is_unforeseen and over <= most
    timeline.breach(
        limit.check,
        entry,
        f"is on duty {span(last.arrival - limit.counts_from)} by the end of {last.number}, and the limit is "
        f"{span(max(0, limit.minutes))} for {describe(timeline, entry, limit)}"
        f"{'; the commander must decide whether to extend' * extendable}",
        over,
        counts=entry.has_open_sector,
        leg=last,
        paragraph=paragraph_of(timeline, entry, limit),
        needs_commander=extendable,
    )


def was_long_extension(timeline: Timeline, entry: Entry) -> bool:
    """What a duty's `extended` says, once it is history."""
    return bool(entry.sectors) and entry.sectors[-1].arrival - limit_of(timeline, entry).ends_by > _SHORT_EXTENSION
