"""Lines of flying for flights that name no aircraft: by their onward flight, else first in, first out."""

import heapq
from collections import Counter, defaultdict
from datetime import datetime, timedelta

from app.importers.draft import Draft, Row

_Stand = tuple[str, str]  # a type and an airport


class _Apron:
    """The aircraft on the ground, by when each is ready."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.waiting: defaultdict[_Stand, list[tuple[datetime, str]]] = defaultdict(list)
        flying = {flight.get("aircraft") for flight in draft.sound("flights")}
        self.names = {aircraft["id"] for aircraft in draft.sound("aircraft")}
        self.idle = [aircraft for aircraft in draft.sound("aircraft") if aircraft["id"] not in flying]
        self.invented: Counter[str] = Counter()
        self.any_of_type = {aircraft["type"]: aircraft["id"] for aircraft in draft.sound("aircraft")}

    def take(self, flight: Row) -> str:
        queue = self.waiting[flight["type"], flight["origin"]]
        if queue and queue[0][0] <= flight["departure"]:
            return heapq.heappop(queue)[1]
        for location in (flight["origin"], None):
            for position, aircraft in enumerate(self.idle):
                if aircraft["type"] == flight["type"] and aircraft.get("location") == location:
                    return str(self.idle.pop(position)["id"])
        return self._invent(flight)

    def _invent(self, flight: Row) -> str:
        code = flight["type"]
        self.invented[code] += 1
        number = self.invented[code]
        while (name := f"{code[:100]}-{number:02}") in self.names:
            number += 1
        self.names.add(name)
        self.any_of_type.setdefault(code, name)
        self.draft.rows["aircraft"].append(flight.derived(id=name, type=code))
        return name


def build_lines(draft: Draft, turns: dict[str, int]) -> None:
    """A flight's `follower`, if it has one, is the row of the next flight on the same aircraft."""
    loose = sorted((x for x in draft.sound("flights") if "aircraft" not in x), key=lambda flight: flight["departure"])
    if not loose:
        return
    apron = _Apron(draft)
    for flight in loose:
        if "aircraft" in flight or flight.get("cancelled"):
            continue
        name = flight["aircraft"] = apron.take(flight)
        while (follower := flight.get("follower")) is not None:
            flight = follower
            flight["aircraft"] = name
        ready = flight["arrival"] + timedelta(minutes=turns[flight["type"]])
        heapq.heappush(apron.waiting[flight["type"], flight["destination"]], (ready, name))
    for flight in loose:
        if "aircraft" not in flight:  # cancelled, so it takes no aircraft's time
            flight["aircraft"] = apron.any_of_type.get(flight["type"]) or apron.take(flight)

    linked = sum("follower" in flight for flight in loose)
    how = f"by their onward flight or next leg ({linked:,}), else " if linked else ""
    message = (
        f"Flights that name no aircraft ({len(loose):,}) were put in lines {how}first in, first out, with turns of"
    )
    draft.report.assume("lines", message, *(f"{turns[x]} minutes for {x}" for x in sorted({y["type"] for y in loose})))
    if apron.invented:
        fleet = (f"{count} of type {code}" for code, count in sorted(apron.invented.items()))
        draft.report.assume("fleet", "Aircraft were invented to fly those lines", *fleet)
        _note_imbalance(draft, loose)


def _note_imbalance(draft: Draft, flights: list[Row]) -> None:
    """Each departure that no arrival feeds takes a new aircraft, so a list with gaps makes a fleet far too large."""
    unfed = Counter((x["type"], x["origin"]) for x in flights) - Counter((x["type"], x["destination"]) for x in flights)
    if worst := [f"{count} of type {code} at {airport}" for (code, airport), count in unfed.most_common() if count > 2]:
        message = "Flights seem to be missing, so the invented fleet is too large; departures outnumber arrivals by"
        draft.report.assume("fleet", message, *worst)
