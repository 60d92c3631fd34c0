"""Notes where named aircraft's lines break so often that the files must lack flights."""

from itertools import pairwise

from app.importers.draft import Draft, grouped

_LEAST_GAPS, _LEAST_SHARE = 2, 0.1  # of the stops between two flights


def note_missing_flights(draft: Draft) -> None:
    flown = [x for x in draft.usable("flights") if "aircraft" in x and not x.get("cancelled")]
    lines = grouped(sorted(flown, key=lambda x: x.get("planned_departure", x["departure"])), "aircraft")
    stops = [pair for line in lines.values() for pair in pairwise(line)]
    gaps = [(first, second) for first, second in stops if first["destination"] != second["origin"]]
    if len(gaps) >= max(_LEAST_GAPS, _LEAST_SHARE * len(stops)):
        message = (
            f"Flights seem to be missing, as in a list of one airport's departures: {len(gaps):,} of {len(stops):,} "
            "stops end at another airport, and plans will mend each with a ferry or cancellations"
        )
        draft.report.assume("lines", message, *(f"{a['aircraft']} {a['destination']}-{b['origin']}" for a, b in gaps))
