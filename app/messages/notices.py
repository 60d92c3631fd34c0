"""Tells each crew member what a plan changes for them."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from app.messages.documents import CrewNotice, CrewNotices, NoticeDuty
from app.schedules.service import problem_at
from solver.model.plan import Plan
from solver.model.schedule import Flight, Schedule
from solver.rules.crew.duty_list import list_duties


def write_notices(before: Schedule, after: Schedule, now: datetime) -> CrewNotices:
    old, new = ({flight.id: flight for flight in x.flights} for x in (before, after))
    changes: defaultdict[str, dict[str, str]] = defaultdict(dict)  # by person and flight
    for flight in sorted((old | new).values(), key=lambda x: x.standing_departure):
        was, stands = old.get(flight.id), new.get(flight.id)
        for who in dict.fromkeys(_on_board(was) + _on_board(stands)) if was != stands else ():
            if words := "; ".join(_changes_for(who, was, stands)):
                changes[who][flight.id] = f"{_name(flight)}: {words}."
    earlier, later = _duties(before, now), _duties(after, now)
    notices = []
    for who, lines in sorted(changes.items()):
        duties = [x for x in later[who] if x.release > now and (x not in earlier[who] or lines.keys() & x.flights)]
        text = [
            f"{who}: your roster has changed. Times are UTC.",
            *lines.values(),
            *(_duty(x, new, now) for x in duties),
        ]
        notices.append(CrewNotice(crew=who, flights=list(lines), duties=duties, text="\n".join(text)))
    return CrewNotices(notices=notices)


def _on_board(flight: Flight | None) -> list[str]:
    return [] if flight is None or flight.cancelled else flight.crew + flight.deadheads


def _changes_for(who: str, was: Flight | None, stands: Flight | None) -> Iterator[str]:
    if stands is None or who not in _on_board(stands):
        yield "cancelled" if stands is None or stands.cancelled else "you are no longer on it"
        return
    times = f"leaves {_time(stands.standing_departure)}, arrives {_time(stands.standing_arrival)}"
    if was is None or who not in _on_board(was) or (who in was.crew) != (who in stands.crew):
        yield f"you now {'operate' if who in stands.crew else 'deadhead on'} it, on {stands.aircraft}; it {times}"
        return
    if (was.standing_departure, was.standing_arrival) != (stands.standing_departure, stands.standing_arrival):
        yield f"now {times}"
    if was.aircraft != stands.aircraft:
        yield f"now on {stands.aircraft}, not {was.aircraft}"


def _duties(schedule: Schedule, now: datetime) -> defaultdict[str, list[NoticeDuty]]:
    duties = defaultdict(list)
    for x in list_duties(problem_at(schedule, now), Plan()):
        duties[x.crew].append(NoticeDuty(report=x.report, release=x.release, flights=x.legs))
    return duties


def _duty(duty: NoticeDuty, flights: dict[str, Flight], now: datetime) -> str:
    legs = [flights[name] for name in duty.flights]
    start = f"{'Report' if duty.report > now else 'On duty since'} {_time(duty.report)}"
    work = f" at {legs[0].origin}, for {', '.join(x.number for x in legs)}" if legs else ", with no flights"
    return f"{start}{work}; released {_time(duty.release)}."


def _name(flight: Flight) -> str:
    return f"{flight.number} {flight.origin}-{flight.destination} of {flight.departure:%d %b}"


def _time(time: datetime) -> str:
    return f"{time:%d %b %H:%M}"
