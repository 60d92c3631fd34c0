"""Workbooks, read in a process of their own.

Calamine is fast, but it sizes a sheet by its furthest cells and aborts when that does not fit in memory. A 2 kB file
can ask for that, and it must not take the service down.
"""

import json
import subprocess
import sys
from pathlib import Path

from app.importers.files.grid import Grid, Line
from app.importers.files.sources import Source
from app.importers.limits import Limits
from app.importers.report import Place, Report, printable

_READER = Path(__file__).with_name("workbook_reader.py")
_MOST_SECONDS = 60
_TOO_LARGE = "this workbook is too large to read; delete any stray cells far below or right of the tables"


def read_workbook(source: Source, limits: Limits, report: Report) -> list[Grid]:
    command = [sys.executable, "-P", str(_READER), str(limits.rows)]
    try:
        done = subprocess.run(command, input=source.data, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        report.refuse_size(source.place, _TOO_LARGE)
        return []
    answer = json.loads(done.stdout)
    if "Cell limit exceeded" in answer.get("error", ""):  # python-calamine has its own limit from 0.11
        report.refuse_size(source.place, _TOO_LARGE)
        return []
    if "error" in answer:
        report.refuse(source.place, f"this workbook cannot be read ({answer['error']}); save it again as xlsx or CSV")
        return []
    if answer["hidden"]:
        report.assume("skipped", f"{source.place}: hidden sheets were not read", *answer["hidden"])
    return [
        Grid(Place(source.place.file, printable(name)), [Line(*line) for line in lines])
        for name, lines in answer["sheets"]
    ]
