"""Whether a table's dates put the day or the month first, and the day of a table that has no dates."""

import re
from collections.abc import Iterable
from datetime import date

from app.importers.draft import Draft
from app.importers.files.grid import Line
from app.importers.options import DateOrder
from app.importers.report import Place, quoted
from app.importers.tables.clocks import PRINT_STAMP
from app.importers.tables.headers import read_header
from app.importers.tables.layout import Layout
from app.importers.values.dates import ORDER_NAMES, DateReading, readings_in_figures, split_date
from app.importers.values.text import plain

_DATES_TO_OVERRULE = 3  # fewer dates that contradict the stated order are likelier to be typing errors


def date_order(draft: Draft, place: Place, layout: Layout, columns: Iterable[int]) -> DateOrder | None:
    cells: dict[str, Place] = {}
    hints = set()
    for position in columns:
        header = layout.header.cell(position)
        hints |= {read_header(header).order, layout.units and read_header(layout.units.cell(position)).order}
        firsts = {line.cell(position): line.number for line in reversed(layout.data)}
        for cell in sorted(firsts, key=firsts.__getitem__):
            if not cell[:4].isdigit():
                cells.setdefault(plain(cell), place.at(firsts[cell], header))
    hints |= {read_header(line.text).order for line in layout.titles}
    return _order_of(draft, place, cells, next(iter(stated)) if len(stated := hints - {None}) == 1 else None)


def _order_of(draft: Draft, place: Place, cells: dict[str, Place], in_header: DateOrder | None) -> DateOrder | None:
    readings = readings_in_figures(cells)
    stated = in_header or draft.options.date_order
    if not readings:
        return stated or "dmy"
    proofs: dict[DateOrder, list[str]] = {
        "dmy": [text for text, (dmy, mdy) in readings.items() if dmy and not mdy],
        "mdy": [text for text, (dmy, mdy) in readings.items() if mdy and not dmy],
    }
    order = max(proofs, key=lambda x: len(proofs[x]))
    doubtful = [text for text, (dmy, mdy) in readings.items() if dmy and mdy and dmy != mdy]
    if stated and (stated == "ymd" or proofs[stated] or len(proofs[order]) < _DATES_TO_OVERRULE):
        order, why = stated, "as its header says" if in_header else "as the date order option says"
    elif proofs[order]:
        why = f"as {proofs[order][0]} shows" + (", although another order was stated" if stated else "")
    elif doubtful:
        first = next(cell for cell in cells if doubtful[0] in cell)
        dmy, mdy = readings[doubtful[0]]
        message = f"{quoted(doubtful[0])} could be {dmy:%d %B} or {mdy:%d %B}: no date shows if day or month is first"
        draft.report.refuse(cells[first], message, first, "date_order", "dmy", "mdy")
        return None
    else:
        why = "though they read the same either way"
    short = order != "ymd" and any(not text[-4:].isdigit() for text in readings)
    year = ", and their last two digits are the year" if short else ""
    draft.report.assume("dates", f"{place}: dates are {ORDER_NAMES[order]}, {why}{year}")
    return order


def day_of_table(draft: Draft, place: Place, layout: Layout) -> date | None:
    """For times with no date in their row. If there is none, that is reported."""
    at_header = place.at(layout.header.number)
    titled = _dates_in(layout.titles, place)
    if _dates_in([line for line in layout.remarks if line.number < layout.data[-1].number], place) or len(titled) > 1:
        draft.report.refuse(at_header, "the rows are for several days, but do not say which; add a date column")
        return None
    if not titled:
        if day := draft.options.first_day:
            draft.report.assume("dates", f"{place}: the rows have no date, and are for {day} as the option says")
        else:
            draft.report.refuse(at_header, "these times have no date", None, "first_day", "YYYY-MM-DD")
        return day
    order = _order_of(draft, place, titled, None)
    day = order and _date_at(next(iter(titled)), order)
    if day:
        draft.report.assume("dates", f"{place}: the rows have no date, and are for {day} as a title line says")
    elif order:
        draft.report.refuse(next(iter(titled.values())), "this date does not fit the stated order; correct one of them")
    return day


def _dates_in(lines: list[Line], place: Place) -> dict[str, Place]:
    found: dict[str, Place] = {}
    seen = set()
    for line in lines:
        text = PRINT_STAMP.sub("", plain(line.text[:300]).lower())
        end = 0
        for word in re.finditer(r"(?<![\w/.:])\w", text):
            rest = text[word.start() :]
            if word.start() >= end and (day := _date_at(rest, "dmy") or _date_at(rest, "mdy")):
                end = word.start() + 8
                if day not in seen:
                    seen.add(day)
                    found[rest] = place.at(line.number)
    return found


def _date_at(text: str, order: DateOrder) -> date | None:
    try:
        return split_date(text, DateReading(order), text).day
    except ValueError:
        return None
